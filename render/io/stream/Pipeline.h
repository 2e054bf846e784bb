#pragma once

#include <cstddef>
#include <functional>

namespace claylight {

/// Work on a stream of pieces that are prepared on all cores but begun and finished in order. Each stage is given the
/// piece's slot, below pipelineSlots(), which no other piece has until this one is finished; so scratch memory can be
/// kept for each slot and stays warm.
struct Pipeline {
    /// One at a time, in order. Returns false when there are no more pieces.
    std::function<bool(size_t slot)> begin;
    /// On any thread.
    std::function<void(size_t slot)> work;
    /// One at a time, in order.
    std::function<void(size_t slot)> finish;

    /// If several pieces fail, the exception of the earliest piece reaches the caller.
    void run() const;
};

size_t pipelineSlots();

}  // namespace claylight
