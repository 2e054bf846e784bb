#include "render/scene/Buffer.h"

#include <cstdlib>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace claylight {

void* allocateBulk(size_t bytes)
{
    constexpr size_t hugePage = size_t{2} << 20;
    constexpr size_t padding = 16;
    const size_t alignment = bytes >= hugePage ? hugePage : 16;
    const size_t rounded = (bytes + padding + alignment - 1) / alignment * alignment;
    void* memory = rounded > bytes ? std::aligned_alloc(alignment, rounded) : nullptr;
    if (!memory)
        throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
    // One fault for each 2 MB instead of 512: first touch is otherwise a large share of a load.
    if (alignment == hugePage)
        madvise(memory, rounded, MADV_HUGEPAGE);
#endif
    return memory;
}

void freeBulk(void* memory) noexcept
{
    std::free(memory);
}

}  // namespace claylight
