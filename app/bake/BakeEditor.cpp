#include "app/bake/BakeEditor.h"

#include "app/Workbench.h"
#include "app/bake/BakeAdviser.h"
#include "app/bake/LayerAdder.h"
#include "app/bake/LayerBaker.h"
#include "app/bake/LightingTool.h"
#include "render/light/SkyImage.h"
#include "render/project/Plans.h"
#include "widgets/PlainText.h"
#include "widgets/bake/BakeDialog.h"
#include "widgets/bake/BakeForm.h"
#include "widgets/bake/VertexPage.h"
#include "widgets/controls/Icons.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>

namespace claylight {

BakeEditor::BakeEditor(Workbench& workbench, BakeDialog& dialog, LayerBaker& baker, LayerAdder& adder)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_dialog(dialog)
    , m_baker(baker)
    , m_adder(adder)
    , m_page(new VertexPage(adder.menu()))
    , m_lights(new LightingTool(workbench, m_page->form().lights(), this))
    , m_adviser(new BakeAdviser(workbench, this))
{
    dialog.addPage(tr("Vertex colours"), m_page);
    addActions();
    connectPage();
    connect(&workbench.document(), &Document::projectChanged, this, [this] {
        const LayerId active = m_workbench.document().project().active;
        if (active != LayerId{} && std::exchange(m_chosen, active) != active)
            m_isDrafting = false;
        refresh();
    });
    connect(&dialog, &BakeDialog::showingChanged, this, [this] {
        m_isDrafting = m_isDrafting && m_dialog.isVisible();
        refresh();
    });
    connect(&baker, &LayerBaker::changed, this, &BakeEditor::refresh);
    connect(&baker, &LayerBaker::faultFound, this, [this](const QString& layer, const BakeFault& fault) {
        const ColorLayer* chosen = m_workbench.document().project().layer(m_chosen);
        if (!m_dialog.isShowing(BakePage::Vertex) || !chosen || chosen->name != layer)
            m_workbench.showStatus(
                tr("%1 Double-click the layer \"%2\" for a cure.").arg(asSentence(fault.cause()), layer));
    });
    connect(m_adviser, &BakeAdviser::learned, this, &BakeEditor::refresh);
    connect(&adder, &LayerAdder::dialogWanted, this, &BakeEditor::open);
    connect(&adder, &LayerAdder::draftRequested, this, [this] {
        m_dialog.open(BakePage::Vertex);
        m_isDrafting = true;
        m_baker.leaveNewLayers();
        refresh();
    });
    refresh();
}

void BakeEditor::addActions()
{
    QAction* show =
        m_workbench.addAction(Place::Bake, {tr("Bake &Vertex Colours…"), tr("Bake occlusion or light into the sculpt"),
                                            QKeySequence("Ctrl+B")});
    show->setIconText(tr("Bake"));
    m_workbench.addTool(ToolPlace::Bake, show, Icon::Bake);
    connect(show, &QAction::triggered, this, &BakeEditor::open);
    m_bakeNow = m_workbench.addAction(
        Place::Bake, {tr("Bake &Now"), tr("Bake the chosen layer again, or the new one that the Bake dialog shows"),
                      QKeySequence("Ctrl+Return")});
    connect(m_workbench.needScene(m_bakeNow), &QAction::triggered, this, &BakeEditor::bakeNow);
}

void BakeEditor::connectPage()
{
    BakeForm* form = &m_page->form();
    connect(form, &BakeForm::edited, this, [this](const BakeSettings& settings) {
        LayerPlan plan = shownPlan();
        plan.settings = settings;
        change(plan);
    });
    connect(form, &BakeForm::finished, &m_baker, &LayerBaker::finishChange);
    connect(form, &BakeForm::presetChosen, this, [this](BakePreset preset) {
        m_adder.withPreset(shownPlan(), preset, [this](const LayerPlan& plan) { changeOnce(plan); });
    });
    connect(form, &BakeForm::lookRequested, this, [this] {
        LayerPlan plan = shownPlan();
        plan.look = m_workbench.document().look();
        plan.camera = m_workbench.viewport().camera();
        changeOnce(plan);
    });
    connect(m_lights, &LightingTool::edited, this, [this](const LightRig& rig) {
        if (std::optional<LayerPlan> plan = litPlan()) {
            plan->lighting = rig.lighting;
            plan->levels = rig.levels.value_or(LightLevels());
            change(*plan);
        }
    });
    connect(m_lights, &LightingTool::finished, &m_baker, &LayerBaker::finishChange);
    connect(m_lights, &LightingTool::glowChanged, this, [this] {
        if (const std::optional<LayerPlan> plan = chosenPlan())
            m_baker.follow({plan->id});
    });
    connect(m_page, &VertexPage::presetChosen, &m_adder, &LayerAdder::addPreset);
    connect(m_page, &VertexPage::kindChosen, this, [this](BakeMode mode) {
        m_workbench.document().amend([&](Project& project) { rememberPlan(project, m_adder.newPlan(mode)); });
    });
    connect(m_page, &VertexPage::bakeRequested, this, &BakeEditor::bakeNow);
    connect(m_page, &VertexPage::cancelRequested, &m_baker, &LayerBaker::cancel);
    connect(m_page, &VertexPage::cureAccepted, this, &BakeEditor::cureFault);
    connect(m_page, &VertexPage::subdivisionAccepted, this, [this] {
        LayerPlan plan = shownPlan();
        plan.settings.longestEdge = m_suggestedEdge;
        changeOnce(plan);
        if (plan.id == LayerId{})
            bakeNow();
    });
}

void BakeEditor::open()
{
    m_isDrafting = false;
    m_dialog.open(BakePage::Vertex);
    refresh();
}

void BakeEditor::setPanelShown(bool shown)
{
    m_isPanelShown = shown;
    showLights();
}

std::optional<LayerPlan> BakeEditor::chosenPlan() const
{
    if (std::optional<LayerPlan> coming = m_baker.chosenNewPlan())
        return coming;
    return m_isDrafting ? std::nullopt : m_baker.planOf(m_chosen);
}

LayerPlan BakeEditor::draftPlan() const
{
    LayerPlan plan = nextPlan(m_workbench.document().project(), m_workbench.viewport().camera());
    plan.id = {};
    return plan;
}

LayerPlan BakeEditor::shownPlan() const
{
    const std::optional<LayerPlan> chosen = chosenPlan();
    return chosen ? *chosen : draftPlan();
}

std::optional<LayerPlan> BakeEditor::litPlan() const
{
    const LayerPlan shown = shownPlan();
    if (shown.settings.facts().usesLighting && (shown.id != LayerId{} || m_dialog.isShowing(BakePage::Vertex)))
        return shown;
    LayerId topmost{};
    for (const ColorLayer* layer : shownLayers(m_workbench.document().project()))
        topmost = layer->bake->settings.facts().usesLighting ? layer->id : topmost;
    return m_baker.planOf(topmost);
}

void BakeEditor::change(const LayerPlan& plan)
{
    if (plan.id != LayerId{})
        return m_baker.change(plan);
    Document& document = m_workbench.document();
    document.amend([&](Project& project) { project.bake = plan.settings; });
    document.edit(
        tr("Change Lighting"), [&](Project& project) { project.lighting = plan.lighting; }, Gesture::Drag);
}

void BakeEditor::changeOnce(const LayerPlan& plan)
{
    change(plan);
    m_baker.finishChange();
}

void BakeEditor::bakeNow()
{
    if (const std::optional<LayerPlan> chosen = chosenPlan()) {
        if (!m_baker.isBaking(chosen->id))
            m_baker.bakeAgain({chosen->id});
        return;
    }
    LayerPlan plan = draftPlan();
    plan.id = newLayerId();
    // A setup says how its first layer mixes. A later one must suit the stack.
    if (!m_workbench.document().project().layers.empty())
        plan.shape = m_adder.newPlan(plan.settings.mode).shape;
    m_adder.add(plan);
}

void BakeEditor::cureFault()
{
    const Document& document = m_workbench.document();
    const ColorLayer* layer = document.project().layer(m_chosen);
    const std::optional<BakeFault> fault = layer ? m_baker.faultOf(*layer) : std::nullopt;
    if (!fault)
        return;
    LayerPlan plan = planOf(*layer);
    const bool isLit = plan.settings.facts().usesLighting;
    switch (fault->remedy().action) {
    case BakeRemedy::Action::ScaleLights:
        for (const LightGroup& group : layer->bake->groups)
            plan.levels[group.label].strength *= fault->gain;
        return changeOnce(plan);
    case BakeRemedy::Action::UseClay:
        plan.settings.albedo = clayColor;
        return changeOnce(plan);
    case BakeRemedy::Action::UseDaylight:
        if (!isLit)
            return m_adder.addPreset(BakePreset::Daylight);
        return m_adder.withPreset(plan, BakePreset::Daylight, [this](const LayerPlan& lit) { changeOnce(lit); });
    case BakeRemedy::Action::AddLamp:
        break;
    }
    if (!isLit) {
        plan.id = newLayerId();
        plan.name.clear();
        plan.settings = presetSettings(BakePreset::Studio, plan.settings);
        plan.shape = {};
    }
    plan.lighting.lights.push_back(lampInTheMiddle(document.scene()));
    // Black occlusion would hide the lamp's light, so the lamp takes its place.
    isLit ? changeOnce(plan)
          : m_baker.add(plan, [black = layer->id](Project& project) { removeLayer(project, black); });
}

void BakeEditor::refresh()
{
    showLights();
    m_page->watch(m_baker.progress());
    if (!m_dialog.isShowing(BakePage::Vertex))
        return;
    const Document& document = m_workbench.document();
    const LayerPlan plan = shownPlan();
    const ColorLayer* layer = document.project().layer(plan.id);
    BakeAdviser::Advice advice = m_adviser->adviceOn(plan);
    if (const QString warning = m_adder.warningOf(plan.lighting.sky);
        !warning.isEmpty() && plan.settings.facts().usesLighting)
        advice.warnings << asSentence(warning);
    m_suggestedEdge = advice.longestEdge;

    m_page->setSceneOpen(!document.scene().empty());
    const QString name = layer ? layer->name : plan.label();
    m_page->showLayer(plan.id == LayerId{} ? std::nullopt : std::optional(name), plan.settings.mode);
    m_page->form().setSettings(plan.settings, advice.surface);
    m_page->suggestLongestEdge(advice.longestEdge);
    m_page->setWarnings(advice.warnings);
    const std::optional<BakeFault> fault = layer && !m_baker.isBaking(plan.id) ? m_baker.faultOf(*layer) : std::nullopt;
    m_page->showFault(fault ? asSentence(fault->cause()) : QString(), fault ? fault->remedy().button : QString());
}

void BakeEditor::showLights()
{
    const Project& project = m_workbench.document().project();
    const bool isInReach =
        m_dialog.isShowing(BakePage::Vertex) || (m_isPanelShown && !m_dialog.isShowing(BakePage::Matcap));
    m_baker.keepRays(isInReach);
    const std::optional<LayerPlan> plan = isInReach ? litPlan() : std::nullopt;
    const ColorLayer* layer = plan ? project.layer(plan->id) : nullptr;
    // A ball that moved no light on show would puzzle.
    const bool isSeen =
        !layer
        || (project.solo ? project.active == layer->id
                         : project.activeLayer() && layer->visible && project.look.show != Show::Matcap);
    m_lights->showGizmos(plan && isSeen);
    if (!plan)
        return;
    LightRig rig{plan->lighting};
    if (plan->id != LayerId{})
        rig.levels = plan->levels;
    if (layer)
        rig.emitters = emitterLabels(*layer);
    const bool emits = hasEmitters(m_workbench.document().scene()) || hasEmitters(sceneOfFiles(project.occluders));
    m_lights->show(rig, settledSky({}, emits ? OtherLight::Emitters : OtherLight::NoEmitters));
}

}  // namespace claylight
