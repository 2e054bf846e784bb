#include "render/gl/LiveView.h"

#include "render/scene/Error.h"

#include <algorithm>

namespace claylight {
namespace {

constexpr int fineAntialias = 2;

double area(glm::ivec2 size)
{
    return double(size.x) * double(size.y);
}

}  // namespace

LiveView::LiveView(GlResources& resources, std::function<void()> giveWay)
    : m_resources(resources)
    , m_clock(std::move(giveWay))
{
}

void LiveView::invalidate()
{
    m_shot.reset();
}

TimedSteps LiveView::timed(PassKind pass, const Workload& work)
{
    return {{}, [this, pass, work](double milliseconds) { m_pacer.record(pass, work, milliseconds); }};
}

glm::ivec2 LiveView::fineSize() const
{
    const glm::dvec2 size = m_shot->size;
    const double most =
        std::min(std::sqrt(m_mostSamples / area(m_shot->size)), m_largestSide / std::max(size.x, size.y));
    return size * std::clamp<double>(most, 1, fineAntialias);
}

void LiveView::show(const Shot& shot, const GpuMeshes& meshes)
{
    if (m_shot == shot)
        return;
    if (!m_shot || !sameGeometry(*m_shot, shot)) {
        m_fineGeometry = {};
        for (Stage* stage : {&m_quick, &m_fine})
            stage->hasGeometry = stage->hasEffects = false;
    }
    m_shot = shot;
    m_fineEffects = {};
    m_fineShading = {};
    m_refined = false;
    m_resources.prepare(shot);
    m_clock.collect();
    if (chooseFinished(meshes))
        refine(meshes, QDeadlineTimer::Forever);
    else
        drawQuickly(meshes);
}

bool LiveView::chooseFinished(const GpuMeshes& meshes)
{
    const Shot& shot = *m_shot;
    FineWork work{{}, {}, {shot.size * fineAntialias}};
    if (needsEffects(shot) && !m_fine.hasEffects)
        work.effects = {effectsSizeFor(shot.size)};
    if (!m_fine.hasGeometry) {
        if (!std::ranges::all_of(shot.scene.items,
                                 [&](const SceneItem& item) { return meshes.at(item.model)->hasFullLevel(); }))
            return false;
        work.geometry = {fineSize()};
        if (m_pacer.mayFinish(work))
            m_quickPrimitives = work.geometry->primitives =
                chooseDraws(shot, viewOf(shot, meshes), meshes).primitives();
    }
    return m_pacer.chooseFinished(work);
}

void LiveView::drawQuickly(const GpuMeshes& meshes)
{
    const Shot& shot = *m_shot;
    const QuickPlan plan =
        m_pacer.chooseQuick(shot.size, needsEffects(shot) ? std::optional(effectsSizeFor(shot.size)) : std::nullopt);
    if (!m_fine.hasGeometry && !m_quick.hasGeometry) {
        const View view = viewOf(shot, meshes).resized(plan.size);
        const DrawList list = chooseDraws(shot, view, meshes, budget());
        m_quickPrimitives = list.primitives();
        TimedSteps geometry = timed(PassKind::QuickGeometry, {plan.size, m_quickPrimitives});
        queueGeometry(geometry.steps, m_resources.programs, m_quick.buffer, shot, view, list,
                      m_software ? budget() / 2 : everyPrimitive);
        m_clock.runAll(geometry);
        m_quick.hasGeometry = true;
    }
    const size_t samplesPerStep = m_software ? m_pacer.samplesPerSlice() : everyPrimitive;
    if (needsEffects(shot) && !m_fine.hasEffects && !m_quick.hasEffects) {
        const glm::ivec2 size = glm::min(plan.effectsSize, buffer().view.size);
        TimedSteps effects = timed(PassKind::Effects, {size});
        queueEffects(effects.steps, m_resources.programs, m_quick.effects, buffer(), shot, size, samplesPerStep);
        m_clock.runAll(effects);
        m_quick.hasEffects = true;
    }
    TimedSteps shading = timed(PassKind::QuickShading, {plan.size});
    queueShading(shading.steps, m_resources, m_quick.picture, {buffer(), effects(), 1}, shot, plan.size,
                 samplesPerStep);
    m_clock.runAll(shading);
}

void LiveView::queueFineWork(const GpuMeshes& meshes)
{
    const Shot& shot = *m_shot;
    const size_t samplesPerStep = m_pacer.samplesPerSlice();
    if (!m_fine.hasGeometry && m_fineGeometry.steps.empty()) {
        const View view = viewOf(shot, meshes).resized(fineSize());
        const DrawList list = chooseDraws(shot, view, meshes);
        m_fineGeometry = timed(PassKind::FineGeometry, {view.size, list.primitives()});
        queueGeometry(m_fineGeometry.steps, m_resources.programs, m_fine.buffer, shot, view, list, budget() / 2);
        m_fineGeometry.steps.add([this] { m_fine.hasGeometry = true; });
    }
    if (needsEffects(shot) && !m_fine.hasEffects) {
        const glm::ivec2 size = effectsSizeFor(shot.size);
        m_fineEffects = timed(PassKind::Effects, {size});
        queueEffects(m_fineEffects.steps, m_resources.programs, m_fine.effects, m_fine.buffer, shot, size,
                     samplesPerStep);
        m_fineEffects.steps.add([this] { m_fine.hasEffects = true; });
    }
    m_fineShading = timed(PassKind::FineShading, {shot.size * fineAntialias});
    queueShading(m_fineShading.steps, m_resources, m_fine.picture, {m_fine.buffer, m_fine.effects, fineAntialias}, shot,
                 shot.size, samplesPerStep);
}

void LiveView::runFineWork(const GpuMeshes& meshes, QDeadlineTimer deadline)
{
    if (m_fineShading.steps.empty())
        queueFineWork(meshes);
    for (TimedSteps* pass : {&m_fineGeometry, &m_fineEffects, &m_fineShading}) {
        if (deadline.isForever())
            m_clock.runAll(*pass);
        while (!pass->steps.empty()) {
            m_clock.runOne(*pass);
            if (deadline.hasExpired())
                return;
        }
    }
}

void LiveView::refine(const GpuMeshes& meshes, QDeadlineTimer deadline)
{
    if (!m_shot || m_refined)
        return;
    try {
        runFineWork(meshes, deadline);
        m_refined = m_fineShading.steps.empty();
    } catch (const GpuOutOfMemory&) {
        if (m_fine.hasGeometry || fineSize() == m_shot->size)
            throw;
        // Fewer samples are better than no picture.
        m_mostSamples = area(fineSize()) / 2;
        m_fineGeometry = m_fineEffects = m_fineShading = {};
        m_fine.buffer = {};
        refine(meshes, deadline);
    }
}

}  // namespace claylight
