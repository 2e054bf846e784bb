#include "app/inspect/InspectTools.h"
#include "render/geometry/SceneHealth.h"
#include "render/project/Flips.h"
#include "widgets/PlainText.h"
#include "widgets/controls/ColorButton.h"
#include "widgets/inspect/PartsModel.h"
#include "widgets/inspect/ToolCard.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace claylight {
namespace {

class HealthTool : public QObject {
    Q_DECLARE_TR_FUNCTIONS(HealthTool)

public:
    explicit HealthTool(Workbench& workbench)
        : QObject(&workbench)
        , m_workbench(workbench)
        , m_document(workbench.document())
        , m_toggle(addToggle(workbench, Place::InspectTools,
                             {tr("Mesh Health Chec&k"), tr("Count and highlight holes and broken faces"), Qt::Key_K},
                             Icon::Health))
    {
        auto* card = new ToolCard(tr("Mesh health"), workbench.toolCards());
        card->follow(m_toggle);
        addCount(*card, Defect::OpenEdge, tr("Open edges"),
                 tr("The rims of holes. Seams of split vertices do not count."));
        addCount(*card, Defect::NonManifoldEdge, tr("Non-manifold edges"), tr("Edges shared by more than two faces"));
        addCount(*card, Defect::DegenerateFace, tr("Degenerate faces"), tr("Faces with no area"));
        addCount(*card, Defect::FlippedFace, tr("Flipped faces"), tr("Faces that point against their neighbours"));
        m_insideOut->setWordWrap(true);
        m_flip->setObjectName("primary");
        describeControl(m_flip, tr("Flip inside-out parts"),
                        tr("Turn their faces outwards. The vertices keep their order."));
        card->form().addRow(m_insideOut);
        card->form().addRow(m_flip);

        QAction* flipSelected =
            workbench.addAction(Place::InspectParts, {tr("&Flip Part's Faces"),
                                                      tr("Turn the selected parts inside out, or back"), tr("Alt+N")});
        flipSelected->setEnabled(false);
        connect(flipSelected, &QAction::triggered, this, [this] { flip(selectedParts(m_document.scene())); });
        connect(m_flip, &QPushButton::clicked, this, [this] { flip(m_health.insideOut); });
        connect(m_toggle, &QAction::toggled, this, &HealthTool::check);
        connect(&m_document, &Document::sceneChanged, this, [this, flipSelected] {
            flipSelected->setEnabled(hasSelection(m_document.scene()));
            check();
        });
    }

private:
    void addCount(ToolCard& card, Defect defect, const QString& name, const QString& toolTip)
    {
        QLabel* count = m_counts[size_t(defect)] = plainLabel();
        count->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        count->setIndent(6);
        describeControl(count, name, toolTip);
        auto* label = new QLabel(QString("<span style='color:%1'>■</span> %2")
                                     .arg(toQColor(defectColor(defect)).name(), name.toHtmlEscaped()));
        label->setToolTip(count->toolTip());
        card.form().addRow(label, count);
    }

    void check()
    {
        const Scene& scene = m_document.scene();
        const auto isKnown = [this](const SceneItem& item) { return m_health.models.contains(item.model); };
        m_flip->setEnabled(false);
        if (!m_toggle->isChecked() || !std::ranges::all_of(scene.items, isKnown)) {
            show({}, tr("…"));
            m_check = {};
        }
        if (!m_toggle->isChecked())
            return;
        m_check = m_workbench.jobs().start(
            {.title = tr("Checking the mesh"),
             .onEnd = [this] { m_toggle->setChecked(!m_check.progress().cancelled()); }},
            [scene, known = m_health.models](const Progress& progress) { return checkScene(scene, known, progress); },
            [this](SceneHealth health) { show(std::move(health), {}); });
    }

    void show(SceneHealth health, const QString& inPlaceOfCounts)
    {
        m_health = std::move(health);
        for (size_t kind = 0; kind < defectKinds; ++kind)
            m_counts[kind]->setText(inPlaceOfCounts.isEmpty() ? groupedNumber(m_health.counts[kind]) : inPlaceOfCounts);
        const std::vector<PartIndex>& parts = m_health.insideOut;
        if (parts.size() == 1)
            m_insideOut->setText(tr("“%1” is inside out.")
                                     .arg(partTitle(*m_document.scene().items[parts[0].item].model, parts[0].part)));
        else
            m_insideOut->setText(tr("%1 parts are inside out.").arg(parts.size()));
        m_insideOut->setVisible(!parts.empty());
        m_flip->setVisible(!parts.empty());
        m_flip->setEnabled(true);
        m_workbench.viewport().setHighlights(this, m_health.highlights);
    }

    void flip(const std::vector<PartIndex>& parts)
    {
        const Project before = m_document.project();
        const auto work = [project = before, parts](const Progress& progress) mutable {
            flipParts(project, parts, progress);
            return project;
        };
        m_flipping = m_workbench.jobs().start({tr("Flipping faces")}, work, [this, before](const Project& flipped) {
            m_document.edit(tr("Flip Faces"), [&](Project& project) { takeFlips(project, before, flipped); });
        });
    }

    Workbench& m_workbench;
    Document& m_document;
    QAction* m_toggle;
    std::array<QLabel*, defectKinds> m_counts{};
    QLabel* m_insideOut = plainLabel();
    QPushButton* m_flip = new QPushButton(tr("Flip"));
    SceneHealth m_health;
    Job m_check;
    Job m_flipping;
};

}  // namespace

void addHealthTool(Workbench& workbench)
{
    new HealthTool(workbench);
}

}  // namespace claylight
