#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>

namespace claylight::test {

// This program stands between Qt and the GLX library, so Qt's own calls are seen as well as ours.

/// Each context that has asked to be told reports from now on that the driver has been reset. Later ones are sound.
void resetDriver();

/// Ways in which a driver can differ from Mesa's.
struct Quirks {
    /// It makes a context that shares nothing, and says that all went well.
    bool failsToShare = false;
    bool refusesFramebuffers = false;
    /// It skips the drawing of meshes, and raises GL_INVALID_OPERATION.
    bool refusesMeshes = false;
    /// Through GL_NVX_gpu_memory_info, in contexts that are made from now on.
    std::optional<int> freeMegabytes{};
    /// Every shader is compiled with `misreadAs` in place of `misreads`.
    std::string misreads{};
    std::string misreadAs{};
};

/// What the driver has been asked to do.
struct DriverCounts {
    /// The most vertices that glDrawArrays has been given between two calls of glFinish or glReadPixels.
    size_t longestQueue = 0;
    /// Draws that began while another thread was in the middle of one.
    size_t overlaps = 0;
    size_t uniformLookups = 0;
    /// Lists of draw buffers that leave an attachment out.
    size_t gaps = 0;
    size_t misreadShaders = 0;
    /// Of textures and renderbuffers: all that were made, and the most that were held at once.
    size_t allocatedBytes = 0;
    size_t peakBytes = 0;
    std::set<unsigned long> swappedWindows;
};

/// While it lives the driver has these quirks. It counts from when it is made.
class DriverSpy {
public:
    explicit DriverSpy(const Quirks& wanted = {});
    ~DriverSpy();
    DriverSpy(const DriverSpy&) = delete;
    DriverSpy& operator=(const DriverSpy&) = delete;

    static DriverCounts counts();
};

}  // namespace claylight::test
