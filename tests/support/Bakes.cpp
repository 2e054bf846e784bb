#include "tests/support/Bakes.h"

#include <algorithm>

namespace claylight::test {

Mesh floorMesh(float halfSize, int divisions, float height)
{
    return makeGrid({-halfSize, height, -halfSize}, {0, 0, 2 * halfSize}, {2 * halfSize, 0, 0}, divisions);
}

Mesh flipped(Mesh mesh)
{
    for (size_t face = 0; face < mesh.faceCount(); ++face)
        std::reverse(mesh.corners.data() + mesh.firstCorner(face), mesh.corners.data() + mesh.firstCorner(face + 1));
    return mesh;
}

Mesh moved(Mesh mesh, const glm::vec3& offset, float scale)
{
    for (glm::vec3& position : mesh.positions)
        position = position * scale + offset;
    return mesh;
}

Mesh withMaterial(Mesh mesh, const glm::vec3& color, const glm::vec3& emission)
{
    mesh.materials = {{"lamp", color, emission}};
    mesh.runs = {{.material = 0}};
    return mesh;
}

Scene sceneOfAll(const std::vector<Mesh>& meshes)
{
    Scene scene;
    for (const Mesh& mesh : meshes)
        scene.add(sceneOf(mesh).items.front().model);
    return scene;
}

BakeRequest occlusionOf(const std::vector<Mesh>& meshes, int samples)
{
    BakeRequest request;
    request.scene = sceneOfAll(meshes);
    request.settings.effort.samples = samples;
    return request;
}

BakeRequest illuminationOf(const std::vector<Mesh>& meshes, int bounces, int samples)
{
    BakeRequest request = occlusionOf(meshes, samples);
    request.settings.mode = BakeMode::Illumination;
    request.settings.lightOnly = true;
    request.settings.effort.bounces = bounces;
    request.lighting.sky.kind = SkyKind::None;
    return request;
}

Buffer<glm::vec4> bakedColors(const BakeRequest& request, size_t item)
{
    return *mixedScene(bakeVertices(request).result).items.at(item).mixed;
}

glm::vec3 colorAt(const Mesh& mesh, const Buffer<glm::vec4>& colors, const glm::vec3& point)
{
    const auto nearest =
        std::ranges::min_element(mesh.positions, {}, [&](const glm::vec3& p) { return glm::distance(p, point); });
    return colors.at(size_t(nearest - mesh.positions.begin()));
}

float largestDifference(const Buffer<glm::vec4>& a, const Buffer<glm::vec4>& b)
{
    float largest = a.size() == b.size() ? 0 : infinity;
    for (size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
        for (int channel = 0; channel < 3; ++channel) {
            const float difference = std::abs(a[i][channel] - b[i][channel]);
            largest = std::isnan(difference) ? infinity : std::max(largest, difference);
        }
    }
    return largest;
}

float largestDifference(const Buffer<glm::vec4>& colors, float expected)
{
    return largestDifference(colors, Buffer<glm::vec4>(colors.size(), glm::vec4(expected)));
}

float rmsDifference(const Buffer<glm::vec4>& a, const Buffer<glm::vec4>& b)
{
    double sum = 0;
    for (size_t i = 0; i < a.size(); ++i)
        sum += std::pow(glm::distance(glm::vec3(a[i]), glm::vec3(b.at(i))), 2) / 3;
    return float(std::sqrt(sum / double(a.size())));
}

}  // namespace claylight::test
