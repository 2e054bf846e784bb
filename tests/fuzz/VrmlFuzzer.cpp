#include "tests/fuzz/Harness.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    using namespace claylight;
    test::fuzzSceneReader(readVrml, test::sourceOf(data, size, "input"));
    return 0;
}
