#pragma once

#include "render/gl/Gl.h"
#include "render/gl/Steps.h"

#include <QElapsedTimer>

#include <memory>

namespace claylight {

/// The steps of one pass, and whom to tell how many milliseconds they took in all. A pass may come in several of these,
/// which share `spent`; then only the last has a `report`.
struct TimedSteps {
    Steps steps;
    std::function<void(double)> report;
    std::shared_ptr<double> spent = std::make_shared<double>();
};

/// Runs and times steps. A graphics card is timed by its own timer queries, so nothing waits for it and the report
/// comes later. A software renderer is waited for after each step: it serves one context at a time, and the window
/// would otherwise have to sit out all that is queued.
class StepClock {
public:
    void runAll(TimedSteps& pass);
    /// Runs one step and waits for it, so that the next frame never waits behind more than one step.
    void runOne(TimedSteps& pass);
    /// Calls `report` for the passes that the card has finished.
    void collect();

private:
    struct Reading {
        /// None on a software renderer.
        GlObject query;
        QElapsedTimer begun;
        qint64 processorNanoseconds = 0;
        std::shared_ptr<double> spent;
        /// Set only for the last step of a pass.
        std::function<void(double)> report;
    };

    void run(TimedSteps& pass, QDeadlineTimer deadline);

    bool m_software = isSoftwareRenderer();
    std::deque<Reading> m_readings;
};

}  // namespace claylight
