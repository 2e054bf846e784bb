#include "render/gl/LiveView.h"

#include <QElapsedTimer>

#include <algorithm>

namespace claylight {
namespace {

/// One frame of a 60 Hz screen, less the window system's share.
constexpr double fluidMilliseconds = 13;
/// A software renderer cannot reach that whatever it leaves out, and is allowed more for its triangles.
constexpr double slowGeometryMilliseconds = 30;
constexpr double slowestShadingMilliseconds = 45;
constexpr double sliceMilliseconds = 10;
constexpr size_t smallestBudget = 40'000;
/// Above this many pixels the screen is dense enough, and four samples for each would take too much memory.
constexpr size_t mostAntialiasedPixels = 5'000'000;

size_t area(glm::ivec2 size)
{
    return size_t(size.x) * size_t(size.y);
}

}  // namespace

LiveView::LiveView(GlResources& resources, std::function<void()> giveWay)
    : m_resources(resources)
    , m_giveWay(std::move(giveWay))
{
}

void LiveView::invalidate()
{
    m_shot.reset();
}

bool LiveView::isSlow() const
{
    return m_millisecondsPerPixel > 2e-6;
}

size_t LiveView::samplesPerSlice() const
{
    return size_t(sliceMilliseconds / m_millisecondsPerPixel);
}

/// Waits for the GPU too.
double LiveView::timeSteps(Steps& steps, QDeadlineTimer deadline) const
{
    if (m_giveWay && m_software)
        m_giveWay();
    QElapsedTimer timer;
    timer.start();
    steps.run(deadline);
    gl().glFinish();
    return std::max(double(timer.nsecsElapsed()) / 1e6, 0.01);
}

double LiveView::timeQuickSteps(Steps& steps) const
{
    // A software renderer serves one context at a time, so the window would have to sit out all that is queued here.
    const QDeadlineTimer eachWait = m_software ? QDeadlineTimer(0) : QDeadlineTimer::Forever;
    double milliseconds = 0;
    while (!steps.empty())
        milliseconds += timeSteps(steps, eachWait);
    return milliseconds;
}

int LiveView::fineAntialias() const
{
    return area(m_shot->size) > mostAntialiasedPixels ? 1 : 2;
}

void LiveView::show(const Shot& shot, const GpuMeshes& meshes)
{
    if (m_shot == shot)
        return;
    if (!m_shot || m_shot->scene != shot.scene || m_shot->inspection != shot.inspection)
        m_lastFineMilliseconds = infinity;
    if (!m_shot || !sameGeometry(*m_shot, shot)) {
        m_fineGeometry.clear();
        m_fineMilliseconds = 0;
        for (Stage* stage : {&m_quick, &m_fine})
            stage->hasGeometry = stage->hasEffects = false;
    }
    m_shot = shot;
    m_fineShading.clear();
    m_refined = false;
    if (m_lastFineMilliseconds < fluidMilliseconds) {
        refine(meshes, QDeadlineTimer::Forever);
        return;
    }
    const bool halved = m_millisecondsPerPixel * double(area(shot.size)) > slowestShadingMilliseconds;
    const glm::ivec2 size = halved ? (shot.size + 1) / 2 : shot.size;
    if (!m_fine.hasGeometry && !m_quick.hasGeometry)
        drawQuickGeometry(meshes, size);
    shadeQuickly(size);
}

void LiveView::drawQuickGeometry(const GpuMeshes& meshes, glm::ivec2 size)
{
    const View view = viewOf(*m_shot, meshes).resized(size);
    const DrawList list = chooseDraws(*m_shot, view, meshes, m_budget);
    Steps steps;
    queueGeometry(steps, m_resources.programs, m_quick.buffer, *m_shot, view, list,
                  m_software ? m_budget / 2 : everyPrimitive);
    const double taken = timeQuickSteps(steps);
    m_quick.hasGeometry = true;
    m_quickPrimitives = list.primitives();

    // One slow frame may be a shader being compiled, and a light frame says little about a heavy one.
    const double allowed = isSlow() ? slowGeometryMilliseconds : fluidMilliseconds;
    const auto affordable = size_t(double(m_quickPrimitives) * allowed / taken);
    if (affordable > m_budget)
        m_budget = (m_budget + affordable) / 2;
    else if (taken > allowed)
        m_budget = std::max({affordable, m_budget * 3 / 4, smallestBudget});
}

void LiveView::shadeQuickly(glm::ivec2 size)
{
    Steps steps;
    if (needsEffects(*m_shot) && !m_fine.hasEffects && !std::exchange(m_quick.hasEffects, true))
        queueEffects(steps, m_resources.programs, m_quick.effects, buffer(), *m_shot, isSlow() ? size / 2 : size,
                     samplesPerSlice());
    const Effects& effects = m_fine.hasEffects ? m_fine.effects : m_quick.effects;
    queueShading(steps, m_resources, m_quick.picture, {buffer(), effects, 1}, *m_shot, size, samplesPerSlice());
    m_millisecondsPerPixel = std::min(timeQuickSteps(steps) / double(area(size)), m_millisecondsPerPixel * 1.25);
}

void LiveView::queueFineWork(const GpuMeshes& meshes)
{
    const Shot& shot = *m_shot;
    const auto samplesPerStep = samplesPerSlice();
    if (!m_fine.hasGeometry && m_fineGeometry.empty()) {
        const View view = viewOf(shot, meshes).resized(shot.size * fineAntialias());
        queueGeometry(m_fineGeometry, m_resources.programs, m_fine.buffer, shot, view, chooseDraws(shot, view, meshes),
                      m_budget / 2);
        m_fineGeometry.add([this] { m_fine.hasGeometry = true; });
    }
    if (needsEffects(shot) && !m_fine.hasEffects) {
        queueEffects(m_fineShading, m_resources.programs, m_fine.effects, m_fine.buffer, shot,
                     shot.size * fineAntialias() / 2, samplesPerStep);
        m_fineShading.add([this] { m_fine.hasEffects = true; });
    }
    queueShading(m_fineShading, m_resources, m_fine.picture, {m_fine.buffer, m_fine.effects, fineAntialias()}, shot,
                 shot.size, samplesPerStep);
}

void LiveView::refine(const GpuMeshes& meshes, QDeadlineTimer deadline)
{
    if (!m_shot || m_refined)
        return;
    if (m_fineShading.empty())
        queueFineWork(meshes);
    // Waiting after each step keeps the driver's queue, which the next frame would have to sit out, as short as a step.
    const QDeadlineTimer eachStep = deadline.isForever() ? deadline : QDeadlineTimer(0);
    do
        m_fineMilliseconds += timeSteps(m_fineGeometry.empty() ? m_fineShading : m_fineGeometry, eachStep);
    while (!m_fineShading.empty() && !deadline.hasExpired());
    m_refined = m_fineShading.empty();
    if (m_refined)
        m_lastFineMilliseconds = m_fineMilliseconds;
}

}  // namespace claylight
