#include "app/Mixer.h"

#include <algorithm>

namespace claylight {
namespace {

/// Whether mixing takes no more than a few milliseconds.
bool isQuickToMix(const Project& project)
{
    size_t values = 0;
    for (const ProjectFile& file : project.files)
        values += project.paintVisible && !project.solo ? 0 : file.model->mesh.positions.size();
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
    const auto isGone = [&](const LayerState& layer) {
        return std::ranges::count(project.layers, layer.key, &ColorLayer::key) == 0;
    };
    if (std::ranges::any_of(m_other.state.layers, isGone))
        m_other = {};
    if (!m_colors.areOf(project) && std::ranges::all_of(m_colors.state.layers, isGone)
        && !(isMixed(project) && m_colors.fit(project)))
        m_colors = {};
    if (m_colors.areOf(project) || !isMixed(project))
        m_mixing = {};
    catchUp();
}

void Mixer::take(MixedColors colors)
{
    if (!std::ranges::equal(colors.state.layers, m_colors.state.layers, {}, &LayerState::key, &LayerState::key))
        m_other = std::move(m_colors);
    m_colors = std::move(colors);
}

void Mixer::catchUp()
{
    // A running mix is left to finish: cancelling each for the next would show nothing during a drag.
    if (!isMixed(m_wanted) || m_colors.areOf(m_wanted) || m_mixing.running())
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
