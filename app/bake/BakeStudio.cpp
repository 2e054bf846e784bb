#include "app/bake/BakeStudio.h"

#include "app/Workbench.h"
#include "render/bake/Presets.h"
#include "render/project/PartEdits.h"
#include "widgets/bake/BakeDialog.h"
#include "widgets/bake/LightingEditor.h"
#include "widgets/bake/SkyEditor.h"
#include "widgets/viewport/Markers.h"
#include "widgets/viewport/Viewport.h"

#include <QMainWindow>

namespace claylight {
namespace {

/// A sun's marker is this many stage radii from the stage's centre, which keeps it in view in a framed scene.
constexpr float sunDistance = 0.85f;

}  // namespace

BakeStudio::BakeStudio(Workbench& workbench)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_markers(new Markers(workbench.viewport(), this))
{
    connect(&workbench.document(), &Document::sceneChanged, this, &BakeStudio::refresh);
    connect(&workbench.document(), &Document::projectChanged, this, [this] {
        if (std::exchange(m_shown, lighting()) == lighting())
            return;
        refresh();
        Q_EMIT lightingChanged();
    });
    connect(m_markers, &Markers::pressed, this, &BakeStudio::chooseLight);
    connect(m_markers, &Markers::dragged, this, &BakeStudio::moveLight);
    connect(m_markers, &Markers::released, this, &BakeStudio::endGesture);
}

BakeStudio::~BakeStudio()
{
    // The dialog outlives the workbench, and is hidden when the window goes.
    if (m_dialog)
        m_dialog->blockSignals(true);
}

void BakeStudio::setPage(BakePage page, QWidget* contents)
{
    m_pages[size_t(page)].contents = contents;
    if (m_dialog) {
        m_dialog->setContents(page, contents);
    } else {
        contents->setParent(&m_workbench.window());
        contents->hide();
    }
}

void BakeStudio::setLit(BakePage page, bool lit)
{
    if (std::exchange(m_pages[size_t(page)].lit, lit) != lit)
        refresh();
}

void BakeStudio::setAutomaticSky(BakePage page, const Sky& sky)
{
    if (std::exchange(m_pages[size_t(page)].automaticSky, sky) != sky)
        refresh();
}

void BakeStudio::makeDialog()
{
    m_editor = new LightingEditor;
    m_dialog = new BakeDialog(m_editor, &m_workbench.window());
    for (const BakePage page : {BakePage::Vertex, BakePage::Matcap}) {
        if (QWidget* contents = m_pages[size_t(page)].contents)
            m_dialog->setContents(page, contents);
    }
    m_dialog->placeBesideSculpt();
    connect(m_dialog, &BakeDialog::showingChanged, this, [this] {
        refresh();
        Q_EMIT showingChanged();
    });
    connectEditor();
}

void BakeStudio::connectEditor()
{
    connect(m_editor, &LightingEditor::edited, this,
            [this](const Lighting& lighting) { editLighting(lighting, Gesture::Drag); });
    connect(m_editor, &LightingEditor::emissionEdited, this, [this](PartIndex at, glm::vec3 emission) {
        const auto glow = [&](Project& project) {
            editParts(project, {at}, [&](PartState& part) { part.emission = emission; });
        };
        m_workbench.document().edit(tr("Change Glow"), glow, Gesture::Drag);
    });
    connect(m_editor, &LightingEditor::finished, this, &BakeStudio::endGesture);
    connect(m_editor, &LightingEditor::lightRequested, this, &BakeStudio::addLight);
    connect(m_editor, &LightingEditor::choiceChanged, this, &BakeStudio::showMarkers);
}

void BakeStudio::open(BakePage page)
{
    if (!m_dialog)
        makeDialog();
    m_dialog->setPage(page);
    m_dialog->show();
    m_dialog->raise();
    m_dialog->activateWindow();
}

bool BakeStudio::isShowing(BakePage page) const
{
    return m_dialog && m_dialog->isVisible() && m_dialog->page() == page;
}

const Lighting& BakeStudio::lighting() const
{
    return m_workbench.document().project().lighting;
}

void BakeStudio::editLighting(const Lighting& lighting, Gesture gesture)
{
    const bool differs = lighting != this->lighting();
    m_workbench.document().edit(
        tr("Change Lighting"), [&](Project& project) { project.lighting = lighting; }, gesture);
    if (differs)
        Q_EMIT lightingEdited();
    if (gesture == Gesture::Single)
        Q_EMIT gestureEnded();
}

void BakeStudio::endGesture()
{
    m_workbench.document().endGesture();
    Q_EMIT gestureEnded();
}

void BakeStudio::setLighting(const Lighting& lighting)
{
    m_workbench.document().amend([&](Project& project) { project.lighting = lighting; });
}

int BakeStudio::chosenLight() const
{
    return m_editor ? m_editor->chosenLight() : -1;
}

void BakeStudio::chooseLight(int index)
{
    if (m_editor)
        m_editor->chooseLight(index);
}

void BakeStudio::refresh()
{
    if (!m_dialog)
        return;
    m_dialog->setLightingShown(m_pages[size_t(m_dialog->page())].lit);
    m_editor->setState(lighting(), m_workbench.document().scene());
    showSky();
    showMarkers();
}

void BakeStudio::showSky()
{
    Sky sky =
        lighting().sky.kind == SkyKind::Automatic ? m_pages[size_t(m_dialog->page())].automaticSky : lighting().sky;
    sky.rotation = 0;
    sky.exposure = 0;
    if (std::exchange(m_picturedSky, sky) == sky)
        return;
    const auto fail = [this](const QString& message) {
        m_editor->sky().setPicture(nullptr);
        m_workbench.showError(message);
    };
    m_skyLoad = m_workbench.jobs().start(
        {.onFailure = fail}, [sky](const Progress&) { return loadSky(sky, 512); },
        [this](const SkyImage& loaded) { m_editor->sky().setPicture(loaded.image); });
}

void BakeStudio::showMarkers()
{
    const Scene& scene = m_workbench.document().scene();
    const Stage stage = stageOf(scene);
    std::vector<BallMarker> markers;
    const bool shown = m_dialog->isVisible() && m_pages[size_t(m_dialog->page())].lit && !scene.empty();
    for (size_t index = 0; shown && index < lighting().lights.size(); ++index) {
        const Light& light = lighting().lights[index];
        const glm::vec3 hue = light.color / std::max({light.color.r, light.color.g, light.color.b, 1e-6f});
        BallMarker marker{worldFromFile(scene, light.position), light.radius, hue, nullptr,
                          int(index) == chosenLight()};
        if (light.kind == LightKind::Sun) {
            const glm::vec3 towards = normalizedOr(worldDirectionFromFile(scene, light.direction), {0, 1, 0});
            marker.center = stage.center + towards * (sunDistance * stage.radius);
            marker.radius = 0.035f * stage.radius;
        }
        markers.push_back(marker);
    }
    m_markers->set(std::move(markers));
}

void BakeStudio::addLight(LightKind kind)
{
    Lighting lighting = this->lighting();
    lighting.lights.push_back(
        newLight(kind, m_workbench.document().scene(), m_workbench.viewport().camera().orbit, lighting.lights.size()));
    editLighting(lighting);
}

void BakeStudio::moveLight(int index, const glm::vec3& worldPoint)
{
    const Scene& scene = m_workbench.document().scene();
    Lighting lighting = this->lighting();
    if (size_t(index) >= lighting.lights.size())
        return;
    Light& light = lighting.lights[size_t(index)];
    if (light.kind == LightKind::Sphere) {
        light.position = fileFromWorld(scene, worldPoint);
    } else {
        // The sun's marker slides over a sphere round the stage, and stays on the near or the far half.
        const Stage stage = stageOf(scene);
        const Camera& camera = m_workbench.viewport().camera();
        const glm::vec3 toEye = camera.orbit.worldFromView() * camera.viewToEye(worldPoint);
        const glm::vec3 offset = (worldPoint - stage.center) / (sunDistance * stage.radius);
        const glm::vec3 across = offset - toEye * glm::dot(offset, toEye);
        const float depth = std::sqrt(std::max(1 - glm::dot(across, across), 0.0f));
        const glm::vec3 towards = across + toEye * std::copysign(depth, glm::dot(offset, toEye));
        light.direction = fileDirectionFromWorld(scene, normalizedOr(towards, {0, 1, 0}));
    }
    editLighting(lighting, Gesture::Drag);
}

}  // namespace claylight
