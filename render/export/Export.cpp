#include "render/export/Export.h"

#include "render/base/Error.h"
#include "render/io/mesh/LoadModel.h"
#include "render/trace/transfer/Reduce.h"
#include "render/trace/transfer/Transfer.h"

namespace claylight {
namespace {

/// With the parts that stay out of the export marked as removed.
Scene wantedParts(Scene scene, const ExportOptions& options)
{
    for (SceneItem& item : scene.items) {
        for (PartState& part : item.parts)
            part.removed = !isExported(part, options);
    }
    return scene;
}

ExportOptions forEveryPart(ExportOptions options)
{
    options.selectedOnly = false;
    return options;
}

/// The low-poly mesh as a scene, with these colours from that one.
Scene sceneOnto(const Scene& from, const Delivery& delivery, Buffer<glm::vec4> colors)
{
    Scene scene;
    scene.add(delivery.onto);
    SceneItem& low = scene.items.front();
    low.mixed = std::make_shared<const Buffer<glm::vec4>>(std::move(colors));
    for (const SceneItem& item : from.items) {
        low.content.data |= item.mixed && item.content.data;
        low.content.light |= item.mixed && item.content.light;
        low.content.albedo |= !item.mixed || item.content.albedo;
    }
    // Only these formats multiply by a material. In the others it stays as the artist made it.
    low.content.albedo &= delivery.format == MeshFormat::Glb || delivery.format == MeshFormat::ThreeMf;
    return scene;
}

/// A kept scene has its materials whatever the colours hold.
QStringList warningsOnto(const Scene& from, const ExportContents& contents, const SceneItem& low,
                         const Delivery& delivery)
{
    if (delivery.onto->mesh.faceCount() == 0)
        throw Error(delivery.onto->name, Text::tr("has no faces to take the colours"));
    if (contents.triangles == 0)
        throw Error(from.items.front().model->name, Text::tr("has no faces to take the colours from"));
    QStringList warnings;
    if (!contents.colors && !contents.materials)
        warnings << Text::tr("the scene has no paint and no bake, so %1 becomes white").arg(delivery.onto->name);
    const auto isTinted = [](const Surface& surface) { return surface.color != glm::vec3(1); };
    if (delivery.options.keepScene && low.content.albedo
        && (low.model->extras.has(Extra::Textures) || std::ranges::any_of(shownSurfaces(low), isTinted)))
        warnings << Text::tr("%1 keeps its own materials, whose colours and textures multiply the new colours")
                        .arg(delivery.onto->name);
    return warnings;
}

/// What reducing leaves of them. Adds what it drops.
ExportContents reducedContents(ExportContents contents, size_t triangles, QStringList& dropped)
{
    const auto drop = [&](bool present, const QString& noun) {
        if (present)
            dropped << noun;
    };
    drop(contents.uvs > 0, Text::tr("UVs"));
    drop(contents.normals > 0, Text::tr("its own normals"));
    drop(contents.groups, Text::tr("polygroups"));
    contents.faces = contents.triangles = triangles;
    contents.vertices = triangles / 2 + 1;
    contents.uvs = contents.normals = 0;
    contents.groups = contents.hardEdges = contents.uvSeams = contents.faceColors = false;
    contents.onlyMtl &= !contents.extras.has(Extra::Textures);
    return contents;
}

QString describeMissed(const Scene& scene, const Model& low, std::span<const uint32_t> missed)
{
    constexpr size_t mostNamed = 8;
    const QString counted =
        Text::tr("%1: %2 of %3 vertices found nothing within reach that faces their way")
            .arg(low.name, QString::number(missed.size()), QString::number(low.mesh.positions.size()));
    if (2 * missed.size() > low.mesh.positions.size()) {
        return Text::tr("%1. It is %2 across and the sculpt %3: check that they stand in one place, and that its faces "
                        "look outward")
            .arg(counted, QString::number(low.bounds.diagonal(), 'g', 3),
                 QString::number(worldBounds(scene).diagonal(), 'g', 3));
    }
    QStringList some;
    for (const uint32_t vertex : missed.first(std::min(missed.size(), mostNamed)))
        some << QString::number(vertex);
    return Text::tr("%1 (vertices %2). They take their neighbours' colours, or keep their own")
        .arg(counted, some.join(", ") + (missed.size() > mostNamed ? ", …" : ""));
}

/// Those of the surface that no part of the low-poly mesh may take colours from.
QStringList partsPassedOver(const NearSurface& surface, const std::vector<Eligible>& eligible)
{
    QStringList names;
    for (const Patch& patch : surface.mesh().patches) {
        if (std::ranges::none_of(eligible,
                                 [&](const Eligible& one) { return one.has(surface.mesh(), patch.firstQuad); }))
            names << surface.scene().items[patch.item].model->mesh.parts[patch.surface.part].name;
    }
    names.removeDuplicates();
    return names;
}

void carryOnto(const Scene& scene, const Delivery& delivery, Parcel& parcel, const Progress& progress)
{
    const NearSurface surface(scene, scene, progress.slice(0, 0.4));
    parcel.alignment = findAlignment(surface, scene, *delivery.onto);
    const ModelPtr low = aligned(delivery.onto, parcel.alignment, progress.slice(0.4, 0.4));
    const TransferSettings settings{delivery.reach, true, matchPartsByName(surface, *low)};
    Transferred carried = transferColors(surface, scene, *low, settings, progress.slice(0.4, 1));
    parcel.scene = sceneOnto(scene, delivery, std::move(carried.colors));
    parcel.missed = std::move(carried.missed);
    if (parcel.alignment.quarterTurns != 0)
        parcel.warnings
            << Text::tr("%1 has another up axis than the sculpt, and took its colours as if it were turned to match")
                   .arg(low->name);
    if (const QStringList names = partsPassedOver(surface, settings.eligible); !names.isEmpty())
        parcel.warnings << Text::tr("%1 has no part named after these, so their colours are not used: %2")
                               .arg(low->name, names.join(", "));
    if (!parcel.missed.empty())
        parcel.warnings << describeMissed(scene, *low, parcel.missed);
}

}  // namespace

ModelPtr loadLowPoly(const QString& path, std::optional<UpAxis> up, const Progress& progress)
{
    ModelPtr model = loadModel(path, {}, progress);
    // The formats that state a unit also state their axes.
    return up && !model->statesUnit && model->mesh.up != up ? loadModel(path, {.up = up}, progress.slice(1, 1)) : model;
}

QString whySceneCannotBeKept(const Scene& scene, const Delivery& delivery)
{
    if (delivery.reduce)
        return Text::tr("the scene cannot be kept, since reducing makes another mesh");
    if (delivery.onto)
        return whySceneCannotBeKept(sceneOnto(scene, delivery, {}), delivery.format, forEveryPart(delivery.options));
    return whySceneCannotBeKept(scene, delivery.format, delivery.options);
}

ExportOutlook foreseeDelivery(const Scene& scene, const ExportContents& contents, const Delivery& delivery)
{
    if (const QString why = delivery.options.keepScene ? whySceneCannotBeKept(scene, delivery) : QString();
        !why.isEmpty())
        throw Error((delivery.onto ? delivery.onto : scene.items.front().model)->name, why);
    if (delivery.onto) {
        const Scene low = sceneOnto(scene, delivery, {});
        const ExportOptions options = forEveryPart(delivery.options);
        ExportContents own = contentsOf(low, options);
        own.alpha = contents.alpha;
        own.faceColors = false;
        ExportOutlook outlook = foreseeExport(low, own, delivery.format, options);
        outlook.warnings << warningsOnto(scene, contents, low.items.front(), delivery);
        return outlook;
    }
    const size_t triangles = delivery.reduce ? delivery.reduce->of(contents.triangles) : contents.triangles;
    if (triangles >= contents.triangles)
        return foreseeExport(scene, contents, delivery.format, delivery.options);
    QStringList dropped;
    const ExportContents reduced = reducedContents(wantedContents(contents, delivery.options), triangles, dropped);
    ExportOutlook outlook = foreseeExport(scene, reduced, delivery.format, delivery.options);
    outlook.dropped = dropped + outlook.dropped;
    return outlook;
}

Scene sceneToDeliver(const Project& project, const Delivery& delivery, const MixedColors& known,
                     const Progress& progress)
{
    if (delivery.options.keepScene && !delivery.onto)
        return sceneWith(project, mixColors(project, progress, ColorRole::Factor));
    return coloredScene(project, known, progress);
}

QString Parcel::summary() const
{
    if (!deviation)
        return {};
    return Text::tr("Reduced to %1 triangles. Error in the file's units: %2 on average, %3 at most")
        .arg(trianglesIn(scene))
        .arg(deviation->mean, 0, 'g', 3)
        .arg(deviation->largest, 0, 'g', 3);
}

Parcel prepareDelivery(const Scene& scene, const Delivery& delivery, const Progress& progress)
{
    Parcel parcel{scene, delivery.options, {}, {}, {}};
    const Scene wanted = wantedParts(scene, delivery.options);
    const size_t triangles = trianglesIn(wanted);
    if (delivery.onto) {
        carryOnto(wanted, delivery, parcel, progress);
        parcel.options = forEveryPart(parcel.options);
    } else if (delivery.reduce && delivery.reduce->of(triangles) < triangles) {
        Reduction reduction = reduceScene(wanted, delivery.reduce->of(triangles), progress);
        parcel.scene = std::move(reduction.scene);
        parcel.deviation = reduction.deviation;
    }
    if (isForPrinting(delivery.format))
        parcel.warnings << slicerWarnings(parcel.scene, parcel.options, progress.slice(1, 1));
    return parcel;
}

}  // namespace claylight
