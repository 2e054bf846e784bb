#include "render/base/Parallel.h"

#include "render/base/Background.h"
#include "render/base/Progress.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>

#include <atomic>

namespace claylight {

void parallelBlocks(size_t count, size_t blockSize, const BlockWork& work)
{
    if (count == 0)
        return;
    if (count <= blockSize) {
        work(0, count);
        return;
    }
    // Isolated, so that a failure elsewhere cannot make this loop skip blocks and return as if it were complete.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    const auto runBlock = [&, background = isBackgroundThread()](size_t block) {
        if (background)
            lowerThreadPriority();
        work(block * blockSize, std::min(count, (block + 1) * blockSize));
    };
    tbb::parallel_for(size_t{0}, blockCount(count, blockSize), runBlock, context);
}

void parallelBlocks(size_t count, size_t blockSize, const Progress& progress, const BlockWork& work)
{
    std::atomic<size_t> done = 0;
    progress.check();
    parallelBlocks(count, blockSize, [&](size_t begin, size_t end) {
        work(begin, end);
        progress.report(double(done += end - begin) / double(count));
    });
}

void withThreadLimit(int threads, const std::function<void()>& work)
{
    if (threads <= 0) {
        work();
        return;
    }
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, size_t(threads));
    work();
}

}  // namespace claylight
