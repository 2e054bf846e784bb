#include "render/project/Advice.h"

#include "render/bake/RasterGather.h"
#include "render/bake/Subdivide.h"
#include "render/scene/Health.h"
#include "render/scene/Parts.h"

namespace claylight {

MeshFindings inspectForBake(const Scene& scene, const Progress& progress)
{
    MeshFindings findings{suggestedLongestEdge(scene), {}};
    for (const PartIndex& at : partsWhere(scene, std::mem_fn(&PartState::shown))) {
        progress.check();
        if (isInsideOut(*scene.items[at.item].model, at.part))
            findings.insideOut << partLabel(scene, at);
    }
    return findings;
}

BakeAdvice adviceFor(const MeshFindings& findings, const Scene& scene, const BakeSettings& settings)
{
    BakeAdvice advice;
    if (gathersLight(settings.mode) && settings.longestEdge == 0)
        advice.longestEdge = findings.suggestedEdge;
    advice.insideOut = findings.insideOut.mid(0, 3).join(", ");
    if (const double seconds = estimateRasterSeconds(scene, settings.longestEdge);
        usesRaster(settings) && seconds > longRasterSeconds)
        advice.slowRaster = describeDuration(seconds);
    return advice;
}

}  // namespace claylight
