#include "render/scene/Buffer.h"

#include "render/system/Memory.h"

namespace claylight {

void* allocateBulk(size_t bytes)
{
    constexpr size_t padding = 16;
    const size_t alignment = bytes >= hugePageSize ? hugePageSize : 16;
    const size_t rounded = (bytes + padding + alignment - 1) / alignment * alignment;
    void* memory = rounded > bytes ? allocateAligned(rounded, alignment) : nullptr;
    if (!memory)
        throw std::bad_alloc();
    return memory;
}

void freeBulk(void* memory) noexcept
{
    freeAligned(memory);
}

}  // namespace claylight
