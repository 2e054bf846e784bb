#pragma once

#include "render/scene/View.h"

#include <vector>

namespace claylight {

/// A rectangle of a picture's pixels or samples, counted from the bottom left.
struct Region {
    glm::ivec2 corner{0};
    glm::ivec2 size{0};

    bool operator==(const Region&) const = default;
};

/// The part of a view that one G-buffer holds.
struct Tile {
    Tile() = default;
    /// A tile that covers the whole view.
    explicit Tile(const View& whole);

    /// The view of the whole picture.
    View view;
    /// The samples that are shaded from this tile.
    Region own;
    /// `own` and a margin, since wires, outlines and effects look at a sample's neighbours.
    Region drawn;

    /// The view of `drawn`.
    View drawnView() const;
    /// The tile's share of the picture at another size. The shares of all tiles cover the picture exactly once.
    Region shareOf(glm::ivec2 size) const;
};

/// Few tiles, which all draw the same size: at most `mostSamples` where that can be done, and at most `largestSide`.
/// None cuts through a pixel, which is `antialias` samples across.
std::vector<Tile> tilesOf(const View& view, int antialias, double mostSamples, int largestSide);

}  // namespace claylight
