#include "app/bake/LayerStack.h"

#include "app/Workbench.h"
#include "app/bake/VertexBaker.h"
#include "render/base/Parallel.h"
#include "render/image/Color.h"
#include "widgets/bake/StackPanel.h"

#include <QAction>
#include <QDockWidget>
#include <QMainWindow>
#include <QTimer>

namespace claylight {
namespace {

/// One channel of the mixed colours, as greys that show the numbers which an export of data would hold.
std::vector<VertexColors> channelAlone(const Scene& scene, ColorChannel channel)
{
    std::vector<VertexColors> layers;
    for (const SceneItem& item : scene.items) {
        Buffer<glm::vec4> greys = item.mixed ? *item.mixed : StackedColors(item.model->mesh).colors;
        parallelFor(greys.size(), [&](size_t vertex) {
            greys[vertex] = {glm::vec3(linearFromSrgb(greys[vertex][int(channel) - int(ColorChannel::Red)])), 1};
        });
        layers.push_back(std::make_shared<const Buffer<glm::vec4>>(std::move(greys)));
    }
    return layers;
}

}  // namespace

LayerStack::LayerStack(Workbench& workbench, VertexBaker& baker)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_document(workbench.document())
    , m_panel(new StackPanel)
    , m_dock(workbench.addDock("layers", tr("Layers"), m_panel, Qt::LeftDockWidgetArea))
{
    m_dock->hide();
    addActions(baker);
    connectPanel();
    connect(&m_document, &Document::projectChanged, this, &LayerStack::refresh);
    connect(&m_document, &Document::opened, this, [this] { viewChannel(ColorChannel::Rgb); });
    connect(&m_document, &Document::sceneChanged, this, [this] {
        if (m_viewed != ColorChannel::Rgb)
            viewChannel(m_viewed);
    });
    // The layout that is restored next may have the panel in front of the library, with nothing in it.
    QTimer::singleShot(0, this, [this] {
        if (!m_hadLayers)
            m_dock->hide();
    });
    refresh();
}

void LayerStack::addActions(VertexBaker& baker)
{
    const auto add = [this](const ActionText& text, const std::function<void()>& work) {
        QAction* action = m_workbench.addAction(Place::BakeLayers, text);
        connect(action, &QAction::triggered, this, work);
        m_panel->addLayerAction(action);
        return action;
    };
    const auto move = [this](int steps) {
        return [this, steps] {
            edit(tr("Move Layer"), [steps](Project& project) { moveLayer(project, project.active, steps); });
        };
    };
    m_actions = {
        add({tr("Move Layer &Up"), tr("Lay the chosen layer over the next")}, move(1)),
        add({tr("Move Layer Do&wn"), tr("Lay the chosen layer under the next")}, move(-1)),
        add({tr("&Delete Layer"), tr("Delete the chosen layer")},
            [this] { edit(tr("Delete Layer"), [](Project& project) { removeLayer(project, project.active); }); }),
        add({tr("Bake &Layer Again"), tr("On the mesh as it is now, with the layer's own settings and lights")},
            [this, &baker] { baker.bakeAgain({m_document.project().active}); })};
    m_bakeAll =
        add({tr("Bake &All Layers Again"), tr("On the mesh as it is now, each with its own settings and lights"),
             QKeySequence("Ctrl+Shift+Return")},
            [this, &baker] {
                std::vector<LayerId> all;
                for (const ColorLayer& layer : m_document.project().layers)
                    all.push_back(layer.id);
                baker.bakeAgain(all);
            });
}

void LayerStack::connectPanel()
{
    connect(m_panel, &StackPanel::chosen, this, [this](int index) {
        edit(
            tr("Switch Layer"),
            [index](Project& project) { project.active = index < 0 ? LayerId{} : project.layers.at(size_t(index)).id; },
            Gesture::Drag);
    });
    connect(m_panel, &StackPanel::visibilityChosen, this, [this](int index, bool visible) {
        edit(visible ? tr("Show Layer") : tr("Hide Layer"), [=](Project& project) {
            ColorLayer& layer = project.layers.at(size_t(index));
            layer.visible = visible;
            if (visible && (!project.activeLayer() || !fitsShownMeshes(project, layer)))
                project.active = layer.id;
        });
    });
    connect(m_panel, &StackPanel::renamed, this, [this](int index, const QString& name) {
        edit(tr("Rename Layer"), [&](Project& project) { project.layers.at(size_t(index)).name = name; });
    });
    connect(m_panel, &StackPanel::shapeEdited, this, [this](const LayerShape& shape) {
        if (m_document.project().activeLayer())
            edit(
                tr("Shape Layer"), [&](Project& project) { project.layer(project.active)->shape = shape; },
                Gesture::Drag);
    });
    connect(m_panel, &StackPanel::shapeFinished, &m_document, &Document::endGesture);
    connect(m_panel, &StackPanel::channelViewed, this, &LayerStack::viewChannel);
    connect(m_panel, &StackPanel::bakeAllRequested, m_bakeAll, &QAction::trigger);
}

void LayerStack::edit(const QString& text, const Document::Change& change, Gesture gesture)
{
    const auto withShow = [&](Project& project) {
        const bool lit = showsLight(project);
        change(project);
        if (showsLight(project) != lit)
            project.look.show = lit ? Show::Both : Show::Colors;
    };
    m_document.edit(text, withShow, gesture);
}

void LayerStack::refresh()
{
    const Project& project = m_document.project();
    StackState state;
    for (const ColorLayer& layer : project.layers) {
        QString absence;
        if (layer.outdated())
            absence = tr("Baked before the mesh changed. Choose it to see it on the earlier mesh, or bake it again.");
        else if (layer.holdsEarlierPaint())
            absence = tr("Baked before the mesh was painted again. Bake it again to take the new paint.");
        else if (!fitsShownMeshes(project, layer))
            absence = tr("Baked on a mesh that was divided differently. Choose it to see it.");
        if (layer.id == project.active) {
            state.chosen = int(state.rows.size());
            state.shape = layer.shape;
        }
        state.rows.push_back({layer.name, layer.visible, absence});
        state.outdated = state.outdated || layer.outdated() || layer.holdsEarlierPaint();
    }
    m_panel->setState(state);
    for (QAction* action : m_actions)
        action->setEnabled(state.chosen >= 0);
    m_bakeAll->setEnabled(!state.rows.empty());
    if ((!state.rows.empty() && !m_hadLayers) || (state.outdated && !m_wasOutdated))
        reveal();
    else if (state.rows.empty() && m_hadLayers)
        m_dock->hide();
    m_hadLayers = !state.rows.empty();
    m_wasOutdated = state.outdated;
}

void LayerStack::reveal()
{
    // The panel becomes a tab of the dock that is there, since two docks would leave neither enough room.
    QMainWindow& window = m_workbench.window();
    for (QDockWidget* other : window.findChildren<QDockWidget*>()) {
        if (m_dock->isHidden() && other->isVisible() && window.dockWidgetArea(other) == window.dockWidgetArea(m_dock)) {
            window.tabifyDockWidget(other, m_dock);
            break;
        }
    }
    m_dock->show();
    m_dock->raise();
}

void LayerStack::viewChannel(ColorChannel channel)
{
    m_viewed = channel;
    m_panel->setViewedChannel(channel);
    m_viewing = {};
    if (channel == ColorChannel::Rgb)
        return m_document.preview(this, {});
    m_viewing = m_workbench.jobs().start(
        {}, [scene = m_document.scene(), channel](const Progress&) { return channelAlone(scene, channel); },
        [this](std::vector<VertexColors> layers) {
            m_document.preview(this, {nullptr, std::move(layers), Show::Colors});
        });
}

}  // namespace claylight
