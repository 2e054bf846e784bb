#include "render/io/stream/Archive.h"
#include "tests/fuzz/Harness.h"
#include "tests/support/Zips.h"

/// An input that is not an archive is taken as a 3MF's model, since few changes to an archive get past its checksums.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    using namespace claylight;
    const ByteSource given = test::sourceOf(data, size, "input");
    const bool isArchive = given.bytes(0, 2) == "PK";
    test::fuzzSceneReader(
        read3mf, isArchive ? given : ByteSource(test::zipOf({{"3D/3dmodel.model", given.bytes(0, size)}}), "input"));
    try {
        const Archive archive(given);
        for (const ArchiveEntry& entry : archive.entries())
            test::require(!entry.path.startsWith('/') && !entry.path.split('/').contains(".."),
                          "an entry leaves its folder");
    } catch (const Error&) {
    }
    return 0;
}
