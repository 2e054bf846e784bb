#include "render/geometry/shapes/SampleSculpt.h"

#include "render/base/Parallel.h"
#include "render/geometry/shapes/Noise.h"

#include <algorithm>

namespace claylight {
namespace {

// The head is a distance field of blended masses. Each vertex is a ray from a point inside, out to the last surface.

using glm::vec3;

float egg(const vec3& p, const vec3& center, const vec3& radii)
{
    const vec3 q = (p - center) / radii;
    const float level = glm::length(q);
    return level * (level - 1) / std::max(glm::length(q / radii), 1e-6f);
}

float roll(const vec3& p, const vec3& from, const vec3& to, float fromRadius, float toRadius)
{
    const vec3 along = to - from;
    const float t = std::clamp(glm::dot(p - from, along) / glm::dot(along, along), 0.0f, 1.0f);
    return glm::length(p - from - along * t) - glm::mix(fromRadius, toRadius, t);
}

float add(float a, float b, float blend)
{
    const float overlap = std::max(blend - std::abs(a - b), 0.0f);
    return std::min(a, b) - overlap * overlap / (4 * blend);
}

float carve(float a, float b, float blend)
{
    return -add(-a, b, blend);
}

float skull(const vec3& p)
{
    float d = egg(p, {0, 0.36f, -0.12f}, {0.71f, 0.74f, 0.9f});
    d = add(d, egg(p, {0, -0.24f, 0.2f}, {0.53f, 0.68f, 0.56f}), 0.18f);
    d = add(d, roll(p, {0.39f, -0.46f, 0.06f}, {0.0f, -0.8f, 0.54f}, 0.13f, 0.13f), 0.18f);
    d = add(d, roll(p, {0.52f, -0.03f, 0.2f}, {0.38f, -0.12f, 0.54f}, 0.1f, 0.14f), 0.14f);
    d = carve(d, egg(p, {0.72f, -0.42f, 0.62f}, {0.17f, 0.2f, 0.2f}), 0.24f);
    d = carve(d, egg(p, {0.28f, 0.12f, 0.8f}, {0.2f, 0.11f, 0.17f}), 0.14f);
    d = add(d, roll(p, {0.11f, 0.26f, 0.7f}, {0.42f, 0.29f, 0.57f}, 0.075f, 0.06f), 0.1f);
    return add(d, roll(p, {0, -0.3f, -0.16f}, {0, -1.12f, -0.25f}, 0.42f, 0.5f), 0.1f);
}

float eye(const vec3& p, float d)
{
    const vec3 q = p - vec3(0.265f, 0.105f, 0.535f);
    const float ball = glm::length(q) - 0.145f;
    const float bend = q.x * q.x;
    const float opening = std::max(q.y - 0.042f + 3.0f * bend, -q.y - 0.04f + 2.6f * bend);
    const float lids = carve(ball - 0.024f, opening, 0.014f);
    const float pupil = glm::length(q - vec3(0.005f, 0.012f, 0.175f)) - 0.052f;
    d = add(d, roll(p, {0.2f, -0.01f, 0.645f}, {0.37f, 0.0f, 0.6f}, 0.03f, 0.035f), 0.035f);
    return add(add(d, lids, 0.022f), carve(ball, pupil, 0.008f), 0.004f);
}

float noseAndMouth(const vec3& p, float d)
{
    float nose = roll(p, {0, 0.17f, 0.7f}, {0, -0.17f, 0.905f}, 0.05f, 0.078f);
    nose = add(nose, egg(p, {0, -0.1f, 0.73f}, {0.11f, 0.2f, 0.13f}), 0.06f);
    d = add(d, nose, 0.06f);
    d = add(d, egg(p, {0.1f, -0.22f, 0.79f}, {0.068f, 0.062f, 0.085f}), 0.028f);
    d = add(d, egg(p, {0, -0.47f, 0.56f}, {0.27f, 0.24f, 0.25f}), 0.05f);
    d = add(d, roll(p, {0.2f, -0.19f, 0.65f}, {0.3f, -0.46f, 0.52f}, 0.06f, 0.05f), 0.07f);
    // The lips wrap round the teeth, and rise a little at the corners.
    const vec3 q(p.x, p.y - 0.35f * p.x * p.x, p.z + 1.9f * p.x * p.x);
    const float bow = 0.012f * std::exp(-p.x * p.x / 0.0012f);
    const float upper = egg(q + vec3(0, bow, 0), {0, -0.445f, 0.785f}, {0.225f, 0.045f, 0.066f});
    const float lower = egg(q, {0, -0.535f, 0.77f}, {0.195f, 0.056f, 0.07f});
    d = add(d, add(upper, lower, 0.006f), 0.028f);
    return add(d, egg(p, {0, -0.76f, 0.62f}, {0.17f, 0.12f, 0.14f}), 0.07f);
}

float ear(const vec3& p, float d)
{
    vec3 q = p - vec3(0.665f, 0, -0.06f);
    q.z += 0.22f * q.y;
    q.x += 0.3f * q.z - 0.16f * q.y;
    d = add(d, egg(q, {0, 0, 0}, {0.095f, 0.235f, 0.145f}), 0.03f);
    d = carve(d, egg(q, {0.1f, 0.045f, 0}, {0.045f, 0.14f, 0.085f}), 0.02f);
    return carve(d, egg(q, {0.09f, -0.04f, 0.04f}, {0.075f, 0.07f, 0.05f}), 0.025f);
}

float head(vec3 p)
{
    p.x = std::sqrt(p.x * p.x + 1e-4f);
    float d = skull(p);
    // Details far from the point cannot change the blend.
    if (p.z > 0.2f)
        d = noseAndMouth(p, eye(p, d));
    if (p.x > 0.4f)
        d = ear(p, d);
    return carve(d, p.y + 1.22f + 0.12f * p.z, 0.03f);
}

/// How far the clay stands off the masses: locks of hair, lines on the brow, and thumb marks.
float relief(const vec3& p)
{
    const vec3 warped = p + 0.09f * vec3(noise(p * 3.0f), noise(p * 3.0f + 7.0f), noise(p * 3.0f + 19.0f));
    const float hairline = warped.y - 0.2f - 0.58f * p.z - 0.26f * std::exp(-p.z * p.z * 14) * std::abs(p.x);
    const float hair = glm::smoothstep(0.0f, 0.07f, hairline);
    const float flow = std::atan2(warped.x, warped.y + 0.35f - 0.5f * std::min(p.z, 0.0f));
    const float locks = std::hypot(noise({flow * 6.5f, p.z * 2.1f, p.y * 1.3f}), 0.03f);
    const float strands = noise({flow * 55, p.z * 4, p.y * 3});
    const float brow = glm::smoothstep(0.33f, 0.42f, p.y) * glm::smoothstep(0.4f, 0.62f, p.z);
    const float lines = std::pow(0.5f + 0.5f * std::sin((glm::mix(p.y, warped.y, 0.3f) + 0.2f * p.x * p.x) * 70), 4.0f);
    const float skin = 0.005f * std::abs(noise(warped * 7.0f)) + 0.0008f * noise(p * 45.0f) - 0.004f * brow * lines;
    return glm::mix(skin, 0.03f + 0.16f * locks + 0.009f * strands, hair);
}

vec3 surfaceAlong(const vec3& direction)
{
    const vec3 inside(0, -0.12f, 0.02f);
    float outer = 1.5f;
    float inner = outer;
    for (float d = head(inside + direction * inner); d > 0 && inner > 0; d = head(inside + direction * inner)) {
        outer = inner;
        inner -= std::max(d, 0.012f);
    }
    for (int step = 0; step < 5; ++step) {
        const float middle = (inner + outer) / 2;
        (head(inside + direction * middle) > 0 ? outer : inner) = middle;
    }
    const float above = head(inside + direction * outer);
    const float below = head(inside + direction * inner);
    const vec3 point = inside + direction * glm::mix(outer, inner, above / std::max(above - below, 1e-12f));
    return point + direction * relief(point);
}

}  // namespace

Mesh sculptHead(Mesh sphere, const Progress& progress)
{
    parallelBlocks(sphere.positions.size(), 4096, progress, [&](size_t begin, size_t end) {
        // Leaning the rays forwards spends more of the vertices on the face.
        for (size_t vertex = begin; vertex < end; ++vertex)
            sphere.positions[vertex] = surfaceAlong(glm::normalize(sphere.positions[vertex] + vec3(0, 0, 0.35f)));
    });
    return sphere;
}

}  // namespace claylight
