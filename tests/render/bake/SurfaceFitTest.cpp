#include "render/bake/sampling/ChooseSampling.h"
#include "tests/support/Bakes.h"
#include "tests/support/Checks.h"

#include <algorithm>
#include <array>
#include <numbers>

namespace claylight::test {
namespace {

constexpr int divisions = 12;
constexpr float halfSize = 3;
constexpr glm::vec3 ballCenter{-1.2f, 0.7f, 0.9f};
constexpr float ballRadius = 0.7f;
const std::array<Bounds, 2> boxes{{{{0.4f, 0, 0.3f}, {1.7f, 0.9f, 1.6f}}, {{-0.1f, 0, -1.6f}, {0.1f, 2, -1.4f}}}};

std::vector<Mesh> stillLife()
{
    return {floorMesh(halfSize, divisions), moved(makeSphere(12), ballCenter, ballRadius), makeBox(boxes[0]),
            makeBox(boxes[1])};
}

bool isBlocked(const glm::vec3& from, const glm::vec3& direction)
{
    const glm::vec3 toBall = ballCenter - from;
    if (const float along = glm::dot(toBall, direction);
        along > 0 && glm::dot(toBall, toBall) - along * along < ballRadius * ballRadius)
        return true;
    return std::ranges::any_of(boxes, [&](const Bounds& box) {
        float enters = 0;
        float leaves = infinity;
        for (int axis = 0; axis < 3; ++axis) {
            const float one = (box.min[axis] - from[axis]) / direction[axis];
            const float other = (box.max[axis] - from[axis]) / direction[axis];
            enters = std::max(enters, std::min(one, other));
            leaves = std::min(leaves, std::max(one, other));
        }
        return enters < leaves;
    });
}

struct FloorPoint {
    glm::vec3 place;
    float occlusion;
};

/// The floor that can be seen, with its occlusion by the true shapes, found without the engine.
std::vector<FloorPoint> truth()
{
    constexpr int side = 48;
    constexpr int rays = 233;
    std::vector<glm::vec3> directions;
    for (int ray = 0; ray < rays; ++ray) {
        const float square = (float(ray) + 0.5f) / rays;
        const float angle = 2 * pi * std::numbers::phi_v<float> * float(ray) + 0.1f;
        directions.emplace_back(std::sqrt(square) * std::cos(angle), std::sqrt(1 - square),
                                std::sqrt(square) * std::sin(angle));
    }
    std::vector<FloorPoint> points;
    for (int cell = 0; cell < side * side; ++cell) {
        const glm::vec2 flat =
            ((glm::vec2(cell % side, cell / side) + glm::vec2(0.4f, 0.6f)) / float(side) * 2.0f - 1.0f) * halfSize;
        const glm::vec3 place(flat.x, 1e-4f, flat.y);
        const auto blocked =
            std::ranges::count_if(directions, [&](const glm::vec3& to) { return isBlocked(place, to); });
        if (blocked < rays)
            points.push_back({place, 1 - float(blocked) / rays});
    }
    return points;
}

float interpolated(const Model& floor, const Buffer<glm::vec4>& colors, const glm::vec3& place)
{
    for (const Triangle& corners : floor.triangles()) {
        glm::vec3 weights;
        for (int corner = 0; corner < 3; ++corner) {
            const glm::vec3 a = floor.mesh.positions[corners[(corner + 1) % 3]] - place;
            const glm::vec3 b = floor.mesh.positions[corners[(corner + 2) % 3]] - place;
            weights[corner] = a.z * b.x - a.x * b.z;
        }
        if (std::min({weights.x, weights.y, weights.z}) >= 0)
            return glm::dot(weights, {colors[corners.x].r, colors[corners.y].r, colors[corners.z].r})
                   / (weights.x + weights.y + weights.z);
    }
    return infinity;
}

TEST(SurfaceFits, ShadeACoarseFloorFarBetterThanItsVerticesDo)
{
    const std::vector<FloorPoint> points = truth();
    const auto errorOfFit = [&](Fit fit) {
        BakeRequest request = occlusionOf(stillLife(), 0);
        request.settings.fit = fit;
        const Buffer<glm::vec4> colors = bakedColors(request);
        EXPECT_LE(largestDifference(colors, 0.5f), 0.5001f);
        float squares = 0;
        for (const FloorPoint& point : points)
            squares +=
                std::pow(interpolated(*request.scene.items[0].model, colors, point.place) - point.occlusion, 2.0f);
        const float error = std::sqrt(squares / float(points.size()));
        RecordProperty(fit == Fit::Surface ? "surface" : "vertices", std::to_string(error));
        return error;
    };
    const float fitted = errorOfFit(Fit::Surface);
    EXPECT_LT(fitted, 0.022f);
    EXPECT_LT(fitted, 0.65f * errorOfFit(Fit::Vertices));
}

TEST(SurfaceFits, KeepTheKnownAnswers)
{
    BakeRequest open = occlusionOf({makeBox({glm::vec3(-1), glm::vec3(1)}, 2)});
    open.settings.fit = Fit::Surface;
    EXPECT_LT(largestDifference(bakedColors(open), 1), 0.001f);

    BakeRequest furnace = illuminationOf(
        {withMaterial(flipped(makeBox({glm::vec3(-1), glm::vec3(1)}, 2)), glm::vec3(0.5f), glm::vec3(1))}, 2, 2048);
    furnace.settings.fit = Fit::Surface;
    EXPECT_LT(largestDifference(bakedColors(furnace), 1.75f), 0.03f);
}

TEST(SurfaceFits, AreChosenWhereTheMeshIsCoarse)
{
    BakeSettings settings;
    EXPECT_FALSE(fitsSurface(settings, sceneOfAll(stillLife())));
    settings.fit = Fit::Automatic;
    EXPECT_TRUE(fitsSurface(settings, sceneOfAll(stillLife())));
    EXPECT_FALSE(fitsSurface(settings, sceneOfAll({makeSphere(64)})));
}

}  // namespace
}  // namespace claylight::test
