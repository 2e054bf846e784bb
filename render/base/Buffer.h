#pragma once

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

namespace claylight {

/// Memory for a large array, on huge pages where the system has them. At least 16 readable bytes follow the end, as
/// SIMD loads need. Throws std::bad_alloc.
void* allocateBulk(size_t bytes);
void freeBulk(void* memory) noexcept;

template <typename T>
struct BulkAllocator {
    using value_type = T;

    BulkAllocator() = default;
    template <typename U>
    BulkAllocator(const BulkAllocator<U>&)
    {
    }

    T* allocate(size_t count) { return static_cast<T*>(allocateBulk(count * sizeof(T))); }
    void deallocate(T* memory, size_t) noexcept { freeBulk(memory); }

    template <typename U, typename... Arguments>
    void construct(U* place, Arguments&&... arguments)
    {
        if constexpr (sizeof...(Arguments) == 0)
            ::new (static_cast<void*>(place)) U;
        else
            ::new (static_cast<void*>(place)) U(std::forward<Arguments>(arguments)...);
    }

    friend bool operator==(const BulkAllocator&, const BulkAllocator&) { return true; }
};

/// An array with an entry for each vertex, face or pixel. Unlike std::vector, `Buffer(n)` and `resize(n)` leave the new
/// entries uninitialised; pass a value to fill them.
template <typename T>
using Buffer = std::vector<T, BulkAllocator<T>>;

}  // namespace claylight
