#include "render/project/LayerThumbnails.h"

#include "render/bake/Presets.h"
#include "render/image/Color.h"

#include <algorithm>

namespace claylight {
namespace {

/// Calls `visit(pixel, weights)` for the pixels that the triangle covers, or else for the one that it lies in.
template <typename Visit>
void rasterize(const glm::mat3& corners, int side, const Visit& visit)
{
    const glm::vec2 a(corners[0]);
    const glm::mat2 edges(glm::vec2(corners[1]) - a, glm::vec2(corners[2]) - a);
    const glm::ivec2 first = glm::clamp(glm::min(glm::min(corners[0], corners[1]), corners[2]), 0.0f, float(side - 1));
    const glm::ivec2 last = glm::clamp(glm::max(glm::max(corners[0], corners[1]), corners[2]), 0.0f, float(side - 1));
    if (first == last)
        return visit(first, glm::vec3(1.0f / 3));
    const glm::mat2 inverse = glm::inverse(edges);
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) {
            const glm::vec2 along = inverse * (glm::vec2(x, y) + 0.5f - a);
            if (along.x >= 0 && along.y >= 0 && along.x + along.y <= 1)
                visit(glm::ivec2(x, y), glm::vec3(1 - along.x - along.y, along));
        }
    }
}

}  // namespace

LayerThumbnails::LayerThumbnails(const Project& project, const Progress& progress)
    : m_pixels(size_t{side} * side)
{
    constexpr size_t mostTriangles = 1'000'000;
    const Scene scene = sceneWith(project);
    const glm::mat3 axes = Orbit{20, 12}.worldFromView();
    const Bounds bounds = worldBounds(scene);
    const glm::vec3 size = bounds.size();
    const float scale = side / std::max({1.1f * size.x, 1.05f * size.y, 1.1f * size.z, 1e-30f});
    std::vector<Triangle> seen(m_pixels.size());
    for (size_t item = 0; item < scene.items.size(); ++item) {
        const Model& model = *scene.items[item].model;
        const Placement placement = worldFromModel(scene, model.mesh);
        const std::span<const Triangle> triangles = model.triangles();
        progress.check();
        for (size_t index = 0; index < triangles.size(); index += triangles.size() / mostTriangles + 1) {
            glm::mat3 corners;
            for (int corner = 0; corner < 3; ++corner) {
                const glm::vec3 view =
                    (placement.point(model.mesh.positions[triangles[index][corner]]) - bounds.center()) * axes;
                corners[corner] = view * glm::vec3(scale, -scale, scale) + side / 2.0f;
            }
            rasterize(corners, side, [&](const glm::ivec2& at, const glm::vec3& weights) {
                const auto place = size_t(at.y) * side + size_t(at.x);
                if (const float depth = (corners * weights).z; depth > m_pixels[place].depth) {
                    const glm::vec3 normal = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
                    m_pixels[place] = {depth, item, 0, weights, std::abs(normalizedOr(normal, {0, 0, 1}).z)};
                    seen[place] = triangles[index];
                }
            });
        }
        m_models.push_back(scene.items[item].model);
    }
    m_vertices.resize(scene.items.size());
    for (size_t place = 0; place < m_pixels.size(); ++place) {
        if (Pixel& pixel = m_pixels[place]; pixel.depth > -infinity) {
            std::vector<uint32_t>& vertices = m_vertices[pixel.item];
            pixel.first = vertices.size();
            vertices.insert(vertices.end(), {seen[place].x, seen[place].y, seen[place].z});
        }
    }
}

bool LayerThumbnails::fit(const Project& project) const
{
    return std::ranges::equal(m_models, project.files, [&](const auto& model, const ProjectFile& file) {
        return model.lock() == shownModel(project, file);
    });
}

QImage LayerThumbnails::drawShown(const Project& project, const Progress& progress) const
{
    std::vector<Buffer<glm::vec4>> colors;
    for (size_t item = 0; item < m_vertices.size(); ++item)
        colors.push_back(m_vertices[item].empty()
                             ? Buffer<glm::vec4>()
                             : mixColorsAt(project, project.files[item], m_vertices[item], progress));
    // Paint and fills have no shading of their own, and would be flat shapes.
    const bool isFlat = !project.solo || project.activeLayer()->bake->settings.mode == BakeMode::Fill;
    QImage image(side, side, QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    for (size_t place = 0; place < m_pixels.size(); ++place) {
        const Pixel& pixel = m_pixels[place];
        if (pixel.depth == -infinity)
            continue;
        const glm::vec4* own = &colors[pixel.item][pixel.first];
        const glm::vec3 color =
            glm::mat3(own[0], own[1], own[2]) * pixel.weights * (isFlat ? 0.2f + 0.8f * pixel.facing : 1);
        image.setPixel(int(place % side), int(place / side),
                       qRgb(srgb8FromLinear(color.r), srgb8FromLinear(color.g), srgb8FromLinear(color.b)));
    }
    return image;
}

std::map<LayerId, QImage> LayerThumbnails::draw(Project project, const Progress& progress) const
{
    std::map<LayerId, QImage> images;
    const LayerId active = project.active;
    project.solo = true;
    for (const ColorLayer& layer : project.layers) {
        project.active = layer.id;
        if (fit(project))
            images[layer.id] = drawShown(project, progress);
    }
    // The active layer still chooses the meshes.
    project.active = active;
    project.solo = false;
    project.paintVisible = true;
    for (ColorLayer& layer : project.layers)
        layer.visible = false;
    images[{}] = drawShown(project, progress);
    return images;
}

}  // namespace claylight
