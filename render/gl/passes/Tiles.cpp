#include "render/gl/passes/Tiles.h"

#include <algorithm>

namespace claylight {

Tile::Tile(const View& whole)
    : view(whole)
    , own{{0, 0}, whole.size}
    , drawn(own)
{
}

View Tile::drawnView() const
{
    return view.tile(glm::ivec2(drawn.corner.x, view.size.y - drawn.corner.y - drawn.size.y), drawn.size);
}

Region Tile::shareOf(glm::ivec2 size) const
{
    const auto scaled = [&](glm::ivec2 place) {
        return glm::ivec2(glm::round(glm::dvec2(place) * glm::dvec2(size) / glm::dvec2(view.size)));
    };
    return {scaled(own.corner), scaled(own.corner + own.size) - scaled(own.corner)};
}

std::vector<Tile> tilesOf(const View& view, int antialias, double mostSamples, int largestSide)
{
    // The second term is the width of an outline in shaders/shade.frag.
    const int margin = 12 + view.size.y / 400;
    const glm::ivec2 pixels = view.size / antialias;
    glm::ivec2 count(1);
    const auto ownSize = [&] { return (pixels + count - 1) / count * antialias; };
    const auto drawnSize = [&] { return glm::min(ownSize() + 2 * margin, view.size); };
    for (;;) {
        const glm::ivec2 drawn = drawnSize();
        const int longer = ownSize().x > ownSize().y ? 0 : 1;
        const bool fits = double(drawn.x) * drawn.y <= mostSamples && std::max(drawn.x, drawn.y) <= largestSide;
        if (fits || ownSize()[longer] <= 2 * margin)
            break;
        ++count[longer];
    }
    std::vector<Tile> tiles;
    for (int y = 0; y < view.size.y; y += ownSize().y) {
        for (int x = 0; x < view.size.x; x += ownSize().x) {
            const glm::ivec2 corner(x, y);
            Tile& tile = tiles.emplace_back(view);
            tile.own = {corner, glm::min(ownSize(), view.size - corner)};
            tile.drawn = {glm::clamp(corner - margin, glm::ivec2(0), view.size - drawnSize()), drawnSize()};
        }
    }
    return tiles;
}

}  // namespace claylight
