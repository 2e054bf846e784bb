#include "render/export/ExportReport.h"

#include "render/base/Error.h"
#include "render/export/ExportScene.h"
#include "render/export/Targets.h"
#include "render/io/mesh/PrintFrame.h"
#include "render/scene/Surfaces.h"

#include <algorithm>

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

QStringList droppedBy(MeshFormat format, const ExportContents& has, const ExportOptions& options)
{
    using enum MeshFeature;
    std::vector<MeshFeature> lacks = factsOf(format).lacks;
    if (format == MeshFormat::Obj && options.objColors == ObjColors::Mrgb)
        lacks.push_back(Alpha);
    QStringList nouns;
    const auto drop = [&](MeshFeature feature, bool present, const QString& noun) {
        if (present && std::ranges::count(lacks, feature) > 0)
            nouns << noun;
    };
    drop(Colors, has.colors, Text::tr("colours"));
    drop(FaceColors, has.faceColors, Text::tr("the edges between face colours"));
    drop(Alpha, has.alpha, Text::tr("alpha"));
    drop(Polygons, has.triangles > has.faces, Text::tr("polygons (they become triangles)"));
    drop(SharedVertices, has.hardEdges || has.uvSeams,
         Text::tr("shared vertices at seams and hard edges (they are split)"));
    drop(Parts, has.parts > 1, Text::tr("parts"));
    drop(Polygroups, has.groups, Text::tr("polygroups"));
    drop(Materials, has.materials, Text::tr("materials"));
    drop(Uvs, has.uvs > 0, Text::tr("UVs"));
    drop(Normals, has.normals > 0, Text::tr("normals"));
    drop(HardEdges, has.hardEdges, Text::tr("hard edges (each vertex has one normal)"));
    for (const auto& [extra, noun] : extraNouns()) {
        const bool inMtl =
            format == MeshFormat::Obj && has.onlyMtl && (extra == Extra::Textures || extra == Extra::MaterialSettings);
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

QStringList destinationWarnings(ExportTarget target, MeshFormat format, const ExportContents& has)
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

QStringList transferWarnings(const Scene& source, const ExportContents& contents, const SceneItem& low,
                             const ExportOptions& options)
{
    if (low.model->mesh.faceCount() == 0)
        throw Error(low.model->name, Text::tr("has no faces to take the colours"));
    if (contents.triangles == 0)
        throw Error(source.items.front().model->name, Text::tr("has no faces to take the colours from"));
    QStringList warnings;
    if (!contents.colors && !contents.materials)
        warnings << Text::tr("the scene has no paint and no bake, so %1 becomes white").arg(low.model->name);
    const auto isTinted = [](const Surface& surface) { return surface.color != glm::vec3(1); };
    if (options.keepScene && low.content.albedo
        && (low.model->extras.has(Extra::Textures) || std::ranges::any_of(shownSurfaces(low), isTinted)))
        warnings << Text::tr("%1 keeps its own materials, whose colours and textures multiply the new colours")
                        .arg(low.model->name);
    return warnings;
}

/// The contents without what the options leave out on purpose, which is no loss to warn of.
ExportContents wantedContents(ExportContents contents, const ExportOptions& options)
{
    if (options.dropNormals) {
        contents.normals = 0;
        contents.hardEdges = false;
    }
    return contents;
}

/// The report for writing `scene`, or a mesh in its place that has these contents.
ExportReport checkWriting(const Scene& scene, const ExportContents& contents, MeshFormat format,
                          const ExportOptions& options)
{
    const ExportContents wanted = wantedContents(contents, options);
    ExportReport report{contents.triangles, roughBytes(format, wanted, options)};
    if (options.keepScene)
        report.warnings = keptSceneWarnings(scene, options);
    else
        report.dropped = droppedBy(format, wanted, options);
    if (options.target)
        report.warnings << destinationWarnings(*options.target, format, contents);
    const Model& first = *scene.items.front().model;
    if (format == MeshFormat::Glb && first.statesUnit && first.unitInCentimetres != 100)
        report.warnings << Text::tr(
                               "its numbers are kept, and glTF counts them as metres, so it will be %1 times its size")
                               .arg(100 / first.unitInCentimetres);
    if (!factsOf(format).isForPrinting)
        return report;
    glm::dvec3 size = contents.printSize;
    if (options.height > 0 && size.z > 0)
        size *= options.height / size.z;
    else if (format == MeshFormat::Stl && options.target != ExportTarget::Print)
        size /= millimetresPerUnit(first);
    report.millimetres = size;
    report.warnings << printAdvice(scene, size, format, options);
    return report;
}

ExportReport checkTransfer(const ExportSource& source, const ExportRequest& request)
{
    const Scene low = lowPolyScene(source.scene, request, {});
    const ExportOptions options = optionsToWrite(request);
    ExportContents own = contentsOf(low, options);
    own.alpha = source.contents(request.options).alpha;
    own.faceColors = false;
    ExportReport report = checkWriting(low, own, request.format, options);
    report.warnings << transferWarnings(source.scene, source.contents(request.options), low.items.front(), options);
    return report;
}

ExportReport checkReduction(const ExportSource& source, const ExportRequest& request, size_t triangles)
{
    ExportContents left = wantedContents(source.contents(request.options), request.options);
    QStringList dropped{left.uvs > 0 ? Text::tr("UVs") : "", left.normals > 0 ? Text::tr("its own normals") : "",
                        left.groups ? Text::tr("polygroups") : ""};
    dropped.removeAll("");
    left.faces = left.triangles = triangles;
    left.vertices = triangles / 2 + 1;
    left.uvs = left.normals = 0;
    left.groups = left.hardEdges = left.uvSeams = left.faceColors = false;
    left.onlyMtl &= !left.extras.has(Extra::Textures);
    ExportReport report = checkWriting(source.scene, left, request.format, request.options);
    report.dropped = dropped + report.dropped;
    return report;
}

QString describeClipping(float brightest, const ExportRequest& request)
{
    const MeshFormat format = request.format;
    const ExportOptions& options = request.options;
    const bool keepsFloats = options.colors == ColorEncoding::Float && format != MeshFormat::ThreeMf
                             && (format != MeshFormat::Obj || options.objColors != ObjColors::Mrgb);
    // Noise alone takes a white bake a little over 1. Colours that were truly brighter must be brought right down.
    const float allowed = brightest > clippingThreshold ? 1 : clippingThreshold;
    const float top = brightest * std::exp2(options.exposure);
    if (top <= allowed || keepsFloats || format == MeshFormat::Stl)
        return {};
    return Text::tr("colours reach %L1, and all above 1 are clipped").arg(double(top), 0, 'f', 2);
}

}  // namespace

QStringList ExportReport::allWarnings() const
{
    QStringList all = warnings;
    if (!dropped.isEmpty())
        all.prepend(Text::tr("this export drops %1").arg(dropped.join(", ")));
    if (!clipping.isEmpty())
        all << clipping;
    return all;
}

ExportReport checkExport(const ExportSource& source, const ExportRequest& request, const ExportFindings& findings)
{
    const Scene& scene = source.scene;
    if (scene.empty())
        throw Error(Text::tr("there is nothing to write"));
    if (const QString why = request.options.keepScene ? whySceneCannotBeKept(scene, request) : QString();
        !why.isEmpty())
        throw Error((request.lowPoly() ? request.lowPoly()->model : scene.items.front().model)->name, why);
    const ExportContents& contents = source.contents(request.options);
    const size_t triangles = request.reduced() ? request.reduced()->budgetFor(contents.triangles) : contents.triangles;
    ExportReport report = request.lowPoly() ? checkTransfer(source, request)
                          : triangles < contents.triangles
                              ? checkReduction(source, request, triangles)
                              : checkWriting(scene, contents, request.format, request.options);
    report.warnings << findings.warnings;
    report.brightest = findings.brightest.value_or(contents.brightest);
    report.clipping = describeClipping(report.brightest, request);
    return report;
}

QString describePrintSize(const glm::dvec3& millimetres)
{
    const auto number = [](double length) {
        return length < 100 ? QString::number(length, 'g', 3) : QString::number(length, 'f', 0);
    };
    return Text::tr("%1 x %2 x %3 mm").arg(number(millimetres.x), number(millimetres.y), number(millimetres.z));
}

}  // namespace claylight
