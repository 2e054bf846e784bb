#include "render/base/Progress.h"

#include "render/base/Error.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <mutex>

namespace claylight {

struct Progress::State {
    std::atomic<bool> cancelled = false;
    std::atomic<double> fraction = 0;
    std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
    std::mutex stageMutex;
    QString stage;
};

Progress::Progress()
    : m_state(std::make_shared<State>())
{
}

void Progress::check() const
{
    if (cancelled())
        throw Cancelled();
}

void Progress::report(double fraction) const
{
    const double total = m_from + m_span * std::clamp(fraction, 0.0, 1.0);
    double seen = m_state->fraction.load();
    while (seen < total && !m_state->fraction.compare_exchange_weak(seen, total)) {
    }
    check();
}

Progress Progress::slice(double from, double to) const
{
    Progress part = *this;
    part.m_from = m_from + m_span * from;
    part.m_span = m_span * (to - from);
    return part;
}

void Progress::setStage(const QString& stage) const
{
    const std::lock_guard lock(m_state->stageMutex);
    m_state->stage = stage;
}

void Progress::cancel() const
{
    m_state->cancelled = true;
}

bool Progress::cancelled() const
{
    return m_state->cancelled.load(std::memory_order_relaxed);
}

double Progress::fraction() const
{
    return m_state->fraction;
}

QString Progress::stage() const
{
    const std::lock_guard lock(m_state->stageMutex);
    return m_state->stage;
}

std::optional<double> Progress::secondsLeft() const
{
    const double done = fraction();
    const double elapsed = std::chrono::duration<double>(std::chrono::steady_clock::now() - m_state->start).count();
    if (done < 0.02 || elapsed < 0.5)
        return std::nullopt;
    return elapsed * (1 - done) / done;
}

QString describeDuration(double seconds)
{
    if (seconds < 90)
        return Text::tr("%1 s").arg(std::max(1L, std::lround(seconds)));
    const long minutes = std::lround(seconds / 60);
    if (minutes < 60)
        return Text::tr("%1 min").arg(minutes);
    return Text::tr("%1 h %2 min").arg(minutes / 60).arg(minutes % 60);
}

}  // namespace claylight
