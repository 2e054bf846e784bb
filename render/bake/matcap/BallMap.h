#pragma once

#include "render/image/Image.h"

#include <functional>

namespace claylight {

// A ball map is a square image over the ball's normals in view space, in Lambert's equal-area projection. It reaches a
// little behind the silhouette, so that interpolation has neighbours there.
//
// Seen by an orthographic eye, each direction of light is mirrored by exactly one normal, its half vector. So a ball
// map of a mirror holds all the surroundings, and GGX is a round blur of it, even at the silhouette.

/// Half the width of a map. The silhouette is at the square root of 2.
inline constexpr float ballMapExtent = 1.6f;

/// The side of a cell, which is near enough the angle that it spans.
inline float cellSize(int cells)
{
    return 2 * ballMapExtent / float(cells);
}

/// `place` is in cells from the top left corner.
inline glm::vec3 normalOfPlace(const glm::vec2& place, int cells)
{
    const glm::vec2 q = place * cellSize(cells) - ballMapExtent;
    const float squared = std::min(glm::dot(q, q), 4.0f);
    return {glm::vec2(q.x, -q.y) * std::sqrt(1 - squared / 4), 1 - squared / 2};
}

inline glm::vec3 normalOfCell(int x, int y, int cells)
{
    return normalOfPlace(glm::vec2(x, y) + 0.5f, cells);
}

/// Where a normal lies on a ball map, in the coordinates that Image::sample takes.
inline glm::vec2 uvOfNormal(const glm::vec3& normal)
{
    return 0.5f + glm::vec2(normal.x, -normal.y) * (std::sqrt(2 / (1 + normal.z)) / (2 * ballMapExtent));
}

/// The direction of the light that a mirror with this normal sends to the eye.
inline glm::vec3 mirrored(const glm::vec3& normal)
{
    return 2 * normal.z * normal - glm::vec3(0, 0, 1);
}

/// The normal that mirrors light from this unit direction.
inline glm::vec3 halfVector(const glm::vec3& toLight)
{
    return normalizedOr(toLight + glm::vec3(0, 0, 1), {0, 1, 0});
}

/// Catmull-Rom, never negative. Bilinear would show a coarse map's cells.
glm::vec3 sampleSmoothly(const Image& map, const glm::vec2& uv);

/// A round light far away, in view space.
struct DistantLight {
    glm::vec3 direction{0, 0, 1};
    /// The sine of the angle from its centre to its edge.
    float spread = 0;
    /// The L that it gives a surface that faces it.
    glm::vec3 color{1};
};

/// All the light that reaches the ball, whatever it is made of.
struct BallLight {
    /// The radiance that a perfect mirror shows, without the lights. Its side is a power of two, from 64.
    Image mirror;
    std::vector<DistantLight> lights;
};

/// Takes a unit direction in view space. Called from several threads.
using RadianceSource = std::function<glm::vec3(const glm::vec3&)>;

class Progress;

/// Each cell is the mean of `samples` x `samples` directions. Throws Cancelled.
Image captureMirror(int cells, int samples, const RadianceSource& radiance, const Progress& progress);

/// The mirror with the lights in it, each with exactly its own energy however small it is.
Image mirrorWithLights(const BallLight& light);

}  // namespace claylight
