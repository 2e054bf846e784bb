#include "render/export/ExportReport.h"

#include "render/base/Text.h"
#include "render/geometry/Health.h"
#include "render/io/ExportTargets.h"
#include "render/io/mesh/PrintFrame.h"
#include "render/io/mesh/gltf/GltfSource.h"
#include "render/scene/Surfaces.h"

namespace claylight {
namespace {

std::vector<std::pair<Extra, QString>> extraNouns()
{
    return {{Extra::Textures, Text::tr("textures")},
            {Extra::Skins, Text::tr("skins")},
            {Extra::Animation, Text::tr("animation")},
            {Extra::ShapeKeys, Text::tr("shape keys")},
            {Extra::Hierarchy, Text::tr("the hierarchy, pivots and empty nodes")},
            {Extra::Instances, Text::tr("instancing")},
            {Extra::FurtherUvs, Text::tr("further UV sets")},
            {Extra::FurtherColors, Text::tr("further colour sets")},
            {Extra::VertexData, Text::tr("masks, tangents or other data at the vertices")},
            {Extra::MaterialSettings, Text::tr("material settings other than colour")},
            {Extra::CamerasAndLights, Text::tr("cameras and lights")},
            {Extra::Extensions, Text::tr("extensions")}};
}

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
    for (const auto& [extra, noun] : extraNouns())
        contents.extras.note(extra, model.extras.has(extra));
    contents.onlyMtl &= !model.materialStatements.empty()
                        || !(model.extras.has(Extra::Textures) || model.extras.has(Extra::MaterialSettings));
    contents.groups |= mesh.groups.size() > mesh.parts.size();
    contents.materials |= !mesh.materials.empty();
    contents.hardEdges |= !mesh.cornerNormals.empty();
    contents.uvSeams |= !mesh.cornerUvs.empty() && mesh.uvs.size() > mesh.positions.size();
    contents.colors |= item.mixed || mesh.hasColors();
    contents.faceColors |= item.showsFaceColors();
    contents.alpha |= std::ranges::any_of(item.colors(), [](const glm::vec4& color) { return color.a < 0.9999f; });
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

QStringList droppedBy(MeshFormat format, const ExportContents& has, const ExportOptions& options)
{
    using enum MeshFormat;
    QStringList nouns;
    const auto drop = [&](bool present, std::initializer_list<MeshFormat> by, const QString& noun) {
        if (present && std::ranges::count(by, format) > 0)
            nouns << noun;
    };
    const bool polypaint = options.objColors == ObjColors::Mrgb;
    drop(has.colors, {Stl}, Text::tr("colours"));
    drop(has.faceColors, {Obj}, Text::tr("the edges between face colours"));
    drop(has.alpha && (format != Obj || polypaint), {Obj, ThreeMf}, Text::tr("alpha"));
    drop(has.triangles > has.faces, {Glb, ThreeMf, Stl}, Text::tr("polygons (they become triangles)"));
    drop(has.hardEdges || has.uvSeams, {Glb}, Text::tr("shared vertices at seams and hard edges (they are split)"));
    drop(has.parts > 1, {Ply, Stl}, Text::tr("parts"));
    drop(has.groups, {Ply, Glb, Fbx, ThreeMf, Stl}, Text::tr("polygroups"));
    drop(has.materials, {Ply, Stl}, Text::tr("materials"));
    drop(has.uvs > 0, {ThreeMf, Stl}, Text::tr("UVs"));
    drop(has.normals > 0, {ThreeMf, Stl}, Text::tr("normals"));
    drop(has.hardEdges, {Ply}, Text::tr("hard edges (each vertex has one normal)"));
    for (const auto& [extra, noun] : extraNouns()) {
        const bool inMtl =
            format == Obj && has.onlyMtl && (extra == Extra::Textures || extra == Extra::MaterialSettings);
        if (has.extras.has(extra) && !inMtl)
            nouns << noun;
    }
    return nouns;
}

size_t roughBytes(MeshFormat format, const ExportContents& has, const ExportOptions& options)
{
    const size_t corners = has.triangles + 2 * has.faces;
    const size_t colored = has.colors ? has.vertices : 0;
    const size_t uvCorners = has.uvs > 0 ? corners : 0;
    const auto digits = size_t(std::log10(double(has.vertices + 1))) + 2;
    const size_t split = std::max({has.vertices, has.uvs, has.normals});
    switch (format) {
    case MeshFormat::Ply:
        return has.vertices * (has.normals > 0 ? 24 : 12) + 4 * corners + has.faces
               + colored * (options.colors == ColorEncoding::Float ? 12 : 3) + 8 * (has.uvSeams ? corners : has.uvs);
    case MeshFormat::Obj:
        return 35 * has.vertices + colored * (options.objColors == ObjColors::Mrgb ? 8 : 21) + 22 * has.uvs
               + 30 * has.normals + 2 * has.faces + digits * (corners + uvCorners + (has.normals > 0 ? corners : 0));
    case MeshFormat::Glb:
        return options.keepScene ? has.sourceBytes + 8 * colored
                                 : split * (24 + (has.colors ? 8 : 0) + (has.uvs > 0 ? 8 : 0)) + 12 * has.triangles;
    case MeshFormat::Fbx:
        return 24 * (has.vertices + (has.hardEdges ? corners : has.vertices)) + 4 * (corners + uvCorners) + 16 * has.uvs
               + (has.colors ? 32 * has.vertices + 4 * corners : 0);
    case MeshFormat::ThreeMf:
        return has.triangles * (has.colors ? 23 : 17);
    case MeshFormat::Stl:
        break;
    }
    return 50 * has.triangles;
}

QStringList targetWarnings(ExportTarget target, MeshFormat format, const ExportContents& has)
{
    const TargetFacts facts = factsOf(target);
    const QString name = nameOf(exportTargetNames, target);
    QStringList warnings;
    if (std::ranges::count(facts.formats, format) == 0)
        warnings << Text::tr("for %1, the colours belong in a .%2 file")
                        .arg(name, nameOf(meshFormatNames, facts.formats.front()));
    if (facts.comfortableTriangles > 0 && has.triangles > facts.comfortableTriangles)
        warnings << Text::tr("%L1 triangles are heavy for %2; consider reducing them").arg(has.triangles).arg(name);
    return warnings;
}

QStringList keptSceneWarnings(const Scene& scene, const ExportOptions& options)
{
    const SceneItem& item = scene.items.front();
    QStringList warnings;
    if (item.mixed && item.model->extras.has(Extra::Instances))
        warnings << Text::tr("the instances of a mesh share one set of colours, and get the mean of theirs");
    if (item.mixed && item.content.light && options.target == ExportTarget::Web && !options.shading)
        warnings << Text::tr(
            "the scene's own materials are kept, and will light the baked light again; make them unlit");
    const auto hides = [](const Surface& surface) { return glm::length(surface.color) < 0.03f; };
    if (item.mixed && std::ranges::any_of(shownSurfaces(item), hides))
        warnings << Text::tr("a black material is kept, and will hide the colours");
    return warnings;
}

QStringList printAdvice(const Scene& scene, const glm::dvec3& size, MeshFormat format, const ExportOptions& options)
{
    QStringList warnings;
    const double longest = std::max({size.x, size.y, size.z});
    if (options.height == 0 && (longest < 10 || longest > 500))
        warnings << Text::tr("it would print at %1; give it a height").arg(describePrintSize(size));
    if (!standsOnBed(options) && format == MeshFormat::Stl && scene.items.front().model->mesh.up != UpAxis::Z)
        warnings << Text::tr(
            "it keeps its coordinates, and will lie on its back in a slicer; given a height, it stands");
    return warnings;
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

ExportContents wantedContents(ExportContents contents, const ExportOptions& options)
{
    if (options.dropNormals) {
        contents.normals = 0;
        contents.hardEdges = false;
    }
    return contents;
}

QStringList ExportOutlook::allWarnings() const
{
    return dropped.isEmpty() ? warnings
                             : QStringList{Text::tr("this export drops %1").arg(dropped.join(", "))} + warnings;
}

ExportOutlook foreseeExport(const Scene& scene, const ExportContents& contents, MeshFormat format,
                            const ExportOptions& options)
{
    const ExportContents wanted = wantedContents(contents, options);
    ExportOutlook outlook{contents.triangles, roughBytes(format, wanted, options), {}, {}, {}};
    if (options.keepScene)
        outlook.warnings = keptSceneWarnings(scene, options);
    else
        outlook.dropped = droppedBy(format, wanted, options);
    if (options.target)
        outlook.warnings << targetWarnings(*options.target, format, contents);
    const Model& first = *scene.items.front().model;
    if (format == MeshFormat::Glb && first.statesUnit && first.unitInCentimetres != 100)
        outlook.warnings << Text::tr(
                                "its numbers are kept, and glTF counts them as metres, so it will be %1 times its size")
                                .arg(100 / first.unitInCentimetres);
    if (!isForPrinting(format))
        return outlook;
    glm::dvec3 size = contents.printSize;
    if (options.height > 0 && size.z > 0)
        size *= options.height / size.z;
    else if (format == MeshFormat::Stl && options.target != ExportTarget::Print)
        size /= millimetresPerUnit(*scene.items.front().model);
    outlook.millimetres = size;
    outlook.warnings << printAdvice(scene, size, format, options);
    return outlook;
}

QString describePrintSize(const glm::dvec3& millimetres)
{
    const auto number = [](double length) {
        return length < 100 ? QString::number(length, 'g', 3) : QString::number(length, 'f', 0);
    };
    return Text::tr("%1 x %2 x %3 mm").arg(number(millimetres.x), number(millimetres.y), number(millimetres.z));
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
