#include "render/base/Parallel.h"
#include "render/io/mesh/materials/TileNames.h"
#include "render/io/mesh/obj/MtlReader.h"
#include "tests/fuzz/Harness.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    using namespace claylight;
    const auto read = [&] {
        for (const MtlMaterial& entry : readMtl(test::sourceOf(data, size, "input", 1 + size % 97))) {
            const float sum = glm::dot(entry.material.color + entry.material.emission, glm::vec3(1));
            test::require(std::isfinite(sum) && sum >= 0, "a colour is negative or not finite");
            QStringList ignored;
            for (const MaterialStatement& statement : entry.statements) {
                mappingOfOptions(statement.values, ignored);
                tileName(tilePattern(statement.image), {1, 1});
            }
        }
    };
    try {
        withThreadLimit(1, read);
    } catch (const Error&) {
    }
    return 0;
}
