#include "render/system/Memory.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace claylight {
namespace {

/// One fault for each 2 MB instead of 512: first touch is otherwise a large share of a load.
void adviseHugePages([[maybe_unused]] void* memory, [[maybe_unused]] size_t bytes)
{
#ifdef MADV_HUGEPAGE
    if (memory)
        madvise(memory, bytes, MADV_HUGEPAGE);
#endif
}

}  // namespace

void* allocateAligned(size_t bytes, size_t alignment)
{
    void* memory = std::aligned_alloc(alignment, bytes);
    if (alignment == hugePageSize)
        adviseHugePages(memory, bytes);
    return memory;
}

void* allocateLarge(size_t bytes)
{
    // The heap cannot give a block that has been freed to a later one of the same size with a wide alignment. So only
    // what is too large for the heap is aligned, and the rest has huge pages where it covers them.
    constexpr size_t largestOnHeap = 32 << 20;
    if (bytes >= largestOnHeap)
        return allocateAligned((bytes + hugePageSize - 1) / hugePageSize * hugePageSize, hugePageSize);
    void* memory = std::malloc(bytes);
    void* inner = memory;
    if (memory && std::align(size_t(sysconf(_SC_PAGESIZE)), 1, inner, bytes))
        adviseHugePages(inner, bytes);
    return memory;
}

void freeAligned(void* memory) noexcept
{
    std::free(memory);
}

std::optional<size_t> installedMemory()
{
    static const long pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? std::optional(size_t(pages) * size_t(sysconf(_SC_PAGESIZE))) : std::nullopt;
}

void limitProcessMemory([[maybe_unused]] size_t bytes)
{
#ifndef __SANITIZE_ADDRESS__
    rlimit limit{};
    getrlimit(RLIMIT_DATA, &limit);
    limit.rlim_cur = std::min<rlim_t>(limit.rlim_max, bytes);
    setrlimit(RLIMIT_DATA, &limit);
#endif
}

void keepHeapForRendering()
{
#ifdef __GLIBC__
    constexpr int largestFromHeap = 16 << 20;
    constexpr size_t blockSize = 8 << 20;
    mallopt(M_MMAP_THRESHOLD, largestFromHeap);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
    std::array<void*, 20> blocks{};
    for (void*& block : blocks)
        block = std::aligned_alloc(65536, blockSize);
    const auto [first, last] = std::ranges::minmax(blocks);
    adviseHugePages(first, size_t(static_cast<char*>(last) - static_cast<char*>(first)) + blockSize);
    for (void* block : blocks)
        std::free(block);
#endif
}

}  // namespace claylight
