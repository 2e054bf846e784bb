#include "render/io/mesh/MtlReader.h"
#include "render/scene/Parallel.h"
#include "tests/fuzz/Harness.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    using namespace claylight;
    const auto read = [&] {
        for (const MtlMaterial& entry : readMtl(test::sourceOf(data, size, "input", 1 + size % 97))) {
            const float sum = glm::dot(entry.material.color + entry.material.emission, glm::vec3(1));
            test::require(std::isfinite(sum) && sum >= 0, "a colour is negative or not finite");
        }
    };
    try {
        withThreadLimit(1, read);
    } catch (const Error&) {
    }
    return 0;
}
