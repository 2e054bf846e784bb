#include "render/scene/Background.h"

#include <QThread>

#include <utility>

#ifdef Q_OS_LINUX
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#endif

namespace claylight {
namespace {

thread_local bool inBackground = false;

}  // namespace

void moveThreadToBackground()
{
    inBackground = true;
    lowerThreadPriority();
}

bool isBackgroundThread()
{
    return inBackground;
}

void lowerThreadPriority()
{
    thread_local bool lowered = false;
    if (std::exchange(lowered, true))
        return;
#ifdef Q_OS_LINUX
    // Qt's priorities do nothing here, but for the idle one, which would stop a bake for as long as the camera moves.
    // From the process's value, since a new thread inherits that of the one that started it.
    constexpr int nicer = 7;
    setpriority(PRIO_PROCESS, id_t(gettid()), std::min(getpriority(PRIO_PROCESS, id_t(getpid())) + nicer, 19));
#else
    QThread::currentThread()->setPriority(QThread::LowPriority);
#endif
}

}  // namespace claylight
