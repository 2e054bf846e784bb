#include "tests/fuzz/Harness.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    claylight::test::fuzzMeshReader(claylight::readObj, data, size);
    return 0;
}
