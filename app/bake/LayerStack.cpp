#include "app/bake/LayerStack.h"

#include "app/Workbench.h"
#include "app/bake/LayerAdder.h"
#include "app/bake/LayerBaker.h"
#include "app/bake/ShowModes.h"
#include "render/project/LayerThumbnails.h"
#include "render/project/Staleness.h"
#include "widgets/layers/LayerList.h"
#include "widgets/layers/LayersPanel.h"

#include <QAction>
#include <QDockWidget>

namespace claylight {
namespace {

LayerRowState rowOf(const Project& project, const ColorLayer& layer)
{
    LayerRowState row{layer.id, layer.name, layer.visible, project.solo && layer.id == project.active, layer.shape};
    row.isFill = layer.bake->settings.mode == BakeMode::Fill;
    const auto say = [&row](const QString& status, const QString& reason) {
        row.status = status;
        row.reason = reason;
        return row;
    };
    switch (stalenessOf(project, layer)) {
    case Staleness::Mesh:
        return say(
            Text::tr("stale"),
            Text::tr("Baked before the mesh changed. Choose it to see it on the earlier mesh, or bake it again."));
    case Staleness::Paint:
        return say(Text::tr("stale"),
                   Text::tr("Baked before the mesh was painted again. Bake it again to take the new paint."));
    case Staleness::Underpaint:
        return say(Text::tr("stale"),
                   Text::tr("Its light bounced off other colours than are under it now. Bake it again."));
    case Staleness::None:
        break;
    }
    if (project.activeLayer() && !fitsShownMeshes(project, layer))
        return say(Text::tr("other mesh"),
                   Text::tr("Baked on a mesh that was divided differently. Choose it to see it."));
    if (layer.visible && isCovered(project, layer))
        return say(Text::tr("covered"),
                   Text::tr("A layer above it replaces it. Drag it above that one, or change that one's blend."));
    return row;
}

}  // namespace

LayerStack::LayerStack(Workbench& workbench, LayerBaker& baker, LayerAdder& adder, ShowModes& modes, QAction* bakeNow)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_document(workbench.document())
    , m_baker(baker)
    , m_modes(modes)
    , m_panel(new LayersPanel(adder.menu(), adder.repeatAction()))
    , m_dock(workbench.addDock("layers", tr("Layers"), m_panel, Qt::RightDockWidgetArea))
{
    addActions(bakeNow);
    connectPanel();
    connect(&m_document, &Document::projectChanged, this, &LayerStack::refresh);
    connect(&baker, &LayerBaker::changed, this, &LayerStack::refresh);
    connect(m_dock, &QDockWidget::visibilityChanged, this, [this](bool shown) {
        m_isShown = shown;
        drawThumbnails();
        Q_EMIT shownChanged(shown);
    });
    connect(&m_document, &Document::sceneReplaced, this, [this] {
        m_drawing = {};
        m_thumbnails = nullptr;
        m_panel->list().setThumbnails({});
    });
    refresh();
}

void LayerStack::addActions(QAction* bakeNow)
{
    const auto add = [this](const ActionText& text, const std::function<void()>& work) {
        QAction* action = m_workbench.addAction(Place::BakeLayers, text);
        // The library has some of these keys too.
        action->setShortcutContext(Qt::WidgetShortcut);
        connect(action, &QAction::triggered, this, work);
        m_panel->addLayerAction(action);
        return action;
    };
    const auto move = [this](int steps) {
        return [this, steps] {
            edit(tr("Move Layer"), [steps](Project& project) {
                moveLayer(project, project.active, int(project.activeLayer() - project.layers.data()) + steps);
            });
        };
    };
    m_actions = {
        add({tr("&Rename Layer"), tr("Give the chosen layer another name"), Qt::Key_F2},
            [this] {
                reveal();
                m_panel->list().startRenaming();
            }),
        add({tr("Du&plicate Layer"), tr("Copy the chosen layer, with its bake"), tr("Ctrl+D")},
            [this] { edit(tr("Duplicate Layer"), [](Project& project) { duplicateLayer(project, project.active); }); }),
        add({tr("Move Layer &Up"), tr("Lay the chosen layer over the next"), tr("Ctrl+Up")}, move(1)),
        add({tr("Move Layer Do&wn"), tr("Lay the chosen layer under the next"), tr("Ctrl+Down")}, move(-1)),
        add({tr("&Delete Layer"), tr("Delete the chosen layer"), QKeySequence::Delete},
            [this] { edit(tr("Delete Layer"), [](Project& project) { removeLayer(project, project.active); }); })};
    m_panel->addLayerAction(bakeNow);
    m_bakeAll = add({tr("Bake A&ll Layers Again"),
                     tr("On the mesh as it is now, each with its own settings and lights"), tr("Ctrl+Shift+Return")},
                    [this] {
                        std::vector<LayerId> all;
                        for (const ColorLayer& layer : m_document.project().layers)
                            all.push_back(layer.id);
                        m_baker.bakeAgain(all);
                    });
    m_bakeAll->setShortcutContext(Qt::WindowShortcut);
}

void LayerStack::connectPanel()
{
    const LayerList* list = &m_panel->list();
    connect(list, &LayerList::chosen, this, [this](LayerId id) {
        m_document.amend([id](Project& project) { chooseLayer(project, id); });
        m_baker.leaveNewLayers();
    });
    connect(list, &LayerList::opened, this, &LayerStack::layerOpened);
    connect(list, &LayerList::soloChosen, &m_modes, &ShowModes::solo);
    connect(list, &LayerList::visibilityChosen, this, [this](LayerId id, bool visible) {
        edit(visible ? tr("Show Layer") : tr("Hide Layer"), [=](Project& project) {
            ColorLayer* layer = project.layer(id);
            (layer ? layer->visible : project.paintVisible) = visible;
            if (layer && visible && (!project.activeLayer() || !fitsShownMeshes(project, *layer)))
                project.active = id;
        });
    });
    connect(list, &LayerList::renamed, this, [this](LayerId id, const QString& name) {
        edit(tr("Rename Layer"), [&](Project& project) {
            if (ColorLayer* layer = project.layer(id))
                layer->name = name;
        });
    });
    connect(list, &LayerList::moved, this, [this](LayerId id, int place) {
        edit(tr("Move Layer"), [=](Project& project) { moveLayer(project, id, place); });
    });
    connect(m_panel, &LayersPanel::shapeEdited, this, [this](LayerId id, const LayerShape& shape) {
        m_baker.leaveNewLayers();
        if (m_document.project().layer(id))
            edit(
                tr("Mix Layer"), [&](Project& project) { project.layer(id)->shape = shape; }, Gesture::Drag);
    });
    connect(m_panel, &LayersPanel::shapeFinished, this, [this] {
        m_document.endGesture();
        m_baker.followUnderpaint();
    });
    connect(m_panel, &LayersPanel::bakeAllRequested, m_bakeAll, &QAction::trigger);
}

void LayerStack::edit(const QString& text, const Document::Change& change, Gesture gesture)
{
    const auto withShow = [&](Project& project) {
        const bool wasLit = showsLight(project);
        change(project);
        suitShow(project, wasLit);
    };
    m_document.edit(text, withShow, gesture);
    if (gesture == Gesture::Single)
        m_baker.followUnderpaint();
}

void LayerStack::refresh()
{
    const Project& project = m_document.project();
    std::vector<LayerRowState> rows;
    if (!project.files.empty())
        rows.push_back({{}, tr("Paint"), project.paintVisible, !project.layers.empty() && !project.activeLayer()});
    bool isStale = false;
    for (const ColorLayer& layer : project.layers) {
        LayerRowState& row = rows.emplace_back(rowOf(project, layer));
        if (m_baker.isBaking(layer.id))
            std::tie(row.status, row.reason) = std::pair(tr("baking…"), QString());
        else
            isStale = isStale || layer.outdated() || layer.holdsEarlierPaint();
    }
    const std::vector<LayerPlan> coming = m_baker.newPlans();
    for (const LayerPlan& plan : coming)
        rows.push_back(
            {.id = plan.id, .name = plan.label(), .shape = plan.shape, .status = tr("baking…"), .exists = false});
    m_panel->setState(rows, project.active, isStale);
    for (QAction* action : m_actions)
        action->setEnabled(project.activeLayer() != nullptr);
    m_bakeAll->setEnabled(!project.layers.empty());
    const bool isMoreComing = coming.size() > std::exchange(m_coming, coming.size());
    if ((!std::exchange(m_wasStale, isStale) && isStale) || isMoreComing)
        reveal();
    drawThumbnails();
}

void LayerStack::reveal()
{
    m_dock->show();
    m_dock->raise();
}

void LayerStack::drawThumbnails()
{
    const Project& project = m_document.project();
    // A running job is left to finish: cancelling each for the next would show nothing during a drag.
    if (!m_isShown || project.files.empty() || m_drawing.running())
        return;
    decltype(m_drawn) wanted;
    for (const ColorLayer& layer : project.layers)
        wanted.emplace_back(layer.id, stateOf(layer), layer.visible);
    const bool fit = m_thumbnails && m_thumbnails->fit(project);
    if (fit && wanted == m_drawn && project.paintVisible == m_drawnWithPaint)
        return;
    m_drawn = std::move(wanted);
    m_drawnWithPaint = project.paintVisible;
    const auto work = [project, known = fit ? m_thumbnails : nullptr](const Progress& progress) {
        const auto thumbnails = known ? known : std::make_shared<const LayerThumbnails>(project, progress);
        return std::pair(thumbnails, thumbnails->draw(project, progress));
    };
    m_drawing = m_workbench.jobs().start({}, work, [this](const auto& drawn) {
        m_thumbnails = drawn.first;
        m_panel->list().setThumbnails(drawn.second);
        drawThumbnails();
    });
}

}  // namespace claylight
