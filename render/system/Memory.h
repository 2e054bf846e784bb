#pragma once

#include <cstddef>
#include <optional>

namespace claylight {

inline constexpr size_t hugePageSize = size_t{2} << 20;

/// `bytes` is a multiple of `alignment`. Aligned to hugePageSize, it lies on huge pages where the system has them.
/// Null if there is no room.
void* allocateAligned(size_t bytes, size_t alignment);
/// Allocates a block of megabytes, with huge pages and malloc's alignment, or returns null. Free it with freeAligned().
void* allocateLarge(size_t bytes);
void freeAligned(void* memory) noexcept;

/// Has the processor fetch a place that will soon be written, where the compiler can ask for that.
inline void prefetchForWriting([[maybe_unused]] const void* place)
{
#ifdef __GNUC__
    __builtin_prefetch(place, 1);
#endif
}

/// In bytes, if the system says.
std::optional<size_t> installedMemory();

/// From now on an allocation fails that would take this process past `bytes`. A later call may raise the limit.
void limitProcessMemory(size_t bytes);

/// A software renderer takes tens of megabytes from the calling thread's heap for each frame, and gives them back.
/// Keeping them, on huge pages, saves three page faults in four. Only what is touched becomes real memory.
void keepHeapForRendering();

}  // namespace claylight
