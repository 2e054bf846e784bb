#pragma once

#include "render/io/image/ImageFile.h"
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

/// As loadMatcapFile(), for a file already read; `path` gives the name and the source.
MatcapPtr matcapFromImage(const LayeredImage& file, const QString& path, const MatcapLoadOptions& options = {});

/// The ball that loadMatcapFile would use for this picture; the left one of a pair.
Ball findBall(const Image& image);

struct MatcapSaveOptions {
    /// For PNG.
    BitDepth depth = BitDepth::Eight;
    /// Writes the layers as two images, named by pairPaths.
    bool pair = false;
    /// The JSON that the matcap was baked from, kept in the file so that it can be edited again.
    QByteArray recipe;
};

/// The suffix chooses an EXR that keeps both layers, or a flat PNG of their sum. Atomic. Throws Error.
void saveMatcapFile(const QString& path, const Matcap& matcap, const MatcapSaveOptions& options = {});

/// "clay.png" gives "clay-diffuse.png" and "clay-specular.png".
QStringList pairPaths(const QString& path);

/// The recipe that was saved in the file, or nothing. Decodes no pixels. Throws Error.
QByteArray storedRecipe(const QString& path);

/// The sum of the layers.
Image flattened(const Matcap& matcap);

}  // namespace claylight
