#include "render/base/Background.h"

#include "render/base/Parallel.h"

#include <QtGlobal>

#include <gtest/gtest.h>

#ifdef Q_OS_LINUX
#include <sys/resource.h>
#include <unistd.h>

#include <atomic>
#include <thread>

namespace claylight::test {
namespace {

int niceness()
{
    return getpriority(PRIO_PROCESS, id_t(gettid()));
}

TEST(Background, AJobAndItsHelpersGiveWayButTheThreadThatStartedItDoesNot)
{
    const int usual = niceness();
    if (usual == 19)
        GTEST_SKIP() << "the tests are running at the lowest priority";
    const auto pause = [](size_t, size_t) { std::this_thread::sleep_for(std::chrono::milliseconds(1)); };
    // The workers exist beforehand, so they inherit nothing from the job.
    parallelBlocks(32, 1, pause);
    std::atomic<int> blocksAtUsualPriority = 0;
    std::thread([&] {
        moveThreadToBackground();
        parallelBlocks(64, 1, [&](size_t begin, size_t end) {
            blocksAtUsualPriority += niceness() <= usual ? 1 : 0;
            pause(begin, end);
        });
    }).join();
    EXPECT_EQ(blocksAtUsualPriority, 0);
    EXPECT_EQ(niceness(), usual);
}

}  // namespace
}  // namespace claylight::test
#endif
