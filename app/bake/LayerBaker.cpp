#include "app/bake/LayerBaker.h"

#include "app/Workbench.h"
#include "render/project/PartEdits.h"
#include "render/project/Plans.h"
#include "render/project/Staleness.h"
#include "widgets/viewport/Viewport.h"

#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>

#include <algorithm>

namespace claylight {

struct LayerBaker::Result {
    std::vector<ColorLayer> layers;
    MixedColors colors;
    std::map<LayerId, BakeFault> faults;
    BakedLayer traced;
};

LayerBaker::LayerBaker(Workbench& workbench)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_document(workbench.document())
{
    connect(&m_document, &Document::sceneReplaced, this, [this] {
        m_traced = {};
        m_faults.clear();
        cancel();
    });
    // What an undone step had led to is no longer wanted, and light must follow what is under it now.
    connect(&m_document, &Document::stepped, this, [this] {
        if (!m_queue.empty() && m_queue.front().gesture == Gesture::Consequence)
            m_job = {};
        std::erase_if(m_queue, [](const Task& task) { return task.gesture == Gesture::Consequence; });
        followUnderpaint();
    });
    const auto takeNext = [this] {
        m_awaitsPicture = false;
        showNextLight();
    };
    connect(&workbench.viewport(), &Viewport::pictureChanged, this, takeNext, Qt::QueuedConnection);
    workbench.addGuard([this] { return confirmStopping(); });
}

void LayerBaker::bake(Request request)
{
    const bool isNew = !request.plans.empty() && !m_document.project().layer(request.plans.front().id);
    m_queue.push_back({std::move(request), isNew, sceneWith(m_document.project())});
    m_choosesNew = m_choosesNew || isNew;
    update();
}

void LayerBaker::add(const LayerPlan& plan, Document::Change also)
{
    bake({.text = tr("Add %1").arg(modeLabel(plan.settings.mode)), .plans = {plan}, .also = std::move(also)});
}

void LayerBaker::bakeAgain(const std::vector<LayerId>& layers, std::function<void()> then)
{
    Request request{.text = tr("Bake Again"), .then = std::move(then)};
    for (const LayerId id : layers)
        request.plans.push_back(planOf(id).value());
    bake(std::move(request));
}

void LayerBaker::change(const LayerPlan& plan)
{
    const ColorLayer* layer = m_document.project().layer(plan.id);
    if (const std::optional<LightMix> mix = layer ? mixThatGives(*layer, plan) : std::nullopt;
        mix && !m_held && !isBaking(plan.id)) {
        m_document.edit(
            tr("Change Bake"), [&](Project& project) { project.layer(plan.id)->mix = *mix; }, Gesture::Drag);
        return;
    }
    if (plan == planOf(plan.id))
        return;
    m_held = plan;
    m_isHeldUnseen = true;
    // A first bake is left to finish, since the hand needs its rays.
    if (m_job.running() && m_work == Work::Relight)
        dropRelightOf(plan.id);
    update();
}

void LayerBaker::finishChange()
{
    if (!m_held)
        return m_document.endGesture();
    const LayerPlan plan = *std::exchange(m_held, std::nullopt);
    m_nextLight = {};
    if (m_work == Work::RoughLight)
        m_job = {};
    if (Task* task = taskOf(plan.id)) {
        LayerPlan& known = *std::ranges::find(task->plans, plan.id, &LayerPlan::id);
        if (std::exchange(known, plan).settings.selectedOnly != plan.settings.selectedOnly)
            task->asked = sceneWith(m_document.project());
        if (task == &m_queue.front() && m_work != Work::Tracing)
            m_job = {};
        if (task->gesture == Gesture::Consequence)
            std::tie(task->text, task->gesture) = std::pair(tr("Change Bake"), Gesture::Single);
        if (!task->isNew && task->plans.size() == 1)
            task->plans = withSameDivision(plan);
        return update();
    }
    // Part of a drag may have been a new mix. Its step is still open, and takes this in.
    bake({tr("Change Bake"), withSameDivision(plan)});
}

/// Layers show together only on one division of the mesh, so a new one is for all that show.
std::vector<LayerPlan> LayerBaker::withSameDivision(const LayerPlan& plan) const
{
    const Project& project = m_document.project();
    const ColorLayer* own = project.layer(plan.id);
    if (!own || own->bake->settings.longestEdge == plan.settings.longestEdge)
        return {plan};
    std::vector<LayerPlan> plans;
    for (const ColorLayer& layer : project.layers) {
        if (&layer == own || (layer.visible && onSameMeshes(layer, *own)))
            plans.emplace_back(&layer == own ? plan : claylight::planOf(layer)).settings.longestEdge =
                plan.settings.longestEdge;
    }
    return plans;
}

void LayerBaker::follow(const std::vector<LayerId>& layers)
{
    Request request{.text = tr("Bake Again"), .gesture = Gesture::Consequence};
    for (const LayerId id : layers) {
        const Task* task = taskOf(id);
        // A bake that has begun would end with what was there before.
        if (task && task == &m_queue.front())
            m_job = {};
        if (!task)
            request.plans.push_back(planOf(id).value());
    }
    if (!request.plans.empty())
        bake(std::move(request));
    else if (!m_job.running())
        update();
}

void LayerBaker::followUnderpaint()
{
    std::vector<LayerId> stale;
    for (const ColorLayer& layer : m_document.project().layers) {
        if (layer.visible && stalenessOf(m_document.project(), layer) == Staleness::Underpaint)
            stale.push_back(layer.id);
    }
    follow(stale);
}

void LayerBaker::cancel()
{
    m_queue.clear();
    m_held.reset();
    m_nextLight = {};
    m_job = {};
    update();
}

void LayerBaker::keepRays(bool keep)
{
    m_keepsRays = keep;
    if (!keep && !m_held)
        m_traced = {};
}

LayerBaker::Task* LayerBaker::taskOf(LayerId id)
{
    const auto found = std::find_if(m_queue.rbegin(), m_queue.rend(), [id](const Task& task) {
        return std::ranges::count(task.plans, id, &LayerPlan::id) > 0;
    });
    return found == m_queue.rend() ? nullptr : &*found;
}

void LayerBaker::dropRelightOf(LayerId id)
{
    if (!m_queue.empty() && taskOf(id) == &m_queue.front() && m_queue.front().plans.size() == 1
        && !m_queue.front().then) {
        m_job = {};
        m_queue.pop_front();
    }
}

std::optional<LayerPlan> LayerBaker::planOf(LayerId id) const
{
    if (m_held && m_held->id == id)
        return m_held;
    const ColorLayer* layer = m_document.project().layer(id);
    std::optional<LayerPlan> latest = layer ? std::optional(claylight::planOf(*layer)) : std::nullopt;
    for (const Task& task : m_queue) {
        if (const auto plan = std::ranges::find(task.plans, id, &LayerPlan::id);
            plan != task.plans.end() && (layer || task.isNew))
            latest = *plan;
    }
    return latest;
}

std::vector<LayerPlan> LayerBaker::newPlans() const
{
    std::vector<LayerPlan> plans;
    for (const Task& task : m_queue) {
        if (task.isNew)
            plans.insert(plans.end(), task.plans.begin(), task.plans.end());
    }
    return plans;
}

std::optional<LayerPlan> LayerBaker::chosenNewPlan() const
{
    const std::vector<LayerPlan> coming = newPlans();
    return m_choosesNew && !coming.empty() ? planOf(coming.back().id) : std::nullopt;
}

void LayerBaker::leaveNewLayers()
{
    if (std::exchange(m_choosesNew, false))
        Q_EMIT changed();
}

bool LayerBaker::isBaking(LayerId id) const
{
    return std::ranges::any_of(
        m_queue, [id](const Task& task) { return std::ranges::count(task.plans, id, &LayerPlan::id) > 0; });
}

std::optional<Progress> LayerBaker::progress() const
{
    return m_job.running() && m_work != Work::RoughLight ? std::optional(m_job.progress()) : std::nullopt;
}

std::optional<BakeFault> LayerBaker::faultOf(const ColorLayer& layer) const
{
    const auto found = m_faults.find(layer.id);
    return found != m_faults.end() && found->second.first == stateOf(layer) ? std::optional(found->second.second)
                                                                            : std::nullopt;
}

void LayerBaker::update()
{
    startNext();
    const bool isBusy = m_held || !m_queue.empty();
    if (!isBusy) {
        m_awaitsPicture = false;
        m_document.preview(this, {});
    }
    m_workbench.viewport().setMoreToCome(isBusy);
    const bool isStep = !m_queue.empty() && m_queue.back().gesture != Gesture::Consequence;
    m_document.history().setUnfinished(isStep ? m_queue.back().text : QString(), [this] {
        if (m_queue.size() == 1)
            return cancel();
        m_queue.pop_back();
        update();
    });
    Q_EMIT changed();
}

void LayerBaker::startNext()
{
    if (m_job.running())
        return;
    if (!m_queue.empty())
        startTask();
    else if (m_held && m_isHeldUnseen && m_nextLight.items.empty())
        followHand();
}

/// Called on the baking thread.
void LayerBaker::postRough(Project project, const ColorLayer& rough, const Progress& progress)
{
    const Show before = project.look.show;
    putLayer(project, rough);
    const MixedColors colors = mixColors(project, progress.slice(0, 0));
    m_workbench.jobs().post(progress, [this, before, after = project.look.show, colors] {
        // If the artist has switched the view meanwhile, the bake leaves it alone.
        const bool switches = after != before && m_document.look().show == before;
        showRough({.show = switches ? std::optional(after) : std::nullopt, .mixed = colors});
    });
}

/// A failure, or a cancel in the status bar, drops all that was waiting too.
JobOptions LayerBaker::optionsFor(Work work)
{
    m_work = work;
    const auto onEnd = [this] {
        if (!std::exchange(m_isDelivered, false))
            cancel();
    };
    return {.title = work == Work::Relight ? tr("Relighting") : tr("Baking"), .onEnd = onEnd};
}

void LayerBaker::startTask()
{
    Task& task = m_queue.front();
    std::erase_if(task.plans,
                  [&](const LayerPlan& plan) { return !task.isNew && !m_document.project().layer(plan.id); });
    const auto isRelit = [&](const LayerPlan& plan) { return canRelight(m_traced, m_document.project(), plan); };
    const auto isLit = [](const LayerPlan& plan) { return plan.settings.facts().usesLighting; };
    m_work = task.plans.size() == 1 && isRelit(task.plans.front()) ? Work::Relight : Work::Task;
    m_showAtStart = m_document.look().show;
    // There may not be room for two sets of rays.
    if (m_work == Work::Task && std::ranges::any_of(task.plans, isLit))
        m_traced = {};

    const auto work =
        [this, task, project = m_document.project(), traced = m_work == Work::Relight ? m_traced : BakedLayer(),
         relighting = m_keepsRays ? Relighting::WherePossible : Relighting::Off](const Progress& progress) mutable {
            Result result;
            if (sameMeshes(task.asked, sceneWith(project)))
                selectParts(project, selectedParts(task.asked));
            if (task.also)
                task.also(project);
            const double share = 0.98 / double(std::max<size_t>(task.plans.size(), 1));
            for (const LayerPlan& plan : task.plans) {
                const Progress part =
                    progress.slice(share * double(result.layers.size()), share * double(result.layers.size() + 1));
                const auto preview = [&](const ColorLayer& rough) { postRough(project, rough, part); };
                BakedLayer baked =
                    traced.relighter
                        ? BakedLayer{relitLayer(traced, plan, RelightDetail::Full, part), traced.relighter}
                        : bakeLayer(project, plan, {.relighting = relighting, .place = task.place, .preview = preview},
                                    part);
                putLayer(project, result.layers.emplace_back(baked.layer), task.place);
                if (const std::optional<BakeFault> fault = findFault(project, *project.layer(plan.id)))
                    result.faults.emplace(plan.id, *fault);
                if (baked.relighter)
                    result.traced = std::move(baked);
            }
            if (!result.layers.empty())
                result.colors = mixColors(project, progress.slice(0.98, 1));
            return result;
        };
    m_job = m_workbench.jobs().start(optionsFor(m_work), work, [this](Result result) { commit(std::move(result)); });
}

void LayerBaker::commit(Result result)
{
    const Task task = std::move(m_queue.front());
    m_queue.pop_front();
    m_isDelivered = true;
    if (result.traced.relighter && (m_keepsRays || m_held))
        m_traced = std::move(result.traced);
    if (!result.layers.empty())
        m_document.mixer().offer(std::move(result.colors));
    const auto put = [&](Project& project) {
        const auto [active, show] = std::pair(project.active, project.look.show);
        if (task.also)
            task.also(project);
        for (const ColorLayer& layer : result.layers) {
            if (!task.isNew && !project.layer(layer.id))
                continue;
            putLayer(project, layer, task.place);
            rememberPlan(project, claylight::planOf(*project.layer(layer.id)));
        }
        // A change of the mesh has left the paint alone on show.
        if (!result.layers.empty() && !project.activeLayer())
            chooseLayer(project, asExported(project).active);
        if (!m_choosesNew && project.layer(active) && fitsShownMeshes(project, *project.layer(active)))
            project.active = active;
        if (show != m_showAtStart)
            project.look.show = show;
    };
    m_document.edit(task.text, put, task.gesture);
    for (const auto& [id, fault] : result.faults) {
        if (const ColorLayer* layer = m_document.project().layer(id)) {
            m_faults.insert_or_assign(id, std::pair(stateOf(*layer), fault));
            Q_EMIT faultFound(layer->name, fault);
        }
    }
    // Queued until this job has ended, since `then` may open a dialog.
    if (task.then)
        QMetaObject::invokeMethod(this, task.then, Qt::QueuedConnection);
    if (!m_held)
        m_document.preview(this, {});
    Q_EMIT followed();
    followUnderpaint();
}

/// Previews the held plan if only its lights have moved. With no rays yet, it first traces them.
void LayerBaker::followHand()
{
    const Project& project = m_document.project();
    const ColorLayer* layer = project.layer(m_held->id);
    if (!layer || m_held->settings != claylight::planOf(*layer).settings
        || !canBeRelit(m_held->settings, layer->bake->scene))
        return;
    m_isHeldUnseen = false;
    // Between removing one light and adding the next there may be none, which does not merit an error box.
    const auto onFailure = [this](const QString& message) {
        m_workbench.showStatus(message);
        startNext();
    };
    if (canRelight(m_traced, project, *m_held)) {
        const auto work = [traced = m_traced, plan = *m_held, lit = project](const Progress& progress) mutable {
            putLayer(lit, relitLayer(traced, plan, RelightDetail::Preview, progress.slice(0, 0.95)));
            return mixColors(lit, progress.slice(0.95, 1));
        };
        m_work = Work::RoughLight;
        m_job = m_workbench.jobs().start({.onFailure = onFailure}, work, [this](const MixedColors& colors) {
            m_nextLight = colors;
            showNextLight();
        });
        return;
    }
    m_traced = {};
    const auto work = [this, project, plan = *m_held](const Progress& progress) {
        const auto preview = [&](const ColorLayer& rough) { postRough(project, rough, progress); };
        return bakeLayer(project, plan, {.relighting = Relighting::WherePossible, .preview = preview}, progress);
    };
    m_job = m_workbench.jobs().start(optionsFor(Work::Tracing), work, [this](BakedLayer baked) {
        m_isDelivered = true;
        m_traced = std::move(baked);
        m_isHeldUnseen = m_held && canRelight(m_traced, m_document.project(), *m_held);
        update();
    });
}

void LayerBaker::showNextLight()
{
    // Colours that came faster than the viewport takes them would each replace the last unseen.
    if (m_nextLight.items.empty() || std::exchange(m_awaitsPicture, true))
        return;
    showRough({.mixed = std::exchange(m_nextLight, {})});
    startNext();
}

void LayerBaker::showRough(Preview preview)
{
    // A subdivided mesh appears only with the finished bake.
    if (preview.mixed.fit(m_document.project()))
        m_document.preview(this, std::move(preview));
    Q_EMIT followed();
}

bool LayerBaker::confirmStopping()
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

}  // namespace claylight
