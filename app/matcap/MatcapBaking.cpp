#include "app/matcap/MatcapBaking.h"

#include "app/Workbench.h"
#include "app/bake/LightingTool.h"
#include "app/matcap/MatcapChooser.h"
#include "render/bake/matcap/BallLighting.h"
#include "render/matcap/BakedFile.h"
#include "render/matcap/BuiltinMatcaps.h"
#include "render/scene/Surfaces.h"
#include "widgets/bake/BakeDialog.h"
#include "widgets/viewport/Viewport.h"

#include <QFileInfo>

namespace claylight {
namespace {

/// Clears the colours, selection and looks, so that selecting or tinting a part does not restart the baker.
Scene withoutViewingState(Scene scene)
{
    for (SceneItem& item : scene.items) {
        item.mixed = nullptr;
        for (PartState& part : item.parts) {
            part.selected = false;
            part.tint = glm::vec3(1);
            part.look = {};
        }
    }
    return scene;
}

QStringList filesOf(const Scene& scene)
{
    QStringList files;
    for (const SceneItem& item : scene.items) {
        if (!item.model->path.isEmpty())
            files << item.model->path;
    }
    return files;
}

QStringList builtinNames()
{
    QStringList names;
    for (const BuiltinMatcap& builtin : builtinMatcaps())
        names << builtin.name;
    return names;
}

UpAxis upOf(const Scene& scene)
{
    return scene.empty() ? UpAxis::Y : scene.items.front().model->mesh.up;
}

}  // namespace

MatcapBaking::MatcapBaking(Workbench& workbench, MatcapChooser& matcaps, BakeDialog& dialog)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_matcaps(matcaps)
    , m_dialog(dialog)
    , m_page(*new MatcapPage(builtinNames()))
    , m_lights(new LightingTool(workbench, m_page.lights(), this))
    , m_live(workbench.jobs())
    , m_markers(workbench.viewport())
{
    m_choices.material = workbench.document().project().material;
    connectPage();
    connect(&m_live, &LiveMatcap::baked, this, [this](const MatcapPtr& matcap, const glm::dvec3& bakedAt) {
        if (!m_choices.probe)
            m_usualProbe = bakedAt;
        showResult(matcap, m_notice);
    });
    connect(&m_live, &LiveMatcap::failed, this, [this](const QString& message) { showResult(nullptr, message); });
    connect(&m_markers, &Markers::dragged, this, [this](int, const glm::vec3& center) {
        MatcapChoices choices = m_choices;
        choices.probe = fileFromWorld(m_scene, center);
        choose(choices);
    });
    connect(&workbench.viewport(), &Viewport::viewChanged, this, &MatcapBaking::update);
    connect(&workbench.document(), &Document::lookChanged, this, &MatcapBaking::showOnSculpt);
    connect(&workbench.document(), &Document::projectChanged, this, &MatcapBaking::takeMaterial);
    connect(&workbench.document(), &Document::sceneChanged, this, &MatcapBaking::followScene);
    connect(&workbench.document(), &Document::sceneReplaced, this, &MatcapBaking::startScene);
    connect(&workbench.document(), &Document::projectChanged, this, [this] {
        if (std::exchange(m_lighting, lighting()) != lighting())
            update();
    });
    connect(&dialog, &BakeDialog::showingChanged, this, &MatcapBaking::followDialog);
    dialog.addPage(tr("New matcap"), &m_page);
    followScene();
}

void MatcapBaking::connectPage()
{
    connect(&m_page, &MatcapPage::edited, this, &MatcapBaking::choose);
    connect(&m_page, &MatcapPage::starterChosen, this, &MatcapBaking::open);
    connect(&m_page, &MatcapPage::pointed, this, &MatcapBaking::placeHighlight);
    connect(&m_page, &MatcapPage::released, &m_workbench.document(), &Document::endGesture);
    connect(m_lights, &LightingTool::edited, this, [this](const LightRig& rig) { editLighting(rig.lighting); });
    connect(m_lights, &LightingTool::finished, &m_workbench.document(), &Document::endGesture);
    connect(&m_page, &MatcapPage::saveAsRequested, this,
            [this] { saveToChosenFile(m_workbench, m_file.isEmpty() ? m_page.name() : m_file, writer()); });
    connect(&m_page, &MatcapPage::saveToLibraryRequested, this, [this] {
        saveToLibrary(m_workbench, m_page.name(), writer(), [this](const QString& path) {
            m_notice = tr("Saved in the library as %1.").arg(QFileInfo(path).completeBaseName());
            m_page.showMessage(m_notice);
            m_matcaps.use(path);
        });
    });
}

void MatcapBaking::followDialog()
{
    const bool active = m_dialog.isShowing(BakePage::Matcap);
    if (std::exchange(m_active, active) == active)
        return;
    m_lights->showGizmos(active);
    if (active)
        return update();
    m_live.stop();
    m_markers.set({});
    m_matcap = nullptr;
    showOnSculpt();
    // The old baker holds a copy of the scene for tracing, which may be gigabytes.
    m_sceneBaker = std::make_shared<MatcapBaker>(m_scene);
}

void MatcapBaking::open(const QString& source)
{
    m_opening = m_workbench.jobs().start(
        {}, [source](const Progress&) { return recipeOf(source); },
        [this, source](const Recipe& stored) { adopt(source, stored); });
}

void MatcapBaking::adopt(const QString& source, const Recipe& stored)
{
    const Recipe recipe = withUpAxis(stored, upOf(m_scene));
    const bool hadScene = !recipe.sceneFiles.empty();
    const bool sameScene = hadScene && recipe.sceneFiles == filesOf(m_scene);
    const bool isFile = QFileInfo(source).isAbsolute();
    m_file = isFile ? source : QString();
    m_orbit = recipe.orbit;
    m_page.setName(isFile ? QFileInfo(source).completeBaseName() : tr("My %1").arg(source));
    m_workbench.document().edit(tr("Start From Recipe"), [&](Project& project) {
        project.material = recipe.material;
        project.lighting = recipe.lighting;
    });
    choose({recipe.material, isFile ? recipe.size : m_choices.size, recipe.effort, sameScene, false, recipe.probe});
    if (hadScene && !sameScene) {
        m_notice = tr("This was baked in %1. Open that first to get the same light.")
                       .arg(QFileInfo(recipe.sceneFiles.front()).fileName());
    }
    m_dialog.open(BakePage::Matcap);
    m_page.lights().chooseLight(0);
}

void MatcapBaking::choose(const MatcapChoices& choices)
{
    m_choices = choices;
    m_notice.clear();
    m_workbench.document().edit(
        tr("Change Material"), [&](Project& project) { project.material = choices.material; }, Gesture::Loose);
    m_page.setChoices(m_choices);
    update();
}

void MatcapBaking::takeMaterial()
{
    const BallMaterial& material = m_workbench.document().project().material;
    if (std::exchange(m_choices.material, material) == material)
        return;
    m_page.setChoices(m_choices);
    update();
}

void MatcapBaking::startScene()
{
    // A sculpt would only shade the ball; a scene with lamps of its own was most likely opened for them.
    m_choices.inScene = hasEmitters(m_workbench.document().scene());
    m_choices.probe.reset();
}

void MatcapBaking::followScene()
{
    const Scene scene = withoutViewingState(m_workbench.document().scene());
    if (!m_sceneBaker || scene != m_scene) {
        m_scene = scene;
        m_sceneBaker = std::make_shared<MatcapBaker>(scene);
        m_usualProbe = scene.empty() ? glm::dvec3(0) : fileFromWorld(scene, worldBounds(scene).center());
        m_page.setHasScene(!scene.empty());
    }
    m_page.setChoices(m_choices);
    update();
}

void MatcapBaking::placeHighlight(const glm::vec2& p)
{
    Lighting lighting = this->lighting();
    if (lighting.lights.empty()) {
        // The first light would change what an automatic sky is.
        lighting.sky = settledSky(lighting.sky, otherLight());
        lighting.lights.push_back({.spread = 10, .color = glm::vec3(0.5f)});
    }
    const int chosen = std::clamp(m_page.lights().chosenLight(), 0, int(lighting.lights.size()) - 1);
    Light& light = lighting.lights[size_t(chosen)];
    light = withHighlightAt(light, p, probe(), recipe());
    m_notice.clear();
    editLighting(lighting);
    m_page.lights().chooseLight(chosen);
}

void MatcapBaking::showResult(const MatcapPtr& matcap, const QString& message)
{
    m_matcap = matcap;
    m_covered = m_workbench.document().look().matcap;
    m_page.showMatcap(matcap);
    m_page.showMessage(message);
    showOnSculpt();
    showProbe();
}

/// Previews the bake until the artist chooses another matcap. Colours that are shown alone would hide it, so give way.
void MatcapBaking::showOnSculpt()
{
    Document& document = m_workbench.document();
    Preview preview;
    if (m_matcap && document.look().matcap == m_covered) {
        preview.matcap = m_matcap;
        if (document.look().show == Show::Colors || document.look().show == Show::Lit)
            preview.show = Show::Matcap;
    }
    document.preview(this, preview);
}

void MatcapBaking::showProbe()
{
    // Rounded to what matters in this scene, so that the middle of it reads 0 rather than 0.0000001.
    const double size = m_scene.empty() ? 1 : std::max(worldBounds(m_scene).diagonal(), 1e-30f);
    const double step = std::pow(10.0, std::floor(std::log10(size)) - 4);
    m_page.showProbe(glm::round(probe() / step) * step + 0.0);
    if (!inScene())
        return m_markers.set({});
    const glm::vec3 warning(0.8f, 0.1f, 0.05f);
    m_markers.set({{worldFromFile(m_scene, probe()), 0.035f * worldBounds(m_scene).diagonal(), warning, m_matcap}});
}

void MatcapBaking::update()
{
    if (!m_active)
        return;
    if (m_choices.followView)
        m_orbit = m_workbench.viewport().camera().orbit;
    m_lights->show({lighting()}, settledSky({}, otherLight()));
    m_live.follow(baker(), recipe());
    showProbe();
}

const Lighting& MatcapBaking::lighting() const
{
    return m_workbench.document().project().lighting;
}

void MatcapBaking::editLighting(const Lighting& lighting)
{
    m_workbench.document().edit(
        tr("Change Lighting"), [&](Project& project) { project.lighting = lighting; }, Gesture::Drag);
}

OtherLight MatcapBaking::otherLight() const
{
    return otherLightOnBall(inScene() ? m_scene : Scene(), lighting());
}

Recipe MatcapBaking::recipe() const
{
    Recipe recipe{m_choices.material, lighting(), m_choices.effort, m_orbit,
                  m_choices.probe,    {},         upOf(m_scene),    m_choices.size};
    if (inScene())
        recipe.sceneFiles = filesOf(m_scene);
    else
        recipe.probe = probe();
    return recipe;
}

MatcapWriter MatcapBaking::writer() const
{
    return [baker = baker(), recipe = recipe()](const QString& path, const MatcapSaveOptions& options,
                                                const Progress& progress) {
        saveBakedMatcap(path, baker->bake(recipe, Detail::Final, progress), options);
    };
}

}  // namespace claylight
