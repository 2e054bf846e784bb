#pragma once

#include "render/scene/Matcap.h"

#include <optional>

namespace claylight {

/// Where the ball is in a matcap's image, in fractions of its width and height from the top left corner.
struct Ball {
    glm::vec2 center{0.5f};
    glm::vec2 radius{0.5f};

    bool operator==(const Ball&) const = default;
};

struct MatcapLoadOptions {
    /// The artist's own circle, in place of the one that would be found.
    std::optional<Ball> ball;
    /// Layers come out no larger than this; thumbnails ask for little, which is quicker.
    int largestSize = 2048;
};

/// Reads an image or a one- or two-layer EXR, finds the ball and removes the backdrop. Callable from any thread.
/// Throws Error.
MatcapPtr loadMatcapFile(const QString& path, const MatcapLoadOptions& options = {});

/// The ball that loadMatcapFile would use for this picture; the left one of a pair.
Ball findBall(const Image& image);

}  // namespace claylight
