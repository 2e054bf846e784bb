#include "render/io/mesh/Gltf.h"
#include "tests/fuzz/Harness.h"

/// Our side of glTF: the container, the accessors and meshopt's streams. assimp's side runs in a child process.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    using namespace claylight;
    try {
        makePlainGltf(test::sourceOf(data, size, "input.gltf"), [](size_t) {});
    } catch (const Error&) {
    }
    return 0;
}
