#pragma once

#include <QDeadlineTimer>
#include <QObject>

#include <condition_variable>
#include <mutex>

namespace claylight {

/// Knows when the GUI thread, to which it belongs, is repainting any window. Qt does that with OpenGL, so on a software
/// renderer a repaint takes several times as long while another thread is drawing too.
class PaintWatch : public QObject {
public:
    PaintWatch();

    /// From one other thread: returns when the repaint is over, or after a few tens of milliseconds. The caller then
    /// has a turn of its own, in which this returns at once, so that repaint after repaint cannot starve it.
    void giveWay();
    /// For before the GUI thread waits for one that may be giving way.
    void endPaint();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    std::mutex m_mutex;
    std::condition_variable m_changed;
    bool m_painting = false;
    size_t m_paintsEnded = 0;
    QDeadlineTimer m_turn;
};

}  // namespace claylight
