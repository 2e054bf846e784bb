#include "app/bake/ColorLayers.h"

#include "app/ValueCommand.h"
#include "app/Workbench.h"
#include "widgets/bake/LayerPanel.h"

#include <QAction>

namespace claylight {
namespace {

/// Whether the model has the vertices of one that some layer was baked from or subdivided into, as it still has after
/// a part was flipped.
bool isKnown(const std::vector<ColorLayer>& layers, size_t item, const ModelPtr& model)
{
    const auto matches = [&](const ModelPtr& other) {
        return other->path == model->path && other->mesh.positions.size() == model->mesh.positions.size();
    };
    return std::ranges::any_of(layers, [&](const ColorLayer& layer) {
        return item < layer.sources.size() && (matches(layer.sources[item]) || matches(layer.mixed.items[item].model));
    });
}

/// Gives the artist's own topology back.
void undoSubdivision(Scene& scene, const ColorLayer& layer)
{
    for (size_t i = 0; i < std::min(scene.items.size(), layer.sources.size()); ++i) {
        if (scene.items[i].model == layer.mixed.items[i].model)
            scene.items[i].model = layer.sources[i];
    }
}

}  // namespace

ColorLayers::ColorLayers(Workbench& workbench, LayerPanel& panel)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_panel(panel)
    , m_beforeAction(workbench.addAction(
          Place::BakeLayers, {tr("Show &Before Baking"), tr("Flip between the paint and the bake"), QKeySequence("B")}))
{
    m_beforeAction->setCheckable(true);
    connect(m_beforeAction, &QAction::triggered, this,
            [this](bool before) { choose(before ? -1 : std::clamp(m_lastShown, 0, int(m_layers.size()) - 1)); });
    Document& document = workbench.document();
    connect(&document, &Document::sceneReplaced, this, [this, &document] {
        // Unlit colours would show the new sculpt as a flat shape.
        if (!m_layers.empty() && document.look().show == Show::Colors) {
            Look look = document.look();
            look.show = Show::Both;
            m_layers.clear();
            document.setLook(look);
        }
        m_layers.clear();
        m_wanted.reset();
        m_mixing = {};
    });
    connect(&document, &Document::sceneChanged, this, &ColorLayers::refresh);
    connect(&document, &Document::lookChanged, this, &ColorLayers::refresh);
    connectPanel();
    refresh();
}

void ColorLayers::connectPanel()
{
    connect(&m_panel, &LayerPanel::layerChosen, this, &ColorLayers::choose);
    connect(&m_panel, &LayerPanel::aloneChosen, this, [this](bool alone) {
        Look look = m_workbench.document().look();
        look.show = alone ? Show::Colors : Show::Both;
        m_workbench.document().editLook(look, tr("Show Layer"));
    });
    connect(&m_panel, &LayerPanel::renamed, this, [this](const QString& name) {
        if (State after = state(); shown()) {
            after.layers[size_t(shownIndex())].name = name;
            commit(tr("Rename Layer"), after, m_gesture++);
        }
    });
    connect(&m_panel, &LayerPanel::removeRequested, this, [this] {
        if (State after = showing(state(), -1); shown()) {
            after.layers.erase(after.layers.begin() + shownIndex());
            undoSubdivision(after.scene, *shown());
            commit(tr("Delete Layer"), after, m_gesture++);
        }
    });
    connect(&m_panel, &LayerPanel::mixEdited, this, [this](const LightMix& mix) {
        m_wanted = {mix, m_gesture};
        startMixing();
    });
    connect(&m_panel, &LayerPanel::mixFinished, this, [this] { ++m_gesture; });
}

int ColorLayers::shownIndex() const
{
    const Scene& scene = m_workbench.document().scene();
    // Newest first: a bake into one channel carries an older layer's colours for the items that it left alone.
    for (size_t index = m_layers.size(); index-- > 0;) {
        const ColorLayer& layer = m_layers[index];
        for (size_t item = 0; item < std::min(scene.items.size(), layer.mixed.items.size()); ++item) {
            const VertexColors& own = layer.mixed.items[item].layer;
            if (own && own == scene.items[item].layer && own != layer.bake->scene.items[item].layer)
                return int(index);
        }
    }
    return -1;
}

const ColorLayer* ColorLayers::shown() const
{
    const int index = shownIndex();
    return index < 0 ? nullptr : &m_layers[size_t(index)];
}

QStringList ColorLayers::unexportedNames() const
{
    QStringList names;
    for (const ColorLayer& layer : m_layers) {
        if (!*layer.exported)
            names << layer.name;
    }
    return names;
}

ColorLayers::State ColorLayers::state() const
{
    State now{m_layers, m_workbench.document().scene(), m_workbench.document().look().show};
    if (const int index = shownIndex(); index >= 0 && now.show != Show::Matcap)
        now.layers[size_t(index)].show = now.show;
    return now;
}

ColorLayers::State ColorLayers::showing(State state, int index) const
{
    for (SceneItem& item : state.scene.items)
        item.layer = nullptr;
    state.show = Show::Both;
    if (index < 0)
        return state;
    const ColorLayer& layer = state.layers[size_t(index)];
    state.show = layer.show;
    for (size_t i = 0; i < std::min(state.scene.items.size(), layer.mixed.items.size()); ++i) {
        SceneItem& item = state.scene.items[i];
        const SceneItem& baked = layer.mixed.items[i];
        const auto fits = [&] { return item.model->mesh.positions.size() == baked.model->mesh.positions.size(); };
        if (!fits() && isKnown(state.layers, i, item.model) && item.parts.size() == baked.parts.size())
            item.model = baked.model;
        if (fits() && item.model->path == baked.model->path)
            item.layer = baked.layer;
    }
    return state;
}

void ColorLayers::commit(const QString& text, const State& after, int gesture)
{
    const auto set = [this](const State& state) {
        Document& document = m_workbench.document();
        m_layers = state.layers;
        document.setScene(state.scene);
        Look look = document.look();
        look.show = state.show;
        document.setLook(look);
        refresh();
    };
    m_workbench.document().undoStack().push(new ValueCommand<State>(text, state(), after, set, gesture));
}

void ColorLayers::add(ColorLayer layer)
{
    const QString stem = layer.name;
    for (int number = 2; std::ranges::count(m_layers, layer.name, &ColorLayer::name) > 0; ++number)
        layer.name = tr("%1 %2").arg(stem).arg(number);
    State after = state();
    after.layers.push_back(std::move(layer));
    commit(tr("Bake %1").arg(stem), showing(after, int(m_layers.size())), m_gesture++);
}

void ColorLayers::choose(int index)
{
    if (index != shownIndex())
        commit(tr("Switch Layer"), showing(state(), index), m_gesture);
}

void ColorLayers::startMixing()
{
    // One at a time, and then the latest: cancelling each for the next would show nothing during a drag.
    if (m_mixing.running() || !m_wanted || !shown())
        return;
    const auto wanted = *m_wanted;
    const auto next = [this, wanted] {
        if (m_wanted == wanted)
            m_wanted.reset();
        startMixing();
    };
    m_mixing = m_workbench.jobs().start(
        {.onEnd = next},
        [bake = shown()->bake, wanted](const Progress& progress) { return mixedScene(*bake, wanted.first, progress); },
        [this, bake = shown()->bake, wanted](const Scene& mixed) {
            if (!shown() || shown()->bake != bake) {
                m_wanted.reset();
                return;
            }
            State after = state();
            ColorLayer& layer = after.layers[size_t(shownIndex())];
            layer.mix = wanted.first;
            layer.mixed = mixed;
            layer.exported = std::make_shared<bool>(false);
            commit(tr("Mix Lights"), showing(after, shownIndex()), wanted.second);
        });
}

void ColorLayers::refresh()
{
    LayerPanelState panel;
    for (const ColorLayer& layer : m_layers)
        panel.layers << layer.name;
    panel.shown = shownIndex();
    panel.alone = m_workbench.document().look().show == Show::Colors;
    if (const ColorLayer* layer = shown()) {
        m_lastShown = panel.shown;
        panel.levels = layer->bake->levelCount();
        panel.mix = m_wanted ? m_wanted->first : layer->mix;
        for (const LightChannel& channel : layer->bake->channels) {
            if (layer->bake->settings.mode == BakeMode::Illumination)
                panel.channels << channel.label;
        }
    }
    m_panel.setState(panel);
    m_panel.setVisible(!m_layers.empty());
    m_beforeAction->setEnabled(!m_layers.empty());
    m_beforeAction->setChecked(!m_layers.empty() && panel.shown < 0);
}

}  // namespace claylight
