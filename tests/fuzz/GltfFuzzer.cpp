#include "render/io/mesh/gltf/GltfScene.h"
#include "tests/fuzz/Harness.h"

/// All but Draco, which runs in a child process.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    using namespace claylight;
    const auto read = [](const ByteSource& source, const ReadOptions& options, const Progress& progress) {
        const std::optional<GltfFile> file = openGltf(source);
        if (!file || file->usesDraco())
            source.fail("not ours");
        return readGltfScene(*file, options, progress);
    };
    test::fuzzSceneReader(read, test::sourceOf(data, size, "input.gltf"));
    return 0;
}
