#include "render/project/Advice.h"

#include "render/base/Text.h"
#include "render/geometry/Health.h"
#include "render/geometry/Subdivide.h"
#include "render/gl/RasterGather.h"
#include "render/scene/Parts.h"

#include <QLocale>

#include <algorithm>

namespace claylight {

MeshFindings inspectForBake(const Scene& scene, const Progress& progress)
{
    MeshFindings findings{
        suggestedLongestEdge(scene),
        {},
        {albedoSourcesOf(scene, Unpainted::Material), albedoSourcesOf(scene, Unpainted::UsableMaterialOrClay)}};
    for (const PartIndex& at : partsWhere(scene, std::mem_fn(&PartState::shown))) {
        progress.check();
        if (isInsideOut(*scene.items[at.item].model, at.part))
            findings.insideOut << partLabel(scene, at);
    }
    return findings;
}

QString describeAlbedo(const MeshFindings& findings, const BakeSettings& settings)
{
    if (settings.albedo)
        return Text::tr("one colour");
    const AlbedoSources& sources = findings.albedo[size_t(settings.unpainted)];
    QStringList names{sources.paint ? Text::tr("the paint") : "", sources.materials ? Text::tr("material colours") : "",
                      sources.clay ? Text::tr("clay") : "", sources.white ? Text::tr("plain white") : ""};
    names.removeAll("");
    return QLocale(QLocale::English, QLocale::UnitedKingdom).createSeparatedList(names);
}

BakeAdvice adviceFor(const MeshFindings& findings, const Scene& scene, const BakeSettings& settings,
                     const RasterSpeed& speed)
{
    BakeAdvice advice;
    if (settings.facts().gathersLight() && settings.longestEdge == 0)
        advice.longestEdge = findings.suggestedEdge;
    advice.insideOut = findings.insideOut.mid(0, 3).join(", ");
    if (const double seconds = estimateRasterSeconds(scene, settings.longestEdge, speed);
        usesRaster(settings) && seconds > longRasterSeconds)
        advice.slowRaster = describeDuration(seconds);
    const auto hasCutOuts = [](const SceneItem& item) {
        return std::ranges::any_of(item.model->mesh.materials,
                                   [](const Material& own) { return own.opacity != nullptr; });
    };
    if (usesRaster(settings) && std::ranges::any_of(scene.items, hasCutOuts))
        advice.rasterLimit = Text::tr("the raster method sees transparent materials as opaque");
    else if (usesRaster(settings) && settings.fit == Fit::Surface)
        advice.rasterLimit = Text::tr("the raster method looks only from the vertices, and cannot fit the surface");
    return advice;
}

}  // namespace claylight
