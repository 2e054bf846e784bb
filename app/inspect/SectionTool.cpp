#include "app/inspect/InspectTools.h"
#include "widgets/PlainText.h"
#include "widgets/controls/SliderRow.h"
#include "widgets/inspect/ToolCard.h"
#include "widgets/viewport/Markers.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QFormLayout>
#include <QPushButton>

namespace claylight {
namespace {

/// The plane's place is a percentage of the way through the scene, so it survives a reload.
class SectionTool : public QObject {
    Q_DECLARE_TR_FUNCTIONS(SectionTool)

public:
    explicit SectionTool(Workbench& workbench)
        : QObject(&workbench)
        , m_viewport(workbench.viewport())
        , m_document(workbench.document())
        , m_toggle(addToggle(workbench, Place::InspectTools,
                             {tr("Se&ction"), tr("Cut the view with a movable plane; the inside shows red"), Qt::Key_C},
                             Icon::Section))
        , m_handle(m_viewport)
    {
        auto* card = new ToolCard(tr("Section"), workbench.toolCards());
        card->follow(m_toggle);
        card->form().addRow(makeDirections());
        card->form().addRow(tr("Depth"), m_depth);
        connect(m_toggle, &QAction::toggled, this, [this](bool on) {
            if (on)
                m_normal = nearestAxis(towardsEye());
            apply();
        });
        connect(m_depth, &SliderRow::edited, this, &SectionTool::apply);
        connect(&m_document, &Document::sceneChanged, this, &SectionTool::apply);
        connect(&m_handle, &Markers::dragged, this, [this](int, const glm::vec3& center) {
            m_depth->setValue(50
                              - 100 * glm::dot(center - bounds().center(), m_normal) / std::max(thickness(), 1e-30f));
            apply();
        });
    }

private:
    static glm::vec3 nearestAxis(const glm::vec3& way)
    {
        const glm::vec3 size = glm::abs(way);
        const int axis = size.x > size.y && size.x > size.z ? 0 : size.y > size.z ? 1 : 2;
        glm::vec3 normal(0);
        normal[axis] = way[axis] < 0 ? -1 : 1;
        return normal;
    }

    QLayout* makeDirections()
    {
        auto* row = new QHBoxLayout;
        const auto add = [&](const QString& text, const QString& toolTip, const std::function<glm::vec3()>& normal) {
            auto* button = new QPushButton(text);
            button->setMinimumWidth(24);
            describeControl(button, text, toolTip);
            connect(button, &QPushButton::clicked, this, [this, normal] {
                m_normal = normal();
                apply();
            });
            row->addWidget(button, text.size() > 1 ? 3 : 2);
        };
        for (int axis = 0; axis < 3; ++axis) {
            add(QChar('X' + axis), tr("Cut across this axis of the file"), [this, axis] {
                const glm::vec3 way = worldDirectionFromFile(m_document.scene(), glm::mat3(1)[axis]);
                return glm::dot(way, towardsEye()) < -1e-3f ? -way : way;
            });
        }
        add(tr("View"), tr("Cut square to the present view"), [this] { return towardsEye(); });
        add(tr("Flip"), tr("Keep the other half"), [this] {
            m_depth->setValue(100 - m_depth->value());
            return -m_normal;
        });
        return row;
    }

    glm::vec3 towardsEye() const { return m_viewport.camera().orbit.worldFromView()[2]; }
    Bounds bounds() const { return worldBounds(m_document.scene()); }
    float thickness() const { return glm::dot(bounds().size(), glm::abs(m_normal)); }

    void apply()
    {
        Inspection inspection = m_viewport.inspection();
        inspection.section.reset();
        std::vector<BallMarker> handle;
        if (m_toggle->isChecked() && !m_document.scene().empty()) {
            const glm::vec3 point = bounds().center() + m_normal * thickness() * (0.5f - m_depth->value() / 100);
            inspection.section = SectionPlane{point, m_normal};
            handle.push_back({point, 0.012f * bounds().diagonal(), glm::vec3(0.9f), nullptr, true});
        }
        m_handle.set(handle);
        m_viewport.setInspection(inspection);
    }

    Viewport& m_viewport;
    Document& m_document;
    QAction* m_toggle;
    Markers m_handle;
    SliderRow* m_depth =
        new SliderRow(tr("Section depth"), tr("How much is cut away. From the side, the ball can be dragged too."),
                      {0, 100, 50, 1, "%"});
    glm::vec3 m_normal{0, 0, 1};
};

}  // namespace

void addSectionTool(Workbench& workbench)
{
    new SectionTool(workbench);
}

}  // namespace claylight
