#include "render/io/mesh/FbxFacts.h"
#include "tests/fuzz/Harness.h"

/// Our side of FBX: the tree of records and the vertex lists. assimp's side runs in a child process.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    using namespace claylight;
    try {
        for (const VertexList& list : readFbxFacts(test::sourceOf(data, size, "input")).vertexLists) {
            for (const uint32_t corner : list.corners)
                test::require(corner < list.points.size(), "an index is out of range");
        }
    } catch (const Error&) {
    }
    return 0;
}
