#include "render/io/stream/Pipeline.h"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_pipeline.h>

#include <algorithm>
#include <vector>

namespace claylight {
namespace {

template <typename Work>
std::exception_ptr failureOf(const Work& work)
{
    try {
        work();
    } catch (...) {
        return std::current_exception();
    }
    return nullptr;
}

}  // namespace

size_t pipelineSlots()
{
    static const auto slots = size_t(std::clamp(2 * tbb::info::default_concurrency(), 2, 32));
    return slots;
}

void Pipeline::run() const
{
    std::vector<std::exception_ptr> failures(pipelineSlots());
    size_t begun = 0;
    bool more = true;
    const auto first = [&](tbb::flow_control& flow) {
        const size_t slot = begun++ % failures.size();
        if (more)
            failures[slot] = failureOf([&] { more = begin(slot); });
        if (!more)
            flow.stop();
        else if (failures[slot])
            more = false;
        return slot;
    };
    const auto second = [&](size_t slot) {
        if (!failures[slot])
            failures[slot] = failureOf([&] { work(slot); });
        return slot;
    };
    const auto third = [&](size_t slot) {
        if (failures[slot])
            std::rethrow_exception(failures[slot]);
        finish(slot);
    };
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::parallel_pipeline(failures.size(),
                           tbb::make_filter<void, size_t>(tbb::filter_mode::serial_in_order, first)
                               & tbb::make_filter<size_t, size_t>(tbb::filter_mode::parallel, second)
                               & tbb::make_filter<size_t, void>(tbb::filter_mode::serial_in_order, third),
                           context);
}

}  // namespace claylight
