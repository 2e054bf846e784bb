#pragma once

#include <QDeadlineTimer>

#include <functional>

namespace claylight {

/// While it lives, no other thread uses the software renderer. Nothing makes one for a graphics card.
///
/// llvmpipe looks through the queued work of every context in the process, with no lock, whenever one of them uses a
/// texture. So it crashes if two threads draw at once, even in contexts that share nothing. Each call through gl()
/// takes a turn by itself; see holdTurn() for a longer one. A thread may nest them.
class SoftwareTurn {
public:
    /// Waits, at most until the deadline. A thread that gives up is next in line if it asks again soon.
    explicit SoftwareTurn(QDeadlineTimer deadline = QDeadlineTimer::Forever);
    ~SoftwareTurn();
    Q_DISABLE_COPY_MOVE(SoftwareTurn)

    /// False if the deadline came first.
    explicit operator bool() const { return m_taken; }

    /// Whether the calling thread holds a turn.
    static bool isHeld();
    /// For a pause in a long turn: lets in the thread that is next in line. A thread that has just had to wait
    /// goes on for the length of a quick frame, so that repaint after repaint cannot starve it.
    static void giveWay();
    /// Hands on this thread's turn, if it has one, while `wait` waits for a thread that may need it. `wait` must not
    /// throw.
    static void without(const std::function<void()>& wait);

private:
    bool m_taken;
};

}  // namespace claylight
