#include "render/system/Memory.h"

#include "render/system/windows/Win32.h"

#include <malloc.h>

namespace claylight {

void* allocateAligned(size_t bytes, size_t alignment)
{
    return _aligned_malloc(bytes, alignment);
}

void* allocateLarge(size_t bytes)
{
    // Huge pages need a privilege that users lack.
    return _aligned_malloc(bytes, 64);
}

void freeAligned(void* memory) noexcept
{
    _aligned_free(memory);
}

std::optional<size_t> installedMemory()
{
    MEMORYSTATUSEX status{};
    status.dwLength = sizeof(status);
    return GlobalMemoryStatusEx(&status) ? std::optional(size_t(status.ullTotalPhys)) : std::nullopt;
}

void limitProcessMemory(size_t bytes)
{
    static const HANDLE job = [] {
        const HANDLE made = CreateJobObjectW(nullptr, nullptr);
        AssignProcessToJobObject(made, GetCurrentProcess());
        return made;
    }();
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_PROCESS_MEMORY;
    limits.ProcessMemoryLimit = bytes;
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof(limits));
}

void keepHeapForRendering() { }

}  // namespace claylight
