#pragma once

#include "render/scene/Scene.h"

#include <algorithm>
#include <optional>

namespace claylight {

/// How far each vertex of a scene is from another surface, in the scene's units.
struct Difference {
    /// For each item and vertex; negative is behind the other surface. Zero where no shown part has the vertex.
    std::vector<Buffer<float>> distances;
    /// The figures are of the distances' sizes, over this many vertices.
    size_t vertices = 0;
    double mean = 0;
    double rms = 0;
    /// The furthest in front and behind; neither is negative.
    double outward = 0;
    double inward = 0;
    /// A round distance that nearly all of the changed vertices stay within. Above zero.
    float range = 1;
    /// Where the mirror stood along its axis, in the file's coordinates.
    std::optional<double> mirrorAt{};

    double largest() const { return std::max(outward, inward); }
};

// These are callable from any thread, and throw Error or Cancelled.

/// From the vertices of `scene` to the shown faces of `baseline`, of any topology.
Difference differenceOf(const Scene& scene, const Scene& baseline, const Progress& progress = {});
/// From the vertices of `scene` to its own mirror image along the file's X, Y or Z: 0, 1 or 2. The mirror stands at
/// zero, or where it fits best if that is clearly better.
Difference asymmetryOf(const Scene& scene, int axis, const Progress& progress = {});

struct Matched {
    ModelPtr model;
    QStringList warnings{};
};
/// `model`, turned or scaled onto `other` if the two files state different up axes or units and it then fits.
Matched matchedTo(const Scene& other, const ModelPtr& model, const Progress& progress = {});

/// Linear: blue at -1 and below, through pale grey, to red at 1 and above.
glm::vec3 distanceColor(float share);
/// One for each item.
std::vector<VertexColors> distanceColors(const Difference& difference, float range);

}  // namespace claylight
