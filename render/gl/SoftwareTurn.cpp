#include "render/gl/SoftwareTurn.h"

#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

namespace claylight {
namespace {

using namespace std::chrono_literals;

thread_local int nestedTurns = 0;
thread_local QDeadlineTimer undisturbed;

class TurnQueue {
public:
    bool take(QDeadlineTimer deadline)
    {
        const std::thread::id self = std::this_thread::get_id();
        std::unique_lock lock(m_mutex);
        while (m_taken || isPromisedToAnother()) {
            if (!isPromisedToAnother()) {
                m_next = self;
                m_promise.setRemainingTime(40ms);
            }
            if (deadline.hasExpired())
                return false;
            m_released.wait_for(lock, 4ms);
            undisturbed.setRemainingTime(45ms);
        }
        m_next = {};
        m_taken = true;
        return true;
    }

    void release()
    {
        const std::scoped_lock lock(m_mutex);
        m_taken = false;
        m_released.notify_all();
    }

    bool isWanted()
    {
        const std::scoped_lock lock(m_mutex);
        return isPromisedToAnother();
    }

private:
    bool isPromisedToAnother() const
    {
        return m_next != std::thread::id() && m_next != std::this_thread::get_id() && !m_promise.hasExpired();
    }

    std::mutex m_mutex;
    std::condition_variable m_released;
    bool m_taken = false;
    /// The thread promised the next turn. The promise lapses, as the GUI thread may give up and wait for other things.
    std::thread::id m_next;
    QDeadlineTimer m_promise;
};

TurnQueue& turnQueue()
{
    static TurnQueue queue;
    return queue;
}

}  // namespace

SoftwareTurn::SoftwareTurn(QDeadlineTimer deadline)
    : m_taken(isHeld() || turnQueue().take(deadline))
{
    nestedTurns += m_taken;
}

SoftwareTurn::~SoftwareTurn()
{
    if (m_taken && --nestedTurns == 0)
        turnQueue().release();
}

bool SoftwareTurn::isHeld()
{
    return nestedTurns > 0;
}

void SoftwareTurn::giveWay()
{
    if (isHeld() && undisturbed.hasExpired() && turnQueue().isWanted())
        without([] {});
}

void SoftwareTurn::without(const std::function<void()>& wait)
{
    const int nested = std::exchange(nestedTurns, 0);
    if (nested > 0)
        turnQueue().release();
    wait();
    if (nested > 0)
        turnQueue().take(QDeadlineTimer::Forever);
    nestedTurns = nested;
}

}  // namespace claylight
