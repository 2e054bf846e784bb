#pragma once

#include <QString>

#include <memory>
#include <optional>

namespace claylight {

/// Joins a piece of work to whoever waits for it. Copies and slices share one state; all of it is thread-safe.
class Progress {
public:
    Progress();

    // For the worker.

    /// Throws Cancelled if the work is no longer wanted.
    void check() const;
    /// Says that `fraction` (0..1) of this slice is done, then checks. The total never moves backwards.
    void report(double fraction) const;
    /// The part of this work between two fractions, to hand to one step of it.
    Progress slice(double from, double to) const;
    /// Names the current step, such as "Bounce 2 of 3".
    void setStage(const QString& stage) const;

    // For whoever waits.

    void cancel() const;
    bool cancelled() const;
    /// The fraction done of the whole work, even when asked of a slice.
    double fraction() const;
    QString stage() const;
    /// Empty until enough is done to tell.
    std::optional<double> secondsLeft() const;

private:
    struct State;
    std::shared_ptr<State> m_state;
    double m_from = 0;
    double m_span = 1;
};

/// A rough duration for people: "12 s", "3 min", "1 h 20 min".
QString describeDuration(double seconds);

}  // namespace claylight
