#pragma once

#include <cstddef>
#include <functional>

namespace claylight {

class Progress;

using BlockWork = std::function<void(size_t begin, size_t end)>;

/// Calls `work` on all cores for [0, blockSize), [blockSize, 2 blockSize), ... up to `count`. The blocks do not depend
/// on the number of threads, and `begin / blockSize` numbers them. An exception from `work` reaches the caller.
void parallelBlocks(size_t count, size_t blockSize, const BlockWork& work);

/// Calls `work` for each block on all cores, and reports progress after each. Throws Cancelled.
void parallelBlocks(size_t count, size_t blockSize, const Progress& progress, const BlockWork& work);

constexpr size_t blockCount(size_t count, size_t blockSize)
{
    return (count + blockSize - 1) / blockSize;
}

/// Calls `work(i)` for each i below `count`, for loops whose body is a few instructions.
template <typename Work>
void parallelFor(size_t count, const Work& work)
{
    parallelBlocks(count, 16384, [&](size_t begin, size_t end) {
        for (size_t i = begin; i < end; ++i)
            work(i);
    });
}

/// Runs `work` with at most `threads` threads for every parallel loop in the process; 0 means all cores.
void withThreadLimit(int threads, const std::function<void()>& work);

}  // namespace claylight
