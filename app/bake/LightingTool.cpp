#include "app/bake/LightingTool.h"

#include "app/Workbench.h"
#include "app/bake/LightGizmos.h"
#include "render/bake/Presets.h"
#include "render/light/SkyImage.h"
#include "render/project/PartEdits.h"
#include "widgets/bake/SkyEditor.h"
#include "widgets/viewport/Viewport.h"

namespace claylight {

LightingTool::LightingTool(Workbench& workbench, LightingEditor& editor, QObject* parent)
    : QObject(parent)
    , m_workbench(workbench)
    , m_editor(editor)
    , m_gizmos(new LightGizmos(workbench, this))
{
    Document& document = workbench.document();
    connect(&editor, &LightingEditor::edited, this, &LightingTool::edited);
    connect(&editor, &LightingEditor::finished, this, &LightingTool::finished);
    connect(&editor, &LightingEditor::lightRequested, this, &LightingTool::addLight);
    connect(&editor, &LightingEditor::choiceChanged, this, &LightingTool::refresh);
    connect(&editor, &LightingEditor::appeared, this, &LightingTool::refresh, Qt::QueuedConnection);
    connect(&editor, &LightingEditor::glowEdited, this, [&document](PartIndex at, glm::vec3 emission) {
        const auto glow = [&](Project& project) {
            editParts(project, {at}, [&](PartState& part) { part.emission = emission; });
        };
        document.edit(tr("Change Glow"), glow, Gesture::Drag);
    });
    connect(&editor, &LightingEditor::glowFinished, &document, &Document::endGesture);
    connect(&editor, &LightingEditor::glowFinished, this, &LightingTool::glowChanged);
    connect(&document, &Document::sceneChanged, this, &LightingTool::refresh);

    connect(m_gizmos, &LightGizmos::pressed, &editor, &LightingEditor::chooseLight);
    connect(m_gizmos, &LightGizmos::released, this, &LightingTool::finished);
    connect(m_gizmos, &LightGizmos::moved, this, [this](int index, const Light& light) {
        LightRig rig = m_rig;
        rig.lighting.lights.at(size_t(index)) = light;
        Q_EMIT edited(rig);
    });
}

void LightingTool::show(const LightRig& rig, const Sky& automaticSky)
{
    if (rig == m_rig && automaticSky == m_automaticSky)
        return;
    m_rig = rig;
    m_automaticSky = automaticSky;
    refresh();
}

void LightingTool::showGizmos(bool shown)
{
    if (std::exchange(m_showsGizmos, shown) != shown)
        refresh();
}

void LightingTool::refresh()
{
    m_editor.setState(m_rig, m_workbench.document().scene(), m_automaticSky.kind);
    m_gizmos->show(m_showsGizmos ? m_rig.lighting.lights : std::vector<Light>(),
                   m_editor.isVisible() ? m_editor.chosenLight() : -1);
    if (m_editor.isVisible())
        showSky();
}

void LightingTool::showSky()
{
    Sky sky = m_rig.lighting.sky.kind == SkyKind::Automatic ? m_automaticSky : m_rig.lighting.sky;
    sky.rotation = 0;
    sky.exposure = 0;
    if (std::exchange(m_picturedSky, sky) == sky)
        return;
    // The bake says what is wrong with the sky.
    const auto fail = [this](const QString&) { m_editor.sky().setPicture(nullptr); };
    m_skyLoad = m_workbench.jobs().start(
        {.onFailure = fail}, [sky](const Progress&) { return loadSky(sky, 512); },
        [this](const SkyImage& loaded) { m_editor.sky().setPicture(loaded.image); });
}

void LightingTool::addLight(LightKind kind)
{
    LightRig rig = m_rig;
    std::vector<Light>& lights = rig.lighting.lights;
    QStringList taken;
    for (size_t index = 0; index < lights.size(); ++index)
        taken << lightLabel(rig.lighting, index);
    lights.push_back(
        newLight(kind, m_workbench.document().scene(), m_workbench.viewport().camera().orbit, lights.size()));
    // Levels are known by label, so no two lights may share one.
    for (size_t number = lights.size() + 1; taken.contains(lightLabel(rig.lighting, lights.size() - 1)); ++number)
        lights.back().name = tr("Light %1").arg(number);
    Q_EMIT edited(rig);
    Q_EMIT finished();
}

}  // namespace claylight
