#pragma once

#include "tests/bench/Waiting.h"
#include "widgets/viewport/Viewport.h"

#include <QElapsedTimer>
#include <algorithm>

namespace claylight {

inline double millisecondsOf(const std::function<void()>& work)
{
    QElapsedTimer timer;
    timer.start();
    work();
    return double(timer.nsecsElapsed()) / 1e6;
}

/// The median of the second half, by when the viewport has adapted.
inline double medianOf(int count, const std::function<void(int)>& frame)
{
    std::vector<double> times;
    for (int i = 0; i < count; ++i)
        times.push_back(millisecondsOf([&] { frame(i); }));
    std::sort(times.begin() + count / 2, times.end());
    return times[size_t(count * 3 / 4)];
}

/// From the change until the frame is on the screen.
inline void showFrame(Viewport& viewport)
{
    bool swapped = false;
    const QObject listener;
    QObject::connect(&viewport, &QOpenGLWidget::frameSwapped, &listener, [&] { swapped = viewport.isUpToDate(); });
    runUntil([&] { return swapped; });
}

}  // namespace claylight
