#include "app/bake/LayerAdder.h"

#include "app/Workbench.h"
#include "app/bake/LayerBaker.h"
#include "render/project/Recipes.h"
#include "render/project/file/OpenRecipe.h"
#include "render/project/file/SaveProject.h"
#include "widgets/PlainText.h"
#include "widgets/viewport/Viewport.h"

#include <QFileDialog>
#include <QMainWindow>
#include <QMenu>

namespace claylight {

LayerAdder::LayerAdder(Workbench& workbench, LayerBaker& baker)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_baker(baker)
    , m_menu(new QMenu(tr("&Add Layer"), &workbench.window()))
{
    m_menu->setToolTipsVisible(true);
    workbench.addAction(Place::Bake, m_menu->menuAction());
    for (const BakePreset preset : {BakePreset::Daylight, BakePreset::Studio, BakePreset::Matcap})
        addEntry(presetLabel(preset), describePreset(preset), [this, preset] { addPreset(preset); });
    m_menu->addSeparator();
    const auto addKind = [this](BakeMode mode, const QString& text, const QString& toolTip) {
        addEntry(text, toolTip, [this, mode] {
            add(newPlan(mode));
            if (factsOf(mode).usesLighting)
                Q_EMIT dialogWanted();
        });
    };
    addKind(BakeMode::Occlusion, tr("Occlusion"), describePreset(BakePreset::Occlusion));
    addKind(BakeMode::Illumination, tr("Light"), tr("A sky and lights of your own, with shadows and bounces"));
    addKind(BakeMode::Curvature, tr("Curvature"), tr("Lightens ridges and darkens creases"));
    addKind(BakeMode::Thickness, tr("Thickness"), tr("Dark where the body is thin"));
    addKind(BakeMode::Matcap, tr("Matcap Look"), tr("The matcap as you see it from here, highlights and all"));
    addKind(BakeMode::Fill, tr("Colour Fill"),
            tr("One colour, for the selected parts or for all. Light falls on it and bounces off it."));
    addKind(BakeMode::Height, tr("Height Gradient"), tr("From dark at the bottom to light at the top"));
    m_menu->addSeparator();
    addEntry(tr("Set Up First…"), tr("Choose a new layer's settings before it is baked"),
             [this] { Q_EMIT draftRequested(); });
    addEntry(tr("Layers of a Project…"),
             tr("Bake another project's layers here, with its lights scaled to this sculpt"),
             [this] { chooseRecipe(); });

    Document& document = workbench.document();
    m_repeat = m_menu->addAction(tr("Bake the Same Layers"), this,
                                 [this, &document] { bakeRecipe(document.project().recipe); });
    const auto offer = [this, &document] {
        const Project& project = document.project();
        QStringList names;
        for (const LayerPlan& plan : project.recipe.layers)
            names << plan.name;
        m_repeat->setToolTip(plainToolTip(names.isEmpty()
                                              ? tr("Bake the layers of the sculpt that was open before")
                                              : tr("As on %1: %2").arg(project.recipe.source, names.join(", "))));
        m_repeat->setEnabled(!names.isEmpty() && !project.files.empty() && project.layers.empty()
                             && !m_baker.isBaking());
    };
    connect(&document, &Document::projectChanged, this, offer);
    connect(&baker, &LayerBaker::changed, this, offer);
    connect(&document, &Document::sceneReplaced, this, [this] { m_job = {}; });
    offer();
}

QAction* LayerAdder::addEntry(const QString& text, const QString& toolTip, const std::function<void()>& work)
{
    QAction* action = m_menu->addAction(text, this, work);
    action->setToolTip(plainToolTip(toolTip));
    return m_workbench.needScene(action);
}

LayerPlan LayerAdder::newPlan(BakeMode mode) const
{
    return newLayer(m_workbench.document().project(), mode, m_workbench.viewport().camera());
}

void LayerAdder::add(const LayerPlan& plan)
{
    // The tint moves into the fill, or it would colour the sculpt twice.
    const auto takeTint = [plan](Project& project) {
        if (plan.settings.mode == BakeMode::Fill && plan.shape.light == project.look.diffuse.tint)
            project.look.diffuse.tint = glm::vec3(1);
    };
    m_baker.add(plan, takeTint);
}

void LayerAdder::addPreset(BakePreset preset)
{
    withPreset(newPlan(presetSettings(preset, {}).mode), preset, [this](const LayerPlan& plan) { add(plan); });
}

void LayerAdder::withPreset(const LayerPlan& plan, BakePreset preset, const std::function<void(const LayerPlan&)>& use)
{
    const Document& document = m_workbench.document();
    const auto choose = [=, scene = document.scene(), look = document.look(),
                         orbit = m_workbench.viewport().camera().orbit](const Progress& progress) {
        return claylight::withPreset(plan, preset, scene, look, orbit, progress);
    };
    const auto done = [this, use](const PresetLayer& chosen) {
        m_warned = chosen.plan.lighting.sky;
        m_warning = chosen.warning;
        use(chosen.plan);
    };
    if (preset == BakePreset::Matcap)
        m_job = m_workbench.jobs().start({tr("Finding the matcap's light")}, choose, done);
    else
        done(choose({}));
}

void LayerAdder::chooseRecipe()
{
    const Document& document = m_workbench.document();
    const QString beside = document.path().isEmpty() ? document.project().files.front().model->path : document.path();
    const QString path =
        QFileDialog::getOpenFileName(&m_workbench.window(), tr("Bake the Layers of a Project"),
                                     QFileInfo(beside).path(), tr("Claylight projects (*.%1)").arg(projectSuffix));
    if (!path.isEmpty())
        m_job = m_workbench.jobs().start(
            {tr("Reading %1").arg(QFileInfo(path).fileName())},
            [path](const Progress& progress) { return openRecipe(path, progress); },
            [this](const StackRecipe& recipe) { bakeRecipe(recipe); });
}

void LayerAdder::bakeRecipe(const StackRecipe& recipe)
{
    const FittedRecipe fitted = fitRecipe(recipe, sceneOfFiles(m_workbench.document().project().files));
    QStringList warnings;
    for (const QString& warning : fitted.warnings)
        warnings << asSentence(warning);
    if (!warnings.isEmpty())
        m_workbench.showError(warnings.join("\n\n"));
    if (!fitted.plans.empty())
        m_baker.bake({.text = tr("Add Layers"),
                      .plans = fitted.plans,
                      .place = LayerPlace::OnTop,
                      .also = [recipe](Project& project) { prepareForRecipe(project, recipe); }});
}

}  // namespace claylight
