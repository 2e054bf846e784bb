#pragma once

#include <QCoreApplication>
#include <QTimer>

#include <functional>

namespace claylight {

/// Runs the event loop, and unlike QTest::qWaitFor never sleeps through an event.
inline void runUntil(const std::function<bool()>& done)
{
    QTimer tick;
    tick.start(5);
    while (!done())
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
}

}  // namespace claylight
