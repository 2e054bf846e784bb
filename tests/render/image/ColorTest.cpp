#include "render/image/Color.h"

#include "tests/support/Checks.h"

namespace claylight::test {

TEST(Color, MiddleGreyDecodesAsTheStandardSays)
{
    EXPECT_NEAR(linearFromSrgb8(128), 0.2159, 1e-4);
    EXPECT_NEAR(srgbFromLinear(0.002f), 0.002 * 12.92, 1e-6);
}

TEST(Color, EncodingRoundsToTheNearestCode)
{
    for (int code = 0; code < 256; ++code) {
        EXPECT_EQ(srgb8FromLinear(linearFromSrgb((float(code) - 0.49f) / 255)), code);
        EXPECT_EQ(srgb8FromLinear(linearFromSrgb((float(code) + 0.49f) / 255)), code);
    }
    EXPECT_EQ(srgb8FromLinear(7), 255);
    EXPECT_EQ(srgb8FromLinear(std::nanf("")), 0);
}

}  // namespace claylight::test
