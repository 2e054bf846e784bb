#include "render/base/Buffer.h"

#include "render/system/Memory.h"

#include <limits>

namespace claylight {

void* allocateBulk(size_t bytes)
{
    constexpr size_t padding = 16;
    if (bytes > std::numeric_limits<size_t>::max() / 2)
        throw std::bad_alloc();
    const size_t rounded = (bytes + 2 * padding - 1) / padding * padding;
    void* memory = bytes >= hugePageSize ? allocateLarge(rounded) : allocateAligned(rounded, padding);
    if (!memory)
        throw std::bad_alloc();
    return memory;
}

void freeBulk(void* memory) noexcept
{
    freeAligned(memory);
}

}  // namespace claylight
