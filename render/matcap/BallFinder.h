#pragma once

#include "render/matcap/MatcapFile.h"

namespace claylight {

struct FoundBall {
    Ball ball;
    /// The fraction of the radius that is free of backdrop. Infinite where the image has no backdrop to keep off.
    float clean = infinity;
};

struct BallLayout {
    FoundBall first;
    /// The right ball of a pair.
    std::optional<FoundBall> second;
};

/// If no ball shows, the result is the whole image.
BallLayout findBalls(const Image& image);

/// A circle that the artist drew, stopping short of the pixels that it cuts.
FoundBall ballAsGiven(const Image& image, const Ball& ball);

}  // namespace claylight
