#include "app/inspect/InspectTools.h"
#include "widgets/PlainText.h"
#include "widgets/inspect/ToolCard.h"
#include "widgets/viewport/Navigator.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QFormLayout>
#include <QLabel>

namespace claylight {
namespace {

class MeasureTool : public QObject {
    Q_DECLARE_TR_FUNCTIONS(MeasureTool)

public:
    explicit MeasureTool(Workbench& workbench)
        : QObject(&workbench)
        , m_viewport(workbench.viewport())
        , m_document(workbench.document())
        , m_toggle(addToggle(
              workbench, Place::InspectTools,
              {tr("Meas&ure"), tr("The scene's size, and the distance between two clicked points"), Qt::Key_D},
              Icon::Measure))
    {
        auto* card = new ToolCard(tr("Measure"), workbench.toolCards());
        card->follow(m_toggle);
        card->form().addRow(tr("Size"), m_size);
        card->form().addRow(tr("Distance"), m_distance);
        describeControl(m_size, tr("Size"), tr("Along the file's X, Y and Z, in its own units"));
        describeControl(m_distance, tr("Distance"), tr("In a straight line, in the file's own units"));
        for (QLabel* value : {m_size, m_distance}) {
            value->setTextInteractionFlags(Qt::TextSelectableByMouse);
            value->setWordWrap(true);
        }
        const auto restart = [this] {
            m_points.clear();
            showSize();
            showPoints();
        };
        connect(m_toggle, &QAction::toggled, this, restart);
        connect(m_toggle, &QAction::toggled, this, [this, &workbench](bool on) {
            m_viewport.setCursor(on ? Qt::CrossCursor : Qt::ArrowCursor);
            workbench.navigator().divertClicks(on ? [this](const QPointF& position) { pickPoint(position); }
                                                  : Navigator::ClickHandler());
        });
        connect(&m_document, &Document::sceneReplaced, this, restart);
        connect(&m_document, &Document::sceneChanged, this, &MeasureTool::showSize);
    }

private:
    void pickPoint(const QPointF& position)
    {
        m_viewport.pick(position, this, [this](const std::optional<SurfaceHit>& hit) {
            if (m_toggle->isChecked())
                addPoint(hit);
        });
    }

    void addPoint(const std::optional<SurfaceHit>& hit)
    {
        if (!hit || m_points.size() == 2)
            m_points.clear();
        if (hit)
            m_points.push_back(hit->point);
        showPoints();
    }

    /// Lengths are in the first file's numbers.
    QString withUnit(const QString& length) const
    {
        const Scene& scene = m_document.scene();
        const double centimetres =
            !scene.empty() && scene.items.front().model->statesUnit ? scene.items.front().model->unitInCentimetres : 0;
        for (const auto& [size, name] : {std::pair{1e-4, "µm"},
                                         {0.1, "mm"},
                                         {1, "cm"},
                                         {2.54, "in"},
                                         {10, "dm"},
                                         {30.48, "ft"},
                                         {100, "m"},
                                         {1e5, "km"}}) {
            if (std::abs(centimetres / size - 1) < 1e-4)
                return length + ' ' + QString::fromUtf8(name);
        }
        return tr("%1 units").arg(length);
    }

    void showSize()
    {
        if (!m_toggle->isChecked())
            return;
        const Bounds box = shownBounds(m_document.scene());
        const glm::vec3 size =
            box.empty() ? glm::vec3(0) : glm::abs(fileDirectionFromWorld(m_document.scene(), box.size()));
        m_size->setText(
            withUnit(tr("%1 × %2 × %3").arg(describeLength(size.x), describeLength(size.y), describeLength(size.z))));
    }

    void showPoints()
    {
        const bool both = m_points.size() == 2;
        m_distance->setText(both               ? withUnit(describeLength(glm::distance(m_points[0], m_points[1])))
                            : m_points.empty() ? tr("Click two points")
                                               : tr("Click a second point"));
        const glm::vec3 color(1, 0.75f, 0.1f);
        std::vector<Highlight> marks;
        if (!m_points.empty())
            marks.push_back({HighlightShape::Points, color, 1, m_points, HighlightDepth::OnTop});
        if (both)
            marks.push_back({HighlightShape::Lines, color, 1, m_points, HighlightDepth::OnTop});
        m_viewport.setHighlights(this, std::make_shared<const std::vector<Highlight>>(std::move(marks)));
    }

    Viewport& m_viewport;
    Document& m_document;
    QAction* m_toggle;
    QLabel* m_size = plainLabel();
    QLabel* m_distance = plainLabel();
    std::vector<glm::vec3> m_points;
};

}  // namespace

void addMeasureTool(Workbench& workbench)
{
    new MeasureTool(workbench);
}

}  // namespace claylight
