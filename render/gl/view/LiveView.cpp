#include "render/gl/view/LiveView.h"

#include <algorithm>

namespace claylight {
namespace {

constexpr int fineAntialias = 2;
/// A tile gets this share of the budget even if the rest of the view has spent it all, or there would be hundreds.
constexpr double leastShareForTile = 0.1;
/// A card that shares the system's memory may report that it has none free, and still draw well.
constexpr double leastBudget = 100e6;
/// Besides the quick buffer: the picture, two on their way to the window, and the three that Qt keeps for it.
constexpr double otherBytesPerPixel = 24;

}  // namespace

LiveView::LiveView(GlResources& resources, double budgetBytes)
    : m_resources(resources)
    , m_mostBytes(budgetBytes)
{
}

void LiveView::invalidate()
{
    m_shot.reset();
}

const GlObject& LiveView::depths() const
{
    return m_drawn.fine ? m_fine.depths() : m_drawn.depthsOfTiles ? m_depths.texture : m_quick.depths();
}

const View& LiveView::view() const
{
    return (m_drawn.fine || m_drawn.depthsOfTiles ? m_fine : m_quick).tile().view;
}

TimedSteps LiveView::timed(PassKind pass, const Workload& work)
{
    return {{}, [this, pass, work](double milliseconds) { m_pacer.record(pass, work, milliseconds); }};
}

void LiveView::forgetFineWork()
{
    m_wholeGeometry = {};
    m_fineWork.clear();
    m_drawn.fine = m_drawn.depthsOfTiles = false;
    m_fine = {};
    m_depths = {};
    m_nextPicture = {};
}

void LiveView::show(const Shot& shot, const GpuMeshes& meshes)
{
    if (m_shot == shot)
        return;
    if (!m_shot || !sameGeometry(*m_shot, shot)) {
        m_wholeGeometry = {};
        m_drawn = {};
    }
    const bool resized = std::exchange(m_size, shot.size).value_or(shot.size) != shot.size;
    if (resized)
        forgetFineWork();
    m_shot = shot;
    m_fineWork.clear();
    m_refined = false;
    m_resources.prepare(shot);
    const auto turn = holdTurn();
    m_clock.collect();
    if (!resized && chooseFinished(meshes))
        refine(meshes, QDeadlineTimer::Forever);
    else
        drawQuickly(meshes);
}

double LiveView::mostFineSamples()
{
    using namespace std::chrono_literals;
    const Shot& shot = *m_shot;
    if (m_spareExpiry.hasExpired()) {
        const std::optional<size_t> free = freeGpuMemory();
        const double held = double(m_quick.bytes() + m_fine.bytes()) + pixelArea(shot.size) * otherBytesPerPixel
                            + pixelArea(m_effects.guide.size) * Effects::bytesPerPixel;
        // The other half is left to the artist's other programs.
        m_spareBytes = free ? std::max((double(*free) + held) / 2, leastBudget) : infinity;
        m_spareExpiry.setRemainingTime(2s);
    }
    const double budget = std::min(m_mostBytes, m_spareBytes);
    const auto sampleBytes = double(bytesPerSample(layoutFor(shot)));
    const double others = pixelArea(shot.size) * (sampleBytes + otherBytesPerPixel)
                          + (needsEffects(shot) ? pixelArea(effectsSizeFor(shot.size)) * Effects::bytesPerPixel : 0);
    return std::max(budget - others, leastShareForTile * budget) / sampleBytes;
}

std::vector<Tile> LiveView::fineTiles(const GpuMeshes& meshes)
{
    const View view = viewOf(*m_shot, meshes).resized(m_shot->size * fineAntialias);
    if (m_drawn.fine || !m_wholeGeometry.steps.empty())
        return {Tile(view)};
    return tilesOf(view, fineAntialias, mostFineSamples(), m_largestSide);
}

Workload LiveView::fineGeometry(size_t tiles, size_t primitives) const
{
    // Tiles are drawn once for the effects, and again to be shaded with them.
    const int rounds = tiles > 1 && needsEffects(*m_shot) && m_drawn.effects != Quality::Fine ? 2 : 1;
    return {m_shot->size * fineAntialias * glm::ivec2(1, rounds), primitives * size_t(rounds)};
}

bool LiveView::chooseFinished(const GpuMeshes& meshes)
{
    const Shot& shot = *m_shot;
    FineWork work{{}, {}, {shot.size * fineAntialias}};
    if (needsEffects(shot) && m_drawn.effects != Quality::Fine)
        work.effects = {effectsSizeFor(shot.size)};
    if (!m_drawn.fine) {
        if (!std::ranges::all_of(shot.scene.items,
                                 [&](const SceneItem& item) { return meshes.at(item.model)->hasFullLevel(); }))
            return false;
        const size_t tiles = fineTiles(meshes).size();
        work.geometry = fineGeometry(tiles, 0);
        if (m_pacer.mayFinish(work)) {
            m_quickPrimitives = chooseDraws(shot, viewOf(shot, meshes), meshes).primitives();
            work.geometry = fineGeometry(tiles, m_quickPrimitives);
        }
    }
    return m_pacer.chooseFinished(work);
}

void LiveView::drawQuickly(const GpuMeshes& meshes)
{
    const Shot& shot = *m_shot;
    const QuickPlan plan =
        m_pacer.chooseQuick(shot.size, needsEffects(shot) ? std::optional(effectsSizeFor(shot.size)) : std::nullopt);
    if (!m_drawn.fine && !m_drawn.quick) {
        const View view = viewOf(shot, meshes).resized(plan.size);
        const DrawList list = chooseDraws(shot, view, meshes, budget());
        m_quickPrimitives = list.primitives();
        TimedSteps geometry = timed(PassKind::QuickGeometry, {plan.size, m_quickPrimitives});
        queueGeometry(geometry.steps, m_resources.programs, m_quick, shot, Tile(view), list,
                      m_software ? budget() / 2 : everyPrimitive);
        m_clock.runAll(geometry);
        m_drawn.quick = true;
        m_drawn.quickInFull = list.fullDetail && plan.size == shot.size;
    }
    const GBuffer& buffer = m_drawn.fine ? m_fine : m_quick;
    const size_t samplesPerStep = m_software ? m_pacer.samplesPerSlice() : everyPrimitive;
    if (needsEffects(shot) && m_drawn.effects == Quality::None) {
        const glm::ivec2 size = glm::min(plan.effectsSize, buffer.tile().view.size);
        TimedSteps effects = timed(PassKind::Effects, {size});
        queueGuide(effects.steps, m_resources.programs, m_effects, buffer, buffer.tile(), size, samplesPerStep);
        queueEffects(effects.steps, m_resources.programs, m_effects, shot, size, samplesPerStep);
        m_clock.runAll(effects);
        m_drawn.effects = Quality::Quick;
    }
    TimedSteps shading = timed(PassKind::QuickShading, {plan.size});
    queueShading(shading.steps, m_resources, {buffer, buffer.tile(), m_effects, 1}, {m_picture, plan.size}, shot,
                 samplesPerStep);
    m_clock.runAll(shading);
}

void LiveView::queueFineWork(const GpuMeshes& meshes)
{
    const Shot& shot = *m_shot;
    const size_t samplesPerStep = m_pacer.samplesPerSlice();
    const std::vector<Tile> tiles = fineTiles(meshes);
    const bool tiled = tiles.size() > 1;
    std::vector<DrawList> lists;
    size_t primitives = 0;
    if (!m_drawn.fine && m_wholeGeometry.steps.empty()) {
        for (const Tile& tile : tiles)
            primitives += lists.emplace_back(chooseDraws(shot, tile.drawnView(), meshes)).primitives();
    }
    const TimedSteps geometry = timed(PassKind::FineGeometry, fineGeometry(tiles.size(), primitives));
    const auto queueTile = [&](Steps& steps, size_t i) {
        queueGeometry(steps, m_resources.programs, m_fine, shot, tiles[i], lists[i], budget() / 2);
    };
    const auto more = [this](const TimedSteps& pass) -> Steps& {
        return m_fineWork.emplace_back(TimedSteps{{}, {}, pass.spent}).steps;
    };
    const auto last = [this](const TimedSteps& pass) -> Steps& { return m_fineWork.emplace_back(pass).steps; };
    if (!tiled && !lists.empty()) {
        m_wholeGeometry = geometry;
        queueTile(m_wholeGeometry.steps, 0);
        m_wholeGeometry.steps.add([this] { m_drawn.fine = true; });
    }

    if (needsEffects(shot) && m_drawn.effects != Quality::Fine) {
        const glm::ivec2 size = effectsSizeFor(shot.size);
        const TimedSteps effects = timed(PassKind::Effects, {size});
        more(effects).add([this] { m_drawn.effects = Quality::None; });
        for (size_t i = 0; i < tiles.size(); ++i) {
            if (tiled)
                queueTile(more(geometry), i);
            queueGuide(more(effects), m_resources.programs, m_effects, m_fine, tiles[i], size, samplesPerStep);
        }
        queueEffects(more(effects), m_resources.programs, m_effects, shot, size, samplesPerStep);
        last(effects).add([this] { m_drawn.effects = Quality::Fine; });
    }

    const TimedSteps shading = timed(PassKind::FineShading, {shot.size * fineAntialias});
    const bool gathersDepths = tiled && !m_drawn.quickInFull && !m_drawn.depthsOfTiles;
    Target& picture = m_picture.size == shot.size ? m_picture : m_nextPicture;
    for (size_t i = 0; i < tiles.size(); ++i) {
        if (tiled)
            queueTile(i + 1 < tiles.size() ? more(geometry) : last(geometry), i);
        if (gathersDepths) {
            more(shading).add([this] {
                m_depths.resize(depthFormat, m_shot->size);
                m_fine.copyDepthsTo(m_depths);
            });
        }
        queueShading(more(shading), m_resources, {m_fine, tiles[i], m_effects, fineAntialias}, {picture, shot.size},
                     shot, samplesPerStep);
    }
    last(shading).add([this, gathersDepths, &picture] {
        m_drawn.depthsOfTiles = m_drawn.depthsOfTiles || gathersDepths;
        m_picture = std::exchange(picture, {});
        m_refined = true;
    });
}

void LiveView::runFineWork(const GpuMeshes& meshes, QDeadlineTimer deadline)
{
    if (m_fineWork.empty())
        queueFineWork(meshes);
    do {
        const bool whole = !m_wholeGeometry.steps.empty();
        TimedSteps& pass = whole ? m_wholeGeometry : m_fineWork.front();
        if (deadline.isForever())
            m_clock.runAll(pass);
        else
            m_clock.runOne(pass);
        if (!whole && pass.steps.empty())
            m_fineWork.pop_front();
    } while (!m_fineWork.empty() && !deadline.hasExpired());
}

void LiveView::refine(const GpuMeshes& meshes, QDeadlineTimer deadline)
{
    if (!m_shot || m_refined)
        return;
    const auto turn = holdTurn();
    try {
        runFineWork(meshes, deadline);
    } catch (const GpuOutOfMemory&) {
        forgetFineWork();
        if (m_mostBytes <= leastBudget)
            throw;
        // Smaller tiles give the same picture.
        m_mostBytes /= 2;
        refine(meshes, deadline);
    }
}

}  // namespace claylight
