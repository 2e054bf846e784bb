#pragma once

#include <QDeadlineTimer>

#include <deque>
#include <functional>

namespace claylight {

/// GL work cut into pieces of a few milliseconds, so that the GUI thread can stop between any two. Each step sets the
/// state that it needs.
class Steps {
public:
    void add(std::function<void()> step)
    {
        addUntilTrue([step = std::move(step)] {
            step();
            return true;
        });
    }
    /// Repeated, ahead of all later steps, until it returns true.
    void addUntilTrue(std::function<bool()> step) { m_steps.push_back(std::move(step)); }
    void clear() { m_steps.clear(); }
    bool empty() const { return m_steps.empty(); }
    size_t size() const { return m_steps.size(); }

    /// Runs at least one step, if there is one, and more until the deadline.
    void run(QDeadlineTimer deadline = QDeadlineTimer::Forever)
    {
        while (!m_steps.empty()) {
            std::function<bool()> step = std::move(m_steps.front());
            m_steps.pop_front();
            if (!step())
                m_steps.push_front(std::move(step));
            if (deadline.hasExpired())
                break;
        }
    }

private:
    std::deque<std::function<bool()>> m_steps;
};

}  // namespace claylight
