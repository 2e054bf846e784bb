#include "render/export/ExportScene.h"

#include "render/base/Error.h"
#include "render/export/Targets.h"
#include "render/geometry/EditModel.h"
#include "render/geometry/OwnNormals.h"
#include "render/io/mesh/Assembly.h"
#include "render/io/mesh/FaceSelection.h"
#include "render/scene/Surfaces.h"

#include <algorithm>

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
    // The mixed colours become this mesh's paint, but must not replace a material that the item's paint did not.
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

ExportPlan planExport(const Scene& scene, MeshFormat format, const ExportOptions& options, const QString& path)
{
    const bool needsFloats = options.target && factsOf(*options.target).needsFloats;
    ExportPlan plan{
        {}, {encodingFor(scene, format, options), std::exp2(options.exposure), needsFloats}, options.objColors};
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

}  // namespace

void exportScene(const Scene& scene, const QString& path, const ExportOptions& options, const Progress& progress)
{
    const MeshFormat format = formatOfPath(path);
    if (const QString obstacle = options.keepScene ? whySceneCannotBeKept(scene, format, options) : QString();
        !obstacle.isEmpty())
        throw Error(path, obstacle);
    progress.check();
    (options.keepScene ? writeKeptGltf : factsOf(format).write)(planExport(scene, format, options, path), path,
                                                                progress);
}

ColorEncoding encodingFor(const Scene& scene, MeshFormat format, const ExportOptions& options)
{
    if (format == MeshFormat::ThreeMf)
        return ColorEncoding::Srgb;
    return options.colors.value_or(holdsData(scene) ? ColorEncoding::Linear : factsOf(format).usualEncoding);
}

bool writesUnlit(const Scene& scene, const ExportOptions& options)
{
    if (options.shading)
        return options.shading == MaterialShading::Unlit;
    return options.target == ExportTarget::Web && !options.keepScene
           && std::ranges::any_of(scene.items, [](const SceneItem& item) { return item.mixed && item.content.light; });
}

QString whySceneCannotBeKept(const Scene& scene, MeshFormat format, const ExportOptions& options)
{
    const auto because = [](const QString& cause) { return Text::tr("the scene cannot be kept, since %1").arg(cause); };
    if (format != MeshFormat::Glb)
        return because(Text::tr("only a GLB can hold it"));
    if (scene.items.size() != 1)
        return because(Text::tr("it is not one file"));
    const SceneItem& item = scene.items.front();
    if (!item.model->gltf)
        return because(Text::tr("%1 is not glTF 2, or a bake has divided its faces").arg(item.model->name));
    if (!item.model->flippedParts.empty())
        return because(Text::tr("parts have been flipped"));
    if (!std::ranges::all_of(item.parts, [&](const PartState& part) { return isExported(part, options); }))
        return because(Text::tr("parts are left out"));
    return {};
}

bool holdsData(const Scene& scene)
{
    return std::ranges::any_of(scene.items, [](const SceneItem& item) { return item.mixed && item.content.data; });
}

}  // namespace claylight
