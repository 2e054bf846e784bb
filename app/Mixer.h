#pragma once

#include "app/Jobs.h"
#include "render/project/Layers.h"

#include <chrono>

namespace claylight {

/// Keeps the colours of a project's shown layers, and those of the set before, so that flipping between two is instant.
/// A small mesh is mixed at once, and a large one in the background. While a slider moves, a vast one is only shifted.
class Mixer : public QObject {
    Q_OBJECT

public:
    /// With no jobs, all is mixed at once.
    explicit Mixer(Jobs* jobs);

    /// From how many vertices on a scene is vast.
    void setVastSize(size_t vertices) { m_vastSize = vertices; }

    void follow(const Project& project);
    /// Colours that a job has mixed already, for the next follow().
    void offer(MixedColors colors) { m_other = std::move(colors); }
    /// While a mix is on its way, they are the earlier ones, or none.
    const MixedColors& colors() const { return m_colors; }
    bool isShifted() const { return !m_shiftedTo.empty(); }
    bool isMixing() const { return m_mixing.running() || m_shifting.running(); }

Q_SIGNALS:
    /// Not from within follow().
    void mixed();
    /// Only the shifts are new. Not from within follow() either.
    void shifted();

private:
    void take(MixedColors colors);
    void catchUp();
    void shift();
    void mixLater(std::chrono::milliseconds delay);

    Jobs* m_jobs;
    Project m_wanted;
    MixedColors m_colors;
    MixedColors m_other;
    size_t m_vastSize = 1'500'000;
    /// What the shifts of m_colors lead to.
    std::vector<LayerState> m_shiftedTo;
    Job m_mixing;
    Job m_shifting;
};

}  // namespace claylight
