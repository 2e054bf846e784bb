#include "app/Mixer.h"

#include <algorithm>

namespace claylight {
namespace {

/// Whether mixing takes no more than a few milliseconds.
bool isQuickToMix(const Project& project)
{
    size_t values = 0;
    for (const ColorLayer* layer : shownLayers(project)) {
        for (const BakedItem& item : layer->bake->items)
            values += item.weldedVertices.size() * (layer->bake->groups.size() + 1);
    }
    return values <= 500'000;
}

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
    if (m_colors.areOf(project) || shownLayers(project).empty())
        m_mixing = {};
    catchUp();
}

void Mixer::take(MixedColors colors)
{
    if (!std::ranges::equal(colors.layers, m_colors.layers, {}, &LayerState::id, &LayerState::id))
        m_other = std::move(m_colors);
    m_colors = std::move(colors);
}

void Mixer::catchUp()
{
    // A running mix is left to finish: cancelling each for the next would show nothing during a drag.
    if (shownLayers(m_wanted).empty() || m_colors.areOf(m_wanted) || m_mixing.running())
        return;
    if (!m_jobs || isQuickToMix(m_wanted))
        return take(mixColors(m_wanted));
    const auto work = [project = m_wanted](const Progress& progress) { return mixColors(project, progress); };
    m_mixing = m_jobs->start({}, work, [this](MixedColors colors) {
        take(std::move(colors));
        catchUp();
        Q_EMIT mixed();
    });
}

}  // namespace claylight
