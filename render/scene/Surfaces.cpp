#include "render/scene/Surfaces.h"

#include <algorithm>
#include <array>

namespace claylight {
namespace {

void appendPart(const SceneItem& item, uint32_t partIndex, std::vector<Surface>& surfaces)
{
    const Mesh& mesh = item.model->mesh;
    const Part& part = mesh.parts[partIndex];
    const uint32_t partEnd = part.firstFace + part.faceCount;
    auto next = std::ranges::upper_bound(mesh.runs, part.firstFace, {}, &FaceRun::firstFace);
    uint32_t material = next == mesh.runs.begin() ? noIndex : std::prev(next)->material;
    for (uint32_t face = part.firstFace; face < partEnd;) {
        while (next != mesh.runs.end() && next->firstFace < partEnd && next->material == material)
            ++next;
        const uint32_t end = next == mesh.runs.end() ? partEnd : std::min(partEnd, next->firstFace);
        const Material look = material == noIndex ? Material{} : mesh.materials[material];
        if (end > face)
            surfaces.push_back(
                {face, end, partIndex, material, look.color, look.emission + item.parts[partIndex].emission});
        face = end;
        if (next != mesh.runs.end())
            material = (next++)->material;
    }
}

enum class AlbedoSource { Paint, Material, Clay, White };

bool isBlack(const glm::vec3& color)
{
    return std::max({color.r, color.g, color.b}) < 0.02f;
}

std::vector<AlbedoSource> sourcesOf(const Mesh& mesh, const std::vector<Surface>& surfaces, Unpainted unpainted)
{
    const auto isPlain = [](const Surface& surface) {
        return surface.emission == glm::vec3(0) && (isBlack(surface.color) || surface.color == glm::vec3(1));
    };
    std::vector<AlbedoSource> sources;
    double plainLead = 0;
    for (const Surface& surface : surfaces) {
        const bool painted = mesh.isPainted(surface.firstFace, surface.endFace);
        sources.push_back(painted                       ? AlbedoSource::Paint
                          : surface.material == noIndex ? AlbedoSource::White
                                                        : AlbedoSource::Material);
        plainLead += double(surface.endFace - surface.firstFace) * (!painted && isPlain(surface) ? 1 : -1);
    }
    for (size_t i = 0; unpainted == Unpainted::UsableMaterialOrClay && i < sources.size(); ++i) {
        if (sources[i] == AlbedoSource::White
            || (sources[i] == AlbedoSource::Material && plainLead > 0 && isPlain(surfaces[i])))
            sources[i] = AlbedoSource::Clay;
    }
    return sources;
}

SurfaceValues materialColors(const SceneItem& item, Unpainted unpainted)
{
    const std::vector<Surface> surfaces = albedoSurfaces(item, unpainted);
    std::vector<glm::vec3> colors;
    colors.reserve(surfaces.size());
    for (const Surface& surface : surfaces)
        colors.push_back(surface.color);
    return {item.model->mesh, surfaces, colors};
}

/// Turns sums with their count in w into opaque means.
void divideByCounts(Buffer<glm::vec4>& sums)
{
    for (glm::vec4& sum : sums)
        sum = sum.w > 0 ? sum / sum.w : glm::vec4(1);
}

}  // namespace

std::vector<Surface> shownSurfaces(const SceneItem& item)
{
    std::vector<Surface> surfaces;
    for (uint32_t part = 0; part < item.parts.size(); ++part) {
        if (item.parts[part].shown())
            appendPart(item, part, surfaces);
    }
    return surfaces;
}

std::vector<Surface> albedoSurfaces(const SceneItem& item, Unpainted unpainted)
{
    const Mesh& mesh = item.model->mesh;
    std::vector<Surface> surfaces = shownSurfaces(item);
    const std::vector<AlbedoSource> sources = sourcesOf(mesh, surfaces, unpainted);
    for (size_t i = 0; i < surfaces.size(); ++i) {
        Surface& surface = surfaces[i];
        if (sources[i] == AlbedoSource::Clay)
            surface.color = clayColor;
        else if (sources[i] == AlbedoSource::Paint && surface.material != noIndex
                 && (mesh.materials[surface.material].rule == PaintRule::PaintReplaces
                     || (unpainted == Unpainted::UsableMaterialOrClay && isBlack(surface.color))))
            surface.color = glm::vec3(1);
    }
    return surfaces;
}

AlbedoSources albedoSourcesOf(const Scene& scene, Unpainted unpainted)
{
    AlbedoSources all;
    for (const SceneItem& item : scene.items) {
        for (const AlbedoSource source : sourcesOf(item.model->mesh, shownSurfaces(item), unpainted))
            *std::array{&all.paint, &all.materials, &all.clay, &all.white}[size_t(source)] = true;
    }
    return all;
}

bool hasEmitters(const Scene& scene)
{
    return std::ranges::any_of(scene.items, [](const SceneItem& item) {
        return std::ranges::any_of(shownSurfaces(item),
                                   [](const Surface& surface) { return surface.emission != glm::vec3(0); });
    });
}

Buffer<glm::vec4> paintFromFaces(const Mesh& mesh)
{
    if (!mesh.paint.empty() || mesh.faceColors.empty())
        return {};
    Buffer<glm::vec4> paint(mesh.positions.size(), glm::vec4(0));
    for (size_t face = 0; face < mesh.faceCount(); ++face) {
        for (const uint32_t vertex : mesh.face(face))
            paint[vertex] += glm::vec4(glm::vec3(mesh.faceColors[face]), 1);
    }
    divideByCounts(paint);
    return paint;
}

SurfaceValues::SurfaceValues(const Mesh& mesh, const std::vector<Surface>& surfaces,
                             const std::vector<glm::vec3>& values, SurfaceMapPtr Material::*map)
{
    const auto mapOf = [&](const Surface& surface) {
        return map && surface.material < mesh.materials.size() ? (mesh.materials[surface.material].*map).get()
                                                               : nullptr;
    };
    if (values.empty()
        || (std::ranges::adjacent_find(values, std::not_equal_to{}) == values.end()
            && std::ranges::none_of(surfaces, mapOf))) {
        m_uniform = values.empty() ? glm::vec3(0) : values.front();
        return;
    }
    m_perVertex.assign(mesh.positions.size(), glm::vec4(0));
    for (size_t i = 0; i < surfaces.size(); ++i) {
        const size_t end = mesh.firstCorner(surfaces[i].endFace);
        const SurfaceMap* own = mapOf(surfaces[i]);
        for (size_t corner = mesh.firstCorner(surfaces[i].firstFace); corner < end; ++corner)
            m_perVertex[mesh.corners[corner]] +=
                glm::vec4(own ? values[i] * own->colorAt(mesh.uvAtCorner(corner)) : values[i], 1);
    }
    divideByCounts(m_perVertex);
}

VertexAlbedo::VertexAlbedo(const SceneItem& item, Unpainted unpainted)
    : m_mesh(item.model->mesh)
    , m_facePaint(paintFromFaces(m_mesh))
    , m_materials(materialColors(item, unpainted))
{
}

}  // namespace claylight
