#include "app/bake/ColorLayers.h"

#include "app/Workbench.h"
#include "widgets/bake/LayerPanel.h"

#include <QAction>

namespace claylight {

ColorLayers::ColorLayers(Workbench& workbench, LayerPanel& panel)
    : QObject(&workbench)
    , m_document(workbench.document())
    , m_panel(panel)
    , m_beforeAction(workbench.addAction(
          Place::BakeLayers, {tr("Show &Before Baking"), tr("Flip between the paint and the bake"), QKeySequence("B")}))
{
    m_beforeAction->setCheckable(true);
    connect(m_beforeAction, &QAction::triggered, this, [this](bool before) {
        const auto flip = [this, before](Project& project) {
            returnToLayer(project, before                       ? LayerId{}
                                   : project.layer(m_lastShown) ? m_lastShown
                                                                : project.layers.back().id);
        };
        // Flipping to and fro is one step, and none if it ends where it began.
        m_document.edit(tr("Switch Layer"), flip, Gesture::Drag);
    });
    connect(&m_document, &Document::projectChanged, this, &ColorLayers::refresh);
    connectPanel();
    refresh();
}

void ColorLayers::connectPanel()
{
    const auto editActive = [this](const QString& text, const auto& change, Gesture gesture) {
        if (m_document.project().activeLayer())
            m_document.edit(
                text, [&](Project& project) { change(*project.layer(project.active)); }, gesture);
    };
    connect(&m_panel, &LayerPanel::layerChosen, this,
            [this](int index) { choose(index < 0 ? LayerId{} : m_document.project().layers.at(size_t(index)).id); });
    connect(&m_panel, &LayerPanel::aloneChosen, this, [this](bool alone) {
        m_document.edit(tr("Show Layer"),
                        [&](Project& project) { project.look.show = alone ? Show::Colors : Show::Both; });
    });
    connect(&m_panel, &LayerPanel::renamed, this, [editActive](const QString& name) {
        editActive(
            tr("Rename Layer"), [&](ColorLayer& layer) { layer.name = name; }, Gesture::Single);
    });
    connect(&m_panel, &LayerPanel::removeRequested, this, [this] {
        m_document.edit(tr("Delete Layer"), [](Project& project) { removeLayer(project, project.active); });
    });
    connect(&m_panel, &LayerPanel::mixEdited, this, [editActive](const LightMix& mix) {
        editActive(
            tr("Mix Lights"), [&](ColorLayer& layer) { layer.mix = mix; }, Gesture::Drag);
    });
    connect(&m_panel, &LayerPanel::mixFinished, &m_document, &Document::endGesture);
}

void ColorLayers::choose(LayerId id)
{
    m_document.edit(
        tr("Switch Layer"), [id](Project& project) { activateLayer(project, id); }, Gesture::Drag);
}

void ColorLayers::refresh()
{
    const Project& project = m_document.project();
    LayerPanelState panel;
    for (const ColorLayer& layer : project.layers)
        panel.layers << (layer.outdated() ? tr("%1 (earlier mesh)").arg(layer.name) : layer.name);
    panel.alone = project.look.show == Show::Colors;
    if (const ColorLayer* layer = project.activeLayer()) {
        m_lastShown = layer->id;
        panel.shown = int(layer - project.layers.data());
        panel.name = layer->name;
        panel.bounceSteps = layer->bake->bounceSteps();
        panel.mix = layer->mix;
        for (const LightGroup& group : layer->bake->groups) {
            if (layer->bake->settings.facts().usesLighting)
                panel.groups << group.label;
        }
    }
    m_panel.setState(panel);
    m_panel.setVisible(!project.layers.empty());
    m_beforeAction->setEnabled(!project.layers.empty());
    m_beforeAction->setChecked(!project.layers.empty() && panel.shown < 0);
}

}  // namespace claylight
