#include "render/gl/view/FramePacer.h"

#include <algorithm>
#include <utility>

namespace claylight {
namespace {

/// The rest of a screen's frame goes to putting the picture in the window, and the window on the screen.
constexpr double ownShareOfFrame = 0.8;
/// A software renderer cannot keep up with a screen whatever it leaves out, and is given this long for a quick frame.
constexpr double softwareFrame = 45;
/// If effects and shading would take more than this share of a frame, they are done with fewer pixels.
constexpr double mostForShading = 0.6;
/// A choice is raised only if the better one would take no more than this share of its time.
constexpr double roomToRaise = 0.7;
constexpr double longestSlice = 10;
constexpr double smallestBudget = 28'000;
constexpr double largestBudget = 4e9;

}  // namespace

FramePacer::Timings::Timings(double perSample)
    : m_last{{{{}, perSample}, {{}, perSample}}}
{
}

void FramePacer::Timings::add(const Workload& work, double milliseconds)
{
    m_last = {m_last[1], {work, milliseconds}};
}

double FramePacer::Timings::inProportion(glm::ivec2 samples) const
{
    double best = infinity;
    for (const auto& [done, taken] : m_last)
        best = std::min(best, taken * pixelArea(samples) / pixelArea(done.samples));
    return best;
}

double FramePacer::Timings::atMost(const Workload& work) const
{
    double best = infinity;
    for (const auto& [done, taken] : m_last) {
        // Fewer than smallestBudget primitives cost nothing beside the pass itself.
        const double primitives = double(work.primitives) / std::max(double(done.primitives), smallestBudget);
        best = std::min(best, taken * std::max({1.0, primitives, pixelArea(work.samples) / pixelArea(done.samples)}));
    }
    return best;
}

FramePacer::FramePacer(RendererKind renderer)
    : m_renderer(renderer)
    , m_effects(renderer == RendererKind::Software ? 2e-5 : 1e-6)
    , m_quickShading(renderer == RendererKind::Software ? 1e-5 : 5e-7)
{
    setFrameRate(60);
}

void FramePacer::setFrameRate(double rate)
{
    m_screenFrame = ownShareOfFrame * 1000 / rate;
}

double FramePacer::quickFrame() const
{
    return m_renderer == RendererKind::Software ? std::max(softwareFrame, m_screenFrame) : m_screenFrame;
}

void FramePacer::record(PassKind pass, const Workload& work, double milliseconds)
{
    // A quick pass also says what a fine one can take at most, so a fast card need not rest to be found fast.
    switch (pass) {
    case PassKind::QuickGeometry:
        adaptPrimitives(work.primitives, milliseconds);
        [[fallthrough]];
    case PassKind::FineGeometry:
        m_geometry.add(work, milliseconds);
        break;
    case PassKind::Effects:
        m_effects.add(work, milliseconds);
        break;
    case PassKind::QuickShading:
        m_quickShading.add(work, milliseconds);
        [[fallthrough]];
    case PassKind::FineShading:
        m_fineShading.add(work, milliseconds);
        break;
    }
}

void FramePacer::adaptPrimitives(size_t drawn, double milliseconds)
{
    const bool overran = milliseconds > m_geometryShare;
    const bool again = std::exchange(m_overran, overran) && overran;
    // Aims midway between the time at which the count is lowered and the time at which it is raised.
    const double aim = (1 + roomToRaise) / 2 * m_geometryShare;
    const double affordable = std::clamp(double(drawn) * aim / milliseconds, smallestBudget, largestBudget);
    if (again)
        m_primitives = std::min(m_primitives, size_t(affordable));
    else if (milliseconds < roomToRaise * m_geometryShare)
        m_primitives = std::max(m_primitives, size_t(affordable));
}

bool FramePacer::mayFinish(const FineWork& work) const
{
    const double needed = (work.geometry ? m_geometry.atMost(*work.geometry) : 0)
                          + (work.effects ? m_effects.inProportion(work.effects->samples) : 0)
                          + m_fineShading.inProportion(work.shading.samples);
    return needed <= m_screenFrame * (m_finishing ? 1 : roomToRaise);
}

bool FramePacer::chooseFinished(const FineWork& work)
{
    return m_finishing = mayFinish(work);
}

QuickPlan FramePacer::chooseQuick(glm::ivec2 size, std::optional<glm::ivec2> effectsSize)
{
    const glm::ivec2 effects = effectsSize.value_or(size);
    const glm::ivec2 half = (size + 1) / 2;
    const auto cost = [&](const QuickPlan& plan) {
        return m_quickShading.inProportion(plan.size) + (effectsSize ? m_effects.inProportion(plan.effectsSize) : 0);
    };
    const auto fits = [&](Resolution resolution, const QuickPlan& plan, double limit) {
        return cost(plan) <= limit * (resolution < m_resolution ? roomToRaise : 1);
    };
    // A blurred picture is a high price, which a software renderer pays only when shading alone fills its frame.
    const double limit = m_renderer == RendererKind::Software ? quickFrame() : mostForShading * quickFrame();
    const std::array<QuickPlan, 3> plans{
        {{size, effects}, {size, glm::max(effects / 2, 1)}, {half, glm::max(glm::min(effects, half) / 2, 1)}}};
    m_resolution = fits(Resolution::Full, plans[0], mostForShading * m_screenFrame) ? Resolution::Full
                   : fits(Resolution::HalfEffects, plans[1], limit)                 ? Resolution::HalfEffects
                                                                                    : Resolution::Half;
    const QuickPlan& plan = plans[size_t(m_resolution)];
    m_geometryShare = std::max(quickFrame() - cost(plan), (1 - mostForShading) * quickFrame());
    return plan;
}

size_t FramePacer::samplesPerSlice() const
{
    return size_t(std::min(longestSlice, quickFrame()) / m_quickShading.inProportion({1, 1}));
}

}  // namespace claylight
