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
    /// All of it.
    explicit Tile(const View& whole);

    /// Of the whole picture.
    View view;
    /// The samples that are shaded from this tile.
    Region own;
    /// Those and a margin, since wires, outlines and effects look at a sample's neighbours.
    Region drawn;

    /// The view of `drawn`.
    View drawnView() const;
    /// Its share of the same picture at another size. The shares of all the tiles cover that once.
    Region shareOf(glm::ivec2 size) const;
};

/// Few tiles, which all draw the same size: at most `mostSamples` where that can be done, and at most `largestSide`.
/// None cuts through a pixel, which is `antialias` samples across.
std::vector<Tile> tilesOf(const View& view, int antialias, double mostSamples, int largestSide);

}  // namespace claylight
