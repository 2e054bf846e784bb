#include "render/io/mesh/ExportPlan.h"

#include "render/geometry/EditModel.h"
#include "render/geometry/OwnNormals.h"
#include "render/image/Color.h"
#include "render/io/ExportTargets.h"
#include "render/io/mesh/Assembly.h"
#include "render/scene/Surfaces.h"

#include <QFileInfo>

namespace claylight {
namespace {

void copyFaces(const Mesh& from, const FaceRange& range, const Renumbering& vertices, const Renumbering& uvs,
               const Renumbering& normals, Mesh& to)
{
    if (!from.runs.empty())
        to.runs.push_back({uint32_t(to.faceCount()), range.group, range.material});
    FaceBatch batch;
    for (size_t face = range.begin; face < range.end; ++face) {
        batch.sizes.push_back(uint32_t(from.face(face).size()));
        if (!from.faceColors.empty())
            to.faceColors.push_back(from.faceColors[face]);
    }
    for (size_t corner = from.firstCorner(range.begin); corner < from.firstCorner(range.end); ++corner) {
        batch.corners.push_back(vertices.newIndex(from.corners[corner]));
        if (!from.cornerUvs.empty())
            to.cornerUvs.push_back(uvs.newIndex(from.cornerUvs[corner]));
        if (!from.cornerNormals.empty())
            to.cornerNormals.push_back(normals.newIndex(from.cornerNormals[corner]));
    }
    appendFaces(to, batch, 1);
}

/// Only the given parts, painted with the item's colours.
ModelPtr modelOfParts(const SceneItem& item, const std::vector<Part>& parts)
{
    const Model& whole = *item.model;
    const Mesh& from = whole.mesh;
    std::vector<FaceRange> ranges;
    Mesh mesh;
    uint32_t faces = 0;
    for (const Part& part : parts) {
        std::ranges::copy(rangesOfPart(from, part), std::back_inserter(ranges));
        mesh.parts.push_back({part.name, std::exchange(faces, faces + part.faceCount), part.faceCount});
    }
    const Renumbering vertices = renumberVertices(from, ranges);
    const Renumbering uvs = renumberUvs(from, ranges);
    const Renumbering normals = renumberNormals(from, ranges);
    mesh.origin = from.origin;
    mesh.up = from.up;
    mesh.positions = vertices.pick<glm::vec3>(from.positions);
    mesh.paint = vertices.pick(item.colors());
    mesh.uvs = uvs.pick<glm::vec2>(from.uvs);
    mesh.normals = normals.pick<glm::vec3>(from.normals);
    mesh.groups = from.groups;
    mesh.materials = from.materials;
    // A layer becomes this mesh's paint, but replaces a material no more than it did.
    for (uint32_t index = 0; index < mesh.materials.size(); ++index) {
        if (std::ranges::none_of(ranges, [&](const FaceRange& range) {
                return range.material == index && from.isPainted(range.begin, range.end);
            }))
            mesh.materials[index].rule = PaintRule::PaintMultiplies;
    }
    for (const FaceRange& range : ranges)
        copyFaces(from, range, vertices, uvs, normals, mesh);
    settleNormals(mesh);
    return std::make_shared<const Model>(withMesh(whole, std::move(mesh)));
}

/// NaN gives 0.
float clamped(float value, float highest)
{
    return value > 0 ? std::min(value, highest) : 0;
}

uint8_t nearestByte(float value)
{
    return uint8_t(std::lrint(clamped(value, 1) * 255));
}

std::vector<Material> materialsToWrite(const SceneItem& item, const ExportItem& out)
{
    std::vector<Material> materials = out.mesh().materials;
    if (item.mixed && item.content.forClay) {
        for (const Surface& surface : albedoSurfaces(item, Unpainted::UsableMaterialOrClay)) {
            if (surface.material != noIndex && surface.color == clayColor
                && materials[surface.material].color != glm::vec3(1))
                materials[surface.material].color = clayColor;
        }
    }
    for (Material& material : materials) {
        material.color = out.holdsAlbedo ? glm::vec3(1) : material.color;
        material.emission = material.glow ? glm::vec3(0) : material.emission;
    }
    return materials;
}

}  // namespace

glm::dmat3 turnBetween(UpAxis from, UpAxis to)
{
    glm::dmat3 turn(1);
    for (int axis = 0; axis < 3; ++axis)
        turn[axis] = Placement{to}.inverseDirection(Placement{from}.direction(turn[axis]));
    return turn;
}

bool ExportItem::paintReplacesMaterial(const FaceRange& range) const
{
    return range.material != noIndex && materials[range.material].rule == PaintRule::PaintReplaces
           && materials[range.material].color != glm::vec3(1) && mesh().isPainted(range.begin, range.end);
}

QString ExportItem::partName(size_t part) const
{
    if (const QString& own = mesh().parts[part].name; !own.trimmed().isEmpty())
        return own;
    const QString file = QFileInfo(model->name).completeBaseName();
    return file.trimmed().isEmpty() ? "mesh" : file;
}

void ExportItem::spreadFaceColors()
{
    if (!colors.empty() || faceColors.empty())
        return;
    Buffer<glm::vec4> means(mesh().positions.size(), glm::vec4(1));
    Buffer<float> counts(means.size(), 0);
    for (size_t face = 0; face < faceColors.size(); ++face) {
        for (const uint32_t vertex : mesh().face(face))
            means[vertex] = glm::mix(means[vertex], faceColors[face], 1 / ++counts[vertex]);
    }
    ownColors = std::make_shared<const Buffer<glm::vec4>>(std::move(means));
    colors = *ownColors;
}

glm::vec4 ColorEncoder::numbers(const glm::vec4& color) const
{
    glm::vec4 result(clamped(color.a, 1));
    for (int channel = 0; channel < 3; ++channel) {
        const float value = clamped(color[channel] * gain, encoding == ColorEncoding::Float ? 1e30f : 1);
        result[channel] = encoding == ColorEncoding::Srgb && value < 1 ? srgbFromLinear(value) : value;
    }
    return result;
}

glm::vec<4, uint8_t> ColorEncoder::bytes(const glm::vec4& color) const
{
    const auto encode = encoding == ColorEncoding::Srgb ? srgb8FromLinear : nearestByte;
    return {encode(color.r * gain), encode(color.g * gain), encode(color.b * gain), nearestByte(color.a)};
}

size_t ExportPlan::faceCount() const
{
    size_t count = 0;
    for (const ExportItem& item : items)
        count += item.mesh().faceCount();
    return count;
}

bool ExportPlan::hasVertexColors() const
{
    return std::ranges::any_of(items, [](const ExportItem& item) { return !item.colors.empty(); });
}

bool ExportPlan::hasAlpha() const
{
    const auto seeThrough = [](const glm::vec4& color) { return color.a < 0.9999f; };
    return std::ranges::any_of(items, [&](const ExportItem& item) {
        return std::ranges::any_of(item.colors, seeThrough) || std::ranges::any_of(item.faceColors, seeThrough);
    });
}

ExportPlan planExport(const Scene& scene, const ExportOptions& options, const QString& path)
{
    const bool needsFloats = options.target && factsOf(*options.target).needsFloats;
    ExportPlan plan{{}, {options.colors.value(), std::exp2(options.exposure), needsFloats}, options.objColors};
    plan.unlit = writesUnlit(scene, options);
    plan.standing = standsOnBed(options);
    plan.height = options.height;
    for (const SceneItem& item : scene.items) {
        plan.up = scene.items.front().model->mesh.up;
        std::vector<Part> wanted;
        for (size_t i = 0; i < item.parts.size(); ++i) {
            if (isExported(item.parts[i], options))
                wanted.push_back(item.model->mesh.parts[i]);
        }
        if (wanted.empty())
            continue;
        const bool whole = wanted.size() == item.parts.size();
        ExportItem out;
        out.model = whole ? item.model : modelOfParts(item, wanted);
        out.colors = whole ? item.colors() : out.mesh().paint;
        if (!item.mixed)
            out.faceColors = out.mesh().faceColors;
        out.isMixed = item.mixed != nullptr;
        out.ownNormals = !out.mesh().normals.empty() && !options.dropNormals;
        out.holdsAlbedo = item.mixed && item.content.albedo;
        out.materials = materialsToWrite(item, out);
        out.exportFromModel = turnBetween(out.mesh().up, plan.up);
        out.firstVertex = plan.items.empty() ? 0 : plan.vertexCount();
        plan.items.push_back(std::move(out));
    }
    if (plan.items.empty())
        throw Error(path, options.selectedOnly ? Text::tr("no part is selected, so there is nothing to write")
                                               : Text::tr("there is nothing to write"));
    checkMeshSize(path, plan.vertexCount(), 0);
    return plan;
}

}  // namespace claylight
