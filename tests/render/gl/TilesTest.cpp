#include "render/gl/passes/Tiles.h"

#include "tests/support/Checks.h"

#include <random>

namespace claylight::test {
namespace {

TEST(Tiles, CoverEachPixelOnceAtAnySizeAndKeepToTheirLimits)
{
    std::mt19937 random(1);
    const auto between = [&](int least, int most) { return std::uniform_int_distribution(least, most)(random); };
    for (int round = 0; round < 200; ++round) {
        const int antialias = between(1, 4);
        const glm::ivec2 pixels(between(1, 300), between(1, 300));
        const int most = between(6000, 200'000);
        const int side = between(100, 1000);
        const std::vector<Tile> tiles = tilesOf(View({}, pixels * antialias, {}), antialias, most, side);
        const glm::ivec2 other(between(1, 40), between(1, 40));
        std::vector<int> covered(size_t(other.x) * size_t(other.y));
        int owned = 0;
        for (const Tile& tile : tiles) {
            const auto& [corner, size] = tile.drawn;
            ASSERT_EQ(size, tiles.front().drawn.size);
            ASSERT_LE(size.x * size.y, most);
            ASSERT_LE(std::max(size.x, size.y), side);
            ASSERT_EQ(tile.own.corner % antialias, glm::ivec2(0));
            // All that lies within 12 samples of its own, and in the picture.
            ASSERT_EQ(glm::min(corner, glm::max(tile.own.corner - 12, 0)), corner);
            ASSERT_EQ(glm::max(corner + size, glm::min(tile.own.corner + tile.own.size + 12, tile.view.size)),
                      corner + size);
            owned += tile.own.size.x * tile.own.size.y;
            const Region share = tile.shareOf(other);
            for (int i = 0; i < share.size.x * share.size.y; ++i)
                ++covered.at((share.corner.y + i / share.size.x) * other.x + share.corner.x + i % share.size.x);
        }
        ASSERT_EQ(owned, pixels.x * pixels.y * antialias * antialias);
        ASSERT_THAT(covered, testing::Each(1));
    }
}

}  // namespace
}  // namespace claylight::test
