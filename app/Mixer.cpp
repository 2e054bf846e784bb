#include "app/Mixer.h"

#include <QDeadlineTimer>
#include <QThread>

#include <algorithm>

namespace claylight {
namespace {

/// A few milliseconds' work.
bool isQuickToMix(const Project& project)
{
    size_t values = 0;
    for (const ColorLayer* layer : shownLayers(project)) {
        for (const BakedItem& item : layer->bake->items)
            values += item.weldedVertices.size() * (layer->bake->groups.size() + 1);
    }
    return values <= 500'000;
}

size_t verticesShown(const Project& project)
{
    size_t count = 0;
    for (const ProjectFile& file : project.files)
        count += shownModel(project, file)->mesh.positions.size();
    return count;
}

/// A hand that has been still for this long has let go, or is looking.
constexpr std::chrono::milliseconds handAtRest{400};

}  // namespace

Mixer::Mixer(Jobs* jobs)
    : m_jobs(jobs)
{
}

void Mixer::follow(const Project& project)
{
    m_wanted = project;
    if (!m_colors.areOf(project) && m_other.areOf(project))
        std::swap(m_colors, m_other);
    const auto isGone = [&](const LayerState& layer) { return !project.layer(layer.id); };
    if (std::ranges::any_of(m_other.layers, isGone))
        m_other = {};
    if (std::ranges::all_of(m_colors.layers, isGone))
        m_colors = {};
    if (m_colors.areOf(project) || shownLayers(project).empty()) {
        m_mixing = {};
        m_shiftedTo.clear();
        for (MixedColors::Item& item : m_colors.items)
            item.shift = nullptr;
    }
    if (m_colors.areOf(project) || !canBeShifted(m_colors, project))
        m_shifting = {};
    catchUp();
}

void Mixer::take(MixedColors colors)
{
    if (!std::ranges::equal(colors.layers, m_colors.layers, {}, &LayerState::id, &LayerState::id))
        m_other = std::move(m_colors);
    m_colors = std::move(colors);
    m_shiftedTo.clear();
}

void Mixer::catchUp()
{
    // One at a time, and then the latest: cancelling each for the next would show nothing during a drag.
    if (shownLayers(m_wanted).empty() || m_colors.areOf(m_wanted) || m_shifting.running())
        return;
    const bool shifts = m_jobs && verticesShown(m_wanted) >= m_vastSize && canBeShifted(m_colors, m_wanted);
    if (shifts && m_shiftedTo != shownStates(m_wanted))
        return shift();
    if (m_mixing.running())
        return;
    if (!m_jobs || (!shifts && isQuickToMix(m_wanted)))
        return take(mixColors(m_wanted));
    mixLater(shifts ? handAtRest : std::chrono::milliseconds(0));
}

void Mixer::shift()
{
    m_mixing = {};
    const auto work = [known = m_colors, project = m_wanted](const Progress& progress) {
        return shiftedTowards(known, project, progress);
    };
    m_shifting = m_jobs->start({}, work, [this, states = shownStates(m_wanted)](MixedColors colors) {
        m_colors = std::move(colors);
        m_shiftedTo = states;
        catchUp();
        Q_EMIT shifted();
    });
}

void Mixer::mixLater(std::chrono::milliseconds delay)
{
    // The job itself waits, so that whoever waits for the jobs gets the final colours.
    const auto work = [project = m_wanted, start = QDeadlineTimer(delay)](const Progress& progress) {
        for (; !start.hasExpired(); QThread::msleep(10))
            progress.check();
        return mixColors(project, progress);
    };
    m_mixing = m_jobs->start({}, work, [this](MixedColors colors) {
        take(std::move(colors));
        catchUp();
        Q_EMIT mixed();
    });
}

}  // namespace claylight
