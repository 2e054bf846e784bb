#include "render/export/ExportContents.h"

#include "render/base/Text.h"
#include "render/geometry/Health.h"
#include "render/io/mesh/PrintFrame.h"

#include <algorithm>

namespace claylight {
namespace {

void addContents(const SceneItem& item, const ExportOptions& options, ExportContents& contents)
{
    const Model& model = *item.model;
    const Mesh& mesh = model.mesh;
    size_t faces = 0;
    const size_t partsBefore = contents.parts;
    for (size_t i = 0; i < item.parts.size(); ++i) {
        const Part& part = mesh.parts[i];
        if (!isExported(item.parts[i], options))
            continue;
        ++contents.parts;
        faces += part.faceCount;
        contents.triangles += mesh.firstTriangle(part.firstFace + part.faceCount) - mesh.firstTriangle(part.firstFace);
    }
    if (contents.parts == partsBefore)
        return;
    const auto shareOf = [&](size_t count) {
        return faces == mesh.faceCount() ? count : count * faces / mesh.faceCount();
    };
    contents.faces += faces;
    contents.vertices += shareOf(mesh.positions.size());
    contents.uvs += shareOf(mesh.uvs.size());
    contents.normals += shareOf(mesh.normals.size());
    contents.extras.add(model.extras);
    contents.onlyMtl &= !model.materialStatements.empty()
                        || !(model.extras.has(Extra::Textures) || model.extras.has(Extra::MaterialSettings));
    contents.groups |= mesh.groups.size() > mesh.parts.size();
    contents.materials |= !mesh.materials.empty();
    contents.hardEdges |= !mesh.cornerNormals.empty();
    contents.uvSeams |= !mesh.cornerUvs.empty() && mesh.uvs.size() > mesh.positions.size();
    contents.colors |= item.mixed || mesh.hasColors();
    contents.faceColors |= item.showsFaceColors();
    for (const glm::vec4& color : item.colors()) {
        contents.alpha |= color.a < 0.9999f;
        contents.brightest = std::max({contents.brightest, color.r, color.g, color.b});
    }
    contents.sourceBytes += model.gltf ? size_t(std::max<qint64>(model.inputs.value(model.path).size, 0)) : 0;
}

glm::dvec3 printSizeOf(const Scene& scene, const ExportOptions& options)
{
    Bounds bounds;
    for (const SceneItem& item : scene.items) {
        const Mesh& mesh = item.model->mesh;
        const auto isWanted = [&](const PartState& part) { return isExported(part, options); };
        const bool whole = std::ranges::all_of(item.parts, isWanted);
        Bounds own = whole ? item.model->bounds : Bounds();
        for (size_t i = 0; !whole && i < item.parts.size(); ++i) {
            const size_t end =
                isWanted(item.parts[i]) ? mesh.firstCorner(mesh.parts[i].firstFace + mesh.parts[i].faceCount) : 0;
            for (size_t corner = mesh.firstCorner(mesh.parts[i].firstFace); corner < end; ++corner)
                own.add(mesh.positions[mesh.corners[corner]]);
        }
        bounds.add(worldFromModel(scene, mesh).bounds(own));
    }
    if (bounds.empty())
        return glm::dvec3(0);
    return glm::dvec3(bounds.size().x, bounds.size().z, bounds.size().y)
           * millimetresPerUnit(*scene.items.front().model);
}

}  // namespace

ExportContents contentsOf(const Scene& scene, const ExportOptions& options)
{
    ExportContents contents;
    for (const SceneItem& item : scene.items)
        addContents(item, options, contents);
    contents.printSize = printSizeOf(scene, options);
    return contents;
}

QStringList slicerWarnings(const Scene& scene, const ExportOptions& options, const Progress& progress)
{
    size_t open = 0;
    size_t tangled = 0;
    size_t flipped = 0;
    for (const SceneItem& item : scene.items) {
        const std::vector<PartHealth> parts = checkHealth(*item.model, progress);
        for (size_t i = 0; i < parts.size(); ++i) {
            if (!isExported(item.parts[i], options))
                continue;
            open += parts[i].openEdges.size();
            tangled += parts[i].nonManifoldEdges.size();
            flipped += parts[i].insideOut ? item.model->mesh.parts[i].faceCount : parts[i].flippedFaces.size();
        }
    }
    QStringList warnings;
    if (open > 0)
        warnings << Text::tr("the surface is not closed, and may not print as it looks; open edges: %1").arg(open);
    if (tangled > 0)
        warnings << Text::tr("a slicer may misread edges that have more than two faces: %1").arg(tangled);
    if (flipped > 0)
        warnings << Text::tr("a slicer may misread faces that look inward: %1").arg(flipped);
    return warnings;
}

}  // namespace claylight
