#include "app/bake/VertexBaker.h"

#include "app/Workbench.h"
#include "app/bake/BakeStudio.h"
#include "app/bake/LiveLight.h"
#include "render/light/SkyImage.h"
#include "widgets/PlainText.h"
#include "widgets/bake/BakeForm.h"
#include "widgets/bake/VertexPage.h"
#include "widgets/controls/Icons.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>

namespace claylight {

VertexBaker::VertexBaker(Workbench& workbench, BakeStudio& studio, VertexPage& page)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_studio(studio)
    , m_page(page)
{
    addActions();
    m_live = new LiveLight(workbench, studio);
    connect(&page.form(), &BakeForm::edited, this, [this](const BakeSettings& edited) {
        const Project& project = m_workbench.document().project();
        setSettings(edited.mode == settings().mode ? edited
                                                   : withMode(project, edited, edited.mode, EarlierSettings::InView));
    });
    connect(&page, &VertexPage::presetChosen, this, &VertexBaker::usePreset);
    connect(&page, &VertexPage::bakeRequested, this, [this] { start(); });
    connect(&page, &VertexPage::cureAccepted, this, &VertexBaker::cureFault);
    connect(&workbench.document(), &Document::projectChanged, this, &VertexBaker::showFault);
    connect(&studio, &BakeStudio::lightingChanged, this, &VertexBaker::showAdvice);
    connect(&page, &VertexPage::cancelRequested, this, &VertexBaker::stop);
    connect(&page, &VertexPage::subdivisionAccepted, this, [this] {
        BakeSettings divided = settings();
        divided.longestEdge = m_findings.suggestedEdge;
        setSettings(divided);
        start();
    });
    connect(&studio, &BakeStudio::showingChanged, this, &VertexBaker::inspect);
    connect(&workbench.document(), &Document::sceneChanged, this, &VertexBaker::inspect);
    connect(&workbench.document(), &Document::sceneReplaced, this, &VertexBaker::stop);
    connect(&workbench.document(), &Document::projectChanged, this, &VertexBaker::showSettings);
    connect(&workbench.document(), &Document::sourceChanged, this, &VertexBaker::showAdvice);
    connect(&workbench.document(), &Document::lookChanged, this, &VertexBaker::layPreview);
    workbench.addGuard([this] { return confirmStopping(); });
    showSettings();
    inspect();
}

void VertexBaker::addActions()
{
    QAction* open =
        m_workbench.addAction(Place::Bake, {tr("Bake &Vertex Colours…"), tr("Bake occlusion or light into the sculpt"),
                                            QKeySequence("Ctrl+B")});
    open->setIconText(tr("Bake"));
    m_workbench.addTool(ToolPlace::Bake, open, Icon::Bake);
    connect(open, &QAction::triggered, this, [this] { m_studio.open(BakePage::Vertex); });
    QAction* now =
        m_workbench.addAction(Place::Bake, {tr("Bake &Now"), tr("Bake vertex colours with the present settings"),
                                            QKeySequence("Ctrl+Return")});
    connect(m_workbench.needScene(now), &QAction::triggered, this, [this] { start(); });
}

const BakeSettings& VertexBaker::settings() const
{
    return m_workbench.document().project().bake;
}

void VertexBaker::setSettings(const BakeSettings& settings)
{
    m_workbench.document().amend([&](Project& project) { project.bake = settings; });
}

void VertexBaker::showSettings()
{
    if (std::exchange(m_shown, settings()) == settings())
        return;
    m_page.form().setSettings(settings());
    m_studio.setLit(BakePage::Vertex, settings().facts().usesLighting);
    showAdvice();
}

void VertexBaker::inspect()
{
    const Scene& scene = m_workbench.document().scene();
    m_page.setSceneOpen(!scene.empty());
    if (!m_studio.isShowing(BakePage::Vertex))
        return;
    const bool emits = hasEmitters(scene) || hasEmitters(sceneOfFiles(m_workbench.document().project().occluders));
    m_studio.setAutomaticSky(BakePage::Vertex, settledSky({}, emits ? OtherLight::Emitters : OtherLight::NoEmitters));
    if (std::ranges::equal(m_inspected, scene.items, {}, &std::weak_ptr<const Model>::lock, &SceneItem::model))
        return;
    m_inspected.clear();
    for (const SceneItem& item : scene.items)
        m_inspected.push_back(item.model);
    const auto find = [scene](const Progress& progress) { return inspectForBake(scene, progress); };
    m_inspection = m_workbench.jobs().start({}, find, [this](const MeshFindings& findings) {
        m_findings = findings;
        showAdvice();
    });
}

void VertexBaker::timeRaster()
{
    const auto take = [this](const RasterSpeed& speed) {
        m_rasterSpeed = speed;
        showAdvice();
        if (m_startOnceTimed)
            start(*m_startOnceTimed);
    };
    // If the card cannot run the raster method, the bake reports that.
    m_timing = m_workbench.jobs().start({.onFailure = [take](const QString&) { take({}); }}, measureRasterSpeed, take);
}

void VertexBaker::showAdvice()
{
    if (usesRaster(settings()) && !m_rasterSpeed && !m_timing.running())
        timeRaster();
    const BakeAdvice advice =
        adviceFor(m_findings, m_workbench.document().scene(), settings(), m_rasterSpeed.value_or(RasterSpeed()));
    m_page.suggestLongestEdge(advice.longestEdge);
    QStringList warnings;
    if (!advice.insideOut.isEmpty()) {
        warnings
            << tr("Inside out: %1. Unless it is a room, it will bake black; flip it with Inspect > Mesh Health Check.")
                   .arg(advice.insideOut);
    }
    if (!advice.slowRaster.isEmpty())
        warnings << tr("The raster method may take %1 here.").arg(advice.slowRaster);
    if (!advice.rasterLimit.isEmpty())
        warnings << asSentence(advice.rasterLimit);
    if (!m_skyWarning.second.isEmpty() && m_skyWarning.first == m_studio.lighting().sky
        && settings().facts().usesLighting)
        warnings << asSentence(m_skyWarning.second);
    const bool colored = settings().facts().usesLighting && !m_workbench.document().scene().empty();
    m_page.setSurface(colored ? describeAlbedo(m_findings, settings()) : QString());
    for (const ProjectFile& occluder : m_workbench.document().project().occluders)
        warnings << tr("%1 is not shown, but blocks and bounces light.").arg(occluder.model->name);
    m_page.setWarnings(warnings);
}

void VertexBaker::usePreset(BakePreset preset)
{
    const Document& document = m_workbench.document();
    const auto choose = [preset, scene = document.scene(), look = document.look(),
                         orbit = m_workbench.viewport().camera().orbit,
                         before = PresetChoice{settings(), m_studio.lighting()}](const Progress& progress) {
        return choosePreset(preset, scene, look, orbit, before, progress);
    };
    const auto use = [this](const PresetChoice& chosen) {
        m_skyWarning = {chosen.lighting.sky, chosen.warning};
        setSettings(chosen.settings);
        m_studio.editLighting(chosen.lighting);
        start(EarlierLayers::Hidden);
    };
    if (preset != BakePreset::Matcap)
        return use(choose({}));
    stop();
    m_bake = m_workbench.jobs().start({tr("Finding the matcap's light")}, choose, use);
}

void VertexBaker::showFault()
{
    const ColorLayer* layer = m_workbench.document().project().activeLayer();
    if (m_fault && (!layer || stateOf(*layer) != m_faulty)) {
        m_fault.reset();
        m_page.showFault({}, {});
    }
}

void VertexBaker::cureFault()
{
    if (!m_fault)
        return;
    const BakeFault fault = *m_fault;
    Document& document = m_workbench.document();
    BakeSettings cured = document.project().activeLayer()->bake->settings;
    switch (fault.remedy().action) {
    case BakeRemedy::Action::ScaleLights:
        return document.edit(tr("Mix Lights"), [&](Project& project) {
            ColorLayer& layer = *project.layer(project.active);
            layer.mix.groups.assign(layer.bake->groups.size(), {.strength = fault.gain});
        });
    case BakeRemedy::Action::UseDaylight:
        return usePreset(BakePreset::Daylight);
    case BakeRemedy::Action::AddLamp:
        setSettings(presetSettings(BakePreset::Studio, cured));
        m_studio.editLighting({m_studio.lighting().sky, {lampInTheMiddle(document.scene())}});
        return start(EarlierLayers::Hidden);
    case BakeRemedy::Action::UseClay:
        cured.albedo = clayColor;
        break;
    }
    setSettings(cured);
    start();
}

bool VertexBaker::confirmSlowRaster()
{
    const QString duration =
        adviceFor({}, m_workbench.document().scene(), settings(), m_rasterSpeed.value_or(RasterSpeed())).slowRaster;
    if (duration.isEmpty())
        return true;
    const QString question = tr("The raster method may take %1 on this scene. Rays are far quicker. Go on?");
    return QMessageBox::question(&m_workbench.window(), tr("Long Bake"), question.arg(duration),
                                 QMessageBox::Yes | QMessageBox::Cancel, QMessageBox::Cancel)
           == QMessageBox::Yes;
}

bool VertexBaker::confirmStopping()
{
    if (!isBaking())
        return true;
    QMessageBox box(QMessageBox::Warning, tr("Unfinished Bake"), tr("A bake is still running, and will be lost."),
                    QMessageBox::Cancel, &m_workbench.window());
    const QPushButton* discard = box.addButton(tr("Discard"), QMessageBox::DestructiveRole);
    box.setDefaultButton(QMessageBox::Cancel);
    box.exec();
    return box.clickedButton() == discard;
}

void VertexBaker::start(EarlierLayers earlier)
{
    Document& document = m_workbench.document();
    m_startOnceTimed = usesRaster(settings()) && !m_rasterSpeed ? std::optional(earlier) : std::nullopt;
    if (m_startOnceTimed || document.scene().empty() || !confirmSlowRaster())
        return;
    stop();
    m_live->setPaused(true);
    m_showAtStart = document.look().show;
    const auto work = [this, earlier, relit = m_live->wantsRelighter(), jobs = &m_workbench.jobs(),
                       project = document.project(), known = document.mixer().colors(),
                       camera = m_workbench.viewport().camera()](const Progress& progress) {
        BakeRequest request = requestFor(project, camera, known, progress.slice(0, 0));
        request.relighting = relit ? Relighting::WherePossible : Relighting::Off;
        const auto preview = [&, this, show = showFor(project.bake)](const Scene& rough) {
            jobs->post(progress, [this, rough, show] { showPreview(rough, show); });
        };
        BakeOutcome outcome = bakeWithPreviews(request, preview, progress.slice(0, 0.99));
        const ColorLayer layer = makeLayer(project, std::move(outcome.result), camera);
        Project after = project;
        addLayer(after, layer, earlier);
        return Baked{layer, mixColors(after, progress.slice(0.99, 1)), findFault(*layer.bake), outcome.relighter};
    };
    const auto done = [this, earlier](Baked baked) { finish(std::move(baked), earlier); };
    m_bake = m_workbench.jobs().start({.title = tr("Baking"), .onEnd = [this] { stop(); }}, work, done);
    m_page.watch(m_bake.progress());
}

void VertexBaker::finish(Baked baked, EarlierLayers earlier)
{
    Document& document = m_workbench.document();
    if (document.look().show != m_showAtStart)
        baked.layer.show = document.look().show;
    document.mixer().offer(std::move(baked.colors));
    document.edit(tr("Bake %1").arg(baked.layer.name),
                  [&](Project& project) { addLayer(project, baked.layer, earlier); });
    m_live->adopt({baked.layer, std::move(baked.relighter)});
    m_fault = baked.fault;
    m_faulty = stateOf(baked.layer);
    if (!m_fault)
        return;
    m_page.showFault(asSentence(m_fault->cause()), m_fault->remedy().button);
    if (!m_studio.isShowing(BakePage::Vertex))
        m_workbench.showStatus(tr("%1 The Bake dialog offers a cure.").arg(asSentence(m_fault->cause())));
}

void VertexBaker::bakeAgain(const std::vector<LayerId>& layers, const std::function<void()>& then)
{
    if (layers.empty() || !confirmStopping())
        return;
    stop();
    m_live->setPaused(true);
    const auto work = [layers, project = m_workbench.document().project()](const Progress& progress) {
        return bakedAgain(project, layers, progress);
    };
    const auto done = [this, layers, then](const std::vector<ColorLayer>& fresh) {
        m_workbench.document().edit(tr("Bake Again"), [&](Project& project) {
            for (size_t i = 0; i < layers.size(); ++i)
                replaceBake(project, layers[i], fresh[i]);
            if (!project.activeLayer() && project.layer(fresh.back().id)) {
                project.active = fresh.back().id;
                project.look.show = showsLight(project) ? Show::Colors : Show::Both;
            }
        });
        // Queued until this job has ended, since `then` may open a dialog.
        if (then)
            QMetaObject::invokeMethod(this, then, Qt::QueuedConnection);
    };
    m_bake = m_workbench.jobs().start({.title = tr("Baking again"), .onEnd = [this] { stop(); }}, work, done);
    m_page.watch(m_bake.progress());
}

void VertexBaker::showPreview(const Scene& rough, Show show)
{
    Document& document = m_workbench.document();
    // A subdivided mesh appears only with the finished bake.
    if (!sameMeshes(rough, document.scene()))
        return;
    std::vector<VertexColors> layers;
    for (const SceneItem& item : rough.items)
        layers.push_back(item.mixed);
    m_preview = {nullptr, std::move(layers), show};
    layPreview();
}

void VertexBaker::layPreview()
{
    Document& document = m_workbench.document();
    if (document.look().show != m_showAtStart)
        m_preview.show.reset();
    document.preview(this, m_preview);
}

void VertexBaker::stop()
{
    m_startOnceTimed.reset();
    m_bake = {};
    m_live->setPaused(false);
    m_page.watch({});
    m_preview = {};
    layPreview();
}

}  // namespace claylight
