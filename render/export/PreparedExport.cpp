#include "render/export/PreparedExport.h"

#include "render/base/Text.h"
#include "render/scene/Shot.h"
#include "render/trace/transfer/NearSurface.h"
#include "render/trace/transfer/Reduce.h"
#include "render/trace/transfer/Transfer.h"

#include <algorithm>

namespace claylight {
namespace {

/// The scene, with the parts that stay out of the export marked as removed.
Scene wantedParts(Scene scene, const ExportOptions& options)
{
    for (SceneItem& item : scene.items) {
        for (PartState& part : item.parts)
            part.removed = !isExported(part, options);
    }
    return scene;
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

/// The names of the source's parts that no part of the low-poly mesh may take colours from.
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

PreparedExport transferToLowPoly(const Scene& scene, const ExportRequest& request, const Progress& progress)
{
    const LowPolyMesh& lowPoly = *request.lowPoly();
    PreparedExport prepared{{}, optionsToWrite(request)};
    const NearSurface surface(scene, scene, progress.slice(0, 0.4));
    prepared.alignment = findAlignment(surface, scene, *lowPoly.model);
    const ModelPtr low = aligned(lowPoly.model, prepared.alignment, progress.slice(0.4, 0.4));
    const TransferSettings settings{lowPoly.reach, true, matchPartsByName(surface, *low)};
    Transferred transferred = transferColors(surface, scene, *low, settings, progress.slice(0.4, 1));
    prepared.scene = lowPolyScene(scene, request, std::move(transferred.colors));
    prepared.missed = std::move(transferred.missed);
    if (prepared.alignment.quarterTurns != 0)
        prepared.warnings
            << Text::tr("%1 has another up axis than the sculpt, and took its colours as if it were turned to match")
                   .arg(low->name);
    if (const QStringList names = partsPassedOver(surface, settings.eligible); !names.isEmpty())
        prepared.warnings << Text::tr("%1 has no part named after these, so their colours are not used: %2")
                                 .arg(low->name, names.join(", "));
    if (!prepared.missed.empty())
        prepared.warnings << describeMissed(scene, *low, prepared.missed);
    return prepared;
}

}  // namespace

QString PreparedExport::summary() const
{
    if (!deviation)
        return {};
    return Text::tr("Reduced to %1 triangles. Error in the file's units: %2 on average, %3 at most")
        .arg(trianglesIn(scene))
        .arg(deviation->mean, 0, 'g', 3)
        .arg(deviation->largest, 0, 'g', 3);
}

PreparedExport prepareExport(const Scene& scene, const ExportRequest& request, const Progress& progress)
{
    PreparedExport prepared{scene, request.options};
    const Scene wanted = wantedParts(scene, request.options);
    const size_t triangles = trianglesIn(wanted);
    if (request.lowPoly()) {
        prepared = transferToLowPoly(wanted, request, progress);
    } else if (request.reduced() && request.reduced()->budgetFor(triangles) < triangles) {
        Reduction reduction = reduceScene(wanted, request.reduced()->budgetFor(triangles), progress);
        prepared.scene = std::move(reduction.scene);
        prepared.deviation = reduction.deviation;
    }
    if (factsOf(request.format).isForPrinting)
        prepared.warnings << slicerWarnings(prepared.scene, prepared.options, progress.slice(1, 1));
    return prepared;
}

}  // namespace claylight
