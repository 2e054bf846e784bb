#include "render/base/Background.h"

#include "render/system/Process.h"

#include <utility>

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
    if (!std::exchange(lowered, true))
        makeThreadYield();
}

}  // namespace claylight
