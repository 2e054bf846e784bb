#pragma once

#include "app/Jobs.h"
#include "render/project/Layers.h"

namespace claylight {

/// Keeps the colours of a project's shown layers, and those of the set before, so that flipping between two is instant.
/// A small mesh is mixed at once, and a large one in the background.
class Mixer : public QObject {
    Q_OBJECT

public:
    /// With no `jobs`, every mesh is mixed at once, on the calling thread.
    explicit Mixer(Jobs* jobs);

    void follow(const Project& project);
    /// Colours that a job has mixed already, for the next follow().
    void offer(MixedColors colors) { m_other = std::move(colors); }
    /// While a background mix runs, these are the earlier colours, or none.
    const MixedColors& colors() const { return m_colors; }
    bool isMixing() const { return m_mixing.running(); }

Q_SIGNALS:
    /// A background mix has finished. Never emitted from within follow().
    void mixed();

private:
    void take(MixedColors colors);
    void catchUp();

    Jobs* m_jobs;
    Project m_wanted;
    MixedColors m_colors;
    MixedColors m_other;
    Job m_mixing;
};

}  // namespace claylight
