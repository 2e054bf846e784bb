#pragma once

#include <QDeadlineTimer>

#include <deque>
#include <functional>

namespace claylight {

/// GL work cut into pieces of a few milliseconds, so that a new frame can come between any two. Each step sets the
/// state that it needs.
class Steps {
public:
    void add(std::function<void()> step) { m_steps.push_back(std::move(step)); }
    void clear() { m_steps.clear(); }
    bool empty() const { return m_steps.empty(); }
    size_t size() const { return m_steps.size(); }

    /// Runs at least one step, if there is one, and more until the deadline.
    void run(QDeadlineTimer deadline = QDeadlineTimer::Forever)
    {
        while (!m_steps.empty()) {
            const std::function<void()> step = std::move(m_steps.front());
            m_steps.pop_front();
            step();
            if (deadline.hasExpired())
                break;
        }
    }

private:
    std::deque<std::function<void()>> m_steps;
};

}  // namespace claylight
