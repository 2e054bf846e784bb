#include "app/bake/VertexBaker.h"

#include "app/Workbench.h"
#include "app/bake/BakeStudio.h"
#include "app/bake/ColorLayers.h"
#include "render/bake/RasterGather.h"
#include "render/bake/Subdivide.h"
#include "render/bake/VertexBake.h"
#include "render/scene/Health.h"
#include "widgets/bake/BakeForm.h"
#include "widgets/bake/LightingEditor.h"
#include "widgets/bake/VertexPage.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QMainWindow>
#include <QMessageBox>

namespace claylight {
namespace {

/// Light that is already in the colours would be doubled by a matcap.
Show showFor(const BakeSettings& settings)
{
    const bool shaded = settings.mode == BakeMode::Illumination || settings.mode == BakeMode::Matcap;
    return shaded && settings.channel == ColorChannel::Rgb ? Show::Colors : Show::Both;
}

/// The bounces are kept apart too, unless that would take more than about 1.5 GB.
Keep keepFor(const BakeRequest& request)
{
    size_t vertices = 0;
    for (const SceneItem& item : request.scene.items)
        vertices += item.model->mesh.positions.size();
    const size_t pieces = (request.lighting.lights.size() + 2) * size_t(request.settings.effort.bounces + 1);
    return vertices * pieces < 125'000'000 ? Keep::ChannelsAndBounces : Keep::Channels;
}

ColorLayer bakeLayer(const BakeRequest& request, const Progress& progress)
{
    ColorLayer layer;
    layer.name = modeLabel(request.settings.mode);
    layer.show = showFor(request.settings);
    layer.bake = std::make_shared<const BakeResult>(bakeVertices(request, progress.slice(0, 0.99)));
    layer.mixed = mixedScene(*layer.bake, {}, progress.slice(0.99, 1));
    for (const SceneItem& item : request.scene.items)
        layer.sources.push_back(item.model);
    return layer;
}

void setShow(Document& document, Show show)
{
    Look look = document.look();
    look.show = show;
    document.setLook(look);
}

}  // namespace

VertexBaker::VertexBaker(Workbench& workbench, BakeStudio& studio, VertexPage& page, ColorLayers& layers)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_studio(studio)
    , m_page(page)
    , m_layers(layers)
{
    addActions();
    connect(&page.form(), &BakeForm::edited, this, &VertexBaker::setSettings);
    connect(&page, &VertexPage::presetChosen, this, &VertexBaker::usePreset);
    connect(&page, &VertexPage::bakeRequested, this, &VertexBaker::start);
    connect(&page, &VertexPage::cancelRequested, this, &VertexBaker::stop);
    connect(&page, &VertexPage::subdivisionAccepted, this, [this] {
        BakeSettings settings = m_settings;
        settings.longestEdge = m_findings.suggestedEdge;
        setSettings(settings);
        start();
    });
    connect(&studio, &BakeStudio::showingChanged, this, &VertexBaker::inspect);
    connect(&workbench.document(), &Document::sceneChanged, this, &VertexBaker::inspect);
    connect(&workbench.document(), &Document::sceneReplaced, this, [this] {
        stop();
        // A length that suited the last scene must not divide the next one unasked.
        BakeSettings settings = m_settings;
        settings.longestEdge = 0;
        setSettings(settings);
    });
    setSettings({});
    inspect();
}

void VertexBaker::addActions()
{
    QAction* open =
        m_workbench.addAction(Place::Bake, {tr("Bake &Vertex Colours…"), tr("Bake occlusion or light into the sculpt"),
                                            QKeySequence("Ctrl+B")});
    open->setIconText(tr("Bake"));
    m_workbench.addTool(ToolPlace::Bake, open);
    connect(open, &QAction::triggered, this, [this] { m_studio.open(BakePage::Vertex); });
    QAction* now =
        m_workbench.addAction(Place::Bake, {tr("Bake &Now"), tr("Bake vertex colours with the present settings"),
                                            QKeySequence("Ctrl+Return")});
    connect(m_workbench.needScene(now), &QAction::triggered, this, &VertexBaker::start);
}

void VertexBaker::setSettings(const BakeSettings& settings)
{
    m_settings = settings;
    m_page.form().setSettings(settings);
    m_studio.setLit(BakePage::Vertex, settings.mode == BakeMode::Illumination);
    showAdvice();
}

void VertexBaker::inspect()
{
    const Scene& scene = m_workbench.document().scene();
    m_page.setSceneOpen(!scene.empty());
    if (!m_studio.isShowing(BakePage::Vertex))
        return;
    m_studio.setAutomaticSky(BakePage::Vertex,
                             {.kind = hasEmitters(scene) ? SkyKind::None : SkyKind::Color, .source = {}});
    if (std::ranges::equal(m_inspected, scene.items, {}, &std::weak_ptr<const Model>::lock, &SceneItem::model))
        return;
    m_inspected.clear();
    for (const SceneItem& item : scene.items)
        m_inspected.push_back(item.model);
    const auto find = [scene](const Progress& progress) {
        Findings findings{suggestedLongestEdge(scene), {}};
        for (const PartIndex& at : partsWhere(scene, std::mem_fn(&PartState::shown))) {
            progress.check();
            if (isInsideOut(*scene.items[at.item].model, at.part))
                findings.insideOut << partLabel(scene, at);
        }
        return findings;
    };
    m_inspection = m_workbench.jobs().start({}, find, [this](const Findings& findings) {
        m_findings = findings;
        showAdvice();
    });
}

void VertexBaker::showAdvice()
{
    const bool suggest = gathersLight(m_settings.mode) && m_settings.longestEdge == 0;
    m_page.suggestLongestEdge(suggest ? m_findings.suggestedEdge : 0);
    QStringList warnings;
    if (!m_findings.insideOut.empty()) {
        warnings
            << tr("Inside out: %1. Unless it is a room, it will bake black; flip it with Inspect > Mesh Health Check.")
                   .arg(m_findings.insideOut.mid(0, 3).join(", "));
    }
    const double seconds = estimateRasterSeconds(m_workbench.document().scene(), m_settings.longestEdge);
    if (usesRaster(m_settings) && seconds > longRasterSeconds)
        warnings << tr("The raster method may take %1 here.").arg(describeDuration(seconds));
    m_page.setWarnings(warnings);
}

void VertexBaker::usePreset(BakePreset preset)
{
    const Scene& scene = m_workbench.document().scene();
    setSettings(presetSettings(preset, scene, m_settings));
    m_studio.editLighting(presetLighting(preset, scene, m_workbench.viewport().camera().orbit, m_studio.lighting()));
    start();
}

BakeRequest VertexBaker::request() const
{
    BakeRequest request;
    request.scene = m_workbench.document().scene();
    request.settings = m_settings;
    request.lighting = m_studio.lighting();
    request.look = m_workbench.document().look();
    request.camera = m_workbench.viewport().camera();
    request.keep = keepFor(request);
    return request;
}

bool VertexBaker::confirmSlowRaster()
{
    const double seconds = estimateRasterSeconds(m_workbench.document().scene(), m_settings.longestEdge);
    if (!usesRaster(m_settings) || seconds <= longRasterSeconds)
        return true;
    const QString question = tr("The raster method may take %1 on this scene. Rays are far quicker. Go on?");
    return QMessageBox::question(&m_workbench.window(), tr("Long Bake"), question.arg(describeDuration(seconds)),
                                 QMessageBox::Yes | QMessageBox::Cancel, QMessageBox::Cancel)
           == QMessageBox::Yes;
}

void VertexBaker::start()
{
    if (m_workbench.document().scene().empty() || !confirmSlowRaster())
        return;
    stop();
    const auto work = [this, jobs = &m_workbench.jobs(), request = request()](const Progress& progress) mutable {
        const Show show = showFor(request.settings);
        request.preview = [=, this](const Scene& rough) {
            jobs->post(progress, [=, this] { showPreview(rough, show); });
        };
        return bakeLayer(request, progress);
    };
    const auto done = [this](ColorLayer layer) {
        // The undo step must go back to how things were before the preview.
        if (const std::optional<Show> before = std::exchange(m_showBefore, {}))
            setShow(m_workbench.document(), *before);
        m_layers.add(std::move(layer));
    };
    m_bake = m_workbench.jobs().start({.title = tr("Baking"), .onEnd = [this] { stop(); }}, work, done);
    m_page.watch(m_bake.progress());
}

void VertexBaker::showPreview(const Scene& rough, Show show)
{
    Document& document = m_workbench.document();
    // A subdivided mesh appears only with the finished bake.
    if (!std::ranges::equal(rough.items, document.scene().items, {}, &SceneItem::model, &SceneItem::model))
        return;
    std::vector<VertexColors> layers;
    for (const SceneItem& item : rough.items)
        layers.push_back(item.layer);
    document.previewLayers(std::move(layers));
    m_showBefore = m_showBefore.value_or(document.look().show);
    setShow(document, show);
}

void VertexBaker::stop()
{
    m_bake = {};
    m_page.watch({});
    m_workbench.document().previewLayers({});
    if (const std::optional<Show> before = std::exchange(m_showBefore, {}))
        setShow(m_workbench.document(), *before);
}

}  // namespace claylight
