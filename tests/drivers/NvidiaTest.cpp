#include "tests/support/Checks.h"
#include "tests/support/Program.h"

namespace claylight::test {
namespace {

TEST(BrokenNvidia, TheOtherCardIsUsed)
{
    qputenv("LD_PRELOAD", qgetenv("CLAYLIGHT_TEST_PRELOAD"));
    qputenv("__NV_PRIME_RENDER_OFFLOAD", "1");
    qputenv("__GLX_VENDOR_LIBRARY_NAME", "nvidia");
    ASSERT_NE(runProgram({"window-probe"}, Display::Present).status, 0) << "the stand-in must break OpenGL";
    const Outcome outcome = runProgram({"diagnose"}, Display::Present);
    EXPECT_EQ(outcome.status, 0) << outcome.out;
    EXPECT_THAT(outcome.err, HasSubstr("the other one is used"));
    EXPECT_THAT(outcome.out, testing::ContainsRegex("shared contexts +passed"));
}

}  // namespace
}  // namespace claylight::test
