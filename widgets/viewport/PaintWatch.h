#pragma once

#include <QObject>

#include <condition_variable>
#include <mutex>

namespace claylight {

/// Knows when the GUI thread, to which it belongs, is repainting any window. Qt does that with OpenGL, so on a slow
/// renderer a repaint takes several times as long while another thread is drawing too.
class PaintWatch : public QObject {
public:
    PaintWatch();

    /// From any other thread: returns when the repaint is over, or after a few tens of milliseconds.
    void giveWay();
    /// For before the GUI thread waits for one that may be giving way.
    void endPaint() { setPainting(false); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void setPainting(bool painting);

    std::mutex m_mutex;
    std::condition_variable m_changed;
    bool m_painting = false;
};

}  // namespace claylight
