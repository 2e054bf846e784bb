#include "app/Mixer.h"

namespace claylight {
namespace {

/// A few milliseconds' work.
bool isQuickToMix(const BakeResult& bake)
{
    size_t vertices = 0;
    for (const BakedItem& item : bake.items)
        vertices += item.sites.size();
    return vertices * (bake.channels.size() + 1) <= 500'000;
}

}  // namespace

Mixer::Mixer(Jobs* jobs)
    : m_jobs(jobs)
{
}

void Mixer::follow(const Project& project)
{
    const ColorLayer* layer = project.activeLayer();
    if (!layer || !m_wanted || layer->id != m_wanted->id)
        m_mixing = {};
    m_wanted = layer ? std::optional(*layer) : std::nullopt;
    if (layer && m_colors.layer != layer->id) {
        std::swap(m_colors, m_other);
        if (m_colors.layer != layer->id)
            m_colors = {};
    }
    for (MixedColors* colors : {&m_colors, &m_other}) {
        if (!project.layer(colors->layer))
            *colors = {};
    }
    catchUp();
}

void Mixer::catchUp()
{
    // One at a time, and then the latest: cancelling each for the next would show nothing during a drag.
    if (!m_wanted || m_colors.areOf(*m_wanted) || m_mixing.running())
        return;
    if (!m_jobs || isQuickToMix(*m_wanted->bake)) {
        m_colors = mixColors(*m_wanted);
        return;
    }
    m_mixing = m_jobs->start(
        {}, [layer = *m_wanted](const Progress& progress) { return mixColors(layer, progress); },
        [this](MixedColors colors) {
            m_colors = std::move(colors);
            catchUp();
            Q_EMIT mixed();
        });
}

}  // namespace claylight
