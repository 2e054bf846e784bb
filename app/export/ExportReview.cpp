#include "app/export/ExportReview.h"

#include "app/Workbench.h"
#include "render/export/Targets.h"
#include "render/trace/transfer/Reduce.h"
#include "widgets/PlainText.h"
#include "widgets/controls/Fields.h"
#include "widgets/export/ExportWords.h"
#include "widgets/inspect/Divider.h"
#include "widgets/inspect/ToolCard.h"
#include "widgets/viewport/Viewport.h"

#include <QActionGroup>
#include <QFileInfo>
#include <QFormLayout>
#include <QLabel>
#include <QLocale>
#include <QPushButton>

namespace claylight {
namespace {

/// A scene's first item sets its world space, so the first item of `frame` is put in front, hidden.
Scene inFrameOf(const Scene& frame, Scene scene)
{
    SceneItem anchor = frame.items.front();
    std::ranges::for_each(anchor.parts, [](PartState& part) { part.visible = false; });
    scene.items.insert(scene.items.begin(), std::move(anchor));
    return scene;
}

HighlightsPtr missedVertices(const Scene& frame, const PreparedExport& prepared)
{
    if (prepared.missed.empty())
        return nullptr;
    const ModelPtr model = aligned(prepared.scene.items.front().model, prepared.alignment);
    const Mesh& mesh = model->mesh;
    const Placement placement = worldFromModel(frame, mesh);
    Highlight points{HighlightShape::Points, {1, 0.02f, 0.5f}, 1, {}};
    for (const uint32_t vertex : prepared.missed)
        points.points.push_back(placement.point(mesh.positions[vertex]));
    return std::make_shared<const std::vector<Highlight>>(1, std::move(points));
}

QString describeDeviation(const PreparedExport& prepared)
{
    if (!prepared.deviation)
        return {};
    return ExportReview::tr("\nError in the file's units: %L1 on average, %L2 at most.")
        .arg(prepared.deviation->mean, 0, 'g', 3)
        .arg(prepared.deviation->largest, 0, 'g', 3);
}

}  // namespace

ExportReview::ExportReview(Workbench& workbench)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_shown(new QAction(this))
    , m_divider(new Divider(workbench.viewport()))
    , m_summary(plainLabel())
    , m_warnings(plainLabel())
{
    m_shown->setCheckable(true);
    workbench.dividerUsers().addAction(m_shown);
    auto* card = new ToolCard(tr("Export"), workbench.toolCards());
    card->follow(m_shown);
    m_summary->setAccessibleName(tr("Export result"));
    m_warnings->setAccessibleName(tr("Export findings"));
    m_warnings->setObjectName("warning");
    for (QLabel* label : {m_summary, m_warnings}) {
        label->setWordWrap(true);
        card->form().addRow(label);
    }
    QPushButton* again = pushButton(tr("Back to Export…"), tr("Change the choices, or write the file"));
    card->form().addRow(again);

    Document& document = workbench.document();
    connect(again, &QPushButton::clicked, this, &ExportReview::dialogRequested);
    connect(&document, &Document::sceneReplaced, this, &ExportReview::close);
    connect(&document, &Document::shownChanged, this, &ExportReview::apply);
    connect(m_shown, &QAction::toggled, this, [this](bool on) {
        m_divider->setVisible(on);
        if (on)
            return;
        m_left = {};
        m_madeFrom.reset();
        m_workbench.viewport().setComparison(std::nullopt);
        m_workbench.viewport().setHighlights(this, nullptr);
    });
}

void ExportReview::close()
{
    m_shown->setChecked(false);
}

void ExportReview::showPreview(const PreparedExport& prepared)
{
    const Scene& full = m_workbench.document().scene();
    const QString triangles = groupedNumber(trianglesIn(prepared.scene));
    m_madeFrom = full;
    present(prepared, {prepared.scene}, tr("After: %1").arg(triangles),
            tr("%1 triangles, from %2.").arg(triangles, groupedNumber(trianglesIn(full))));
}

void ExportReview::showProof(const PreparedExport& prepared, const Proof& proof, const QString& path)
{
    const QFileInfo file(path);
    const std::optional<ExportTarget> target = prepared.options.target;
    m_madeFrom.reset();
    present(prepared, proof, target ? tr("Proof: %1").arg(factsOf(*target).label) : tr("Proof"),
            tr("%1, read back: %2 triangles, %3. %4")
                .arg(file.fileName(), groupedNumber(trianglesIn(proof.scene)),
                     QLocale().formattedDataSize(file.size(), 1, QLocale::DataSizeSIFormat),
                     proof.unlit ? tr("It is unlit, as it will be there.")
                                 : tr("The matcap stands in for the light there.")));
}

void ExportReview::present(const PreparedExport& prepared, const Proof& shown, const QString& name,
                           const QString& summary)
{
    const Scene& frame = m_workbench.document().scene();
    if (frame.empty())
        return;
    m_left = shown;
    for (SceneItem& item : m_left.scene.items)
        item.model = aligned(item.model, prepared.alignment);
    m_summary->setText(summary + describeDeviation(prepared));
    const QStringList legend =
        prepared.missed.empty() ? QStringList() : QStringList{tr("vertices that found nothing are marked in pink")};
    m_warnings->setText(asSentences(prepared.warnings + legend));
    m_warnings->setVisible(!prepared.warnings.isEmpty());
    m_divider->setNames(name, m_madeFrom ? tr("Before: %1").arg(groupedNumber(trianglesIn(frame))) : tr("Claylight"));
    m_shown->setChecked(true);
    m_workbench.viewport().setHighlights(this, missedVertices(frame, prepared));
    apply();
}

void ExportReview::apply()
{
    if (!m_shown->isChecked())
        return;
    const Document& document = m_workbench.document();
    const Scene& scene = document.scene();
    const auto alike = [](const SceneItem& a, const SceneItem& b) { return a.model == b.model && a.mixed == b.mixed; };
    if (scene.empty() || (m_madeFrom && !std::ranges::equal(scene.items, m_madeFrom->items, alike)))
        return close();
    Look look = document.shownLook();
    if (!m_madeFrom) {
        look.show = m_left.unlit ? Show::Colors : Show::Both;
        look.materials = false;
    }
    if (m_left.unlit)
        look.cavity = look.ssao = look.exposure = 0;
    m_workbench.viewport().setComparison(Comparison{inFrameOf(scene, m_left.scene), look});
}

}  // namespace claylight
