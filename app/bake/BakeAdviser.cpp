#include "app/bake/BakeAdviser.h"

#include "app/Workbench.h"
#include "render/project/LayerBaking.h"
#include "widgets/PlainText.h"

#include <algorithm>

namespace claylight {

BakeAdviser::BakeAdviser(Workbench& workbench, QObject* parent)
    : QObject(parent)
    , m_workbench(workbench)
{
}

void BakeAdviser::inspect()
{
    const Scene& scene = m_workbench.document().scene();
    if (std::ranges::equal(m_inspected, scene.items, {}, &std::weak_ptr<const Model>::lock, &SceneItem::model))
        return;
    m_inspected.clear();
    for (const SceneItem& item : scene.items)
        m_inspected.push_back(item.model);
    m_findings = {};
    const auto find = [scene](const Progress& progress) { return inspectForBake(scene, progress); };
    m_inspection = m_workbench.jobs().start({}, find, [this](const MeshFindings& findings) {
        m_findings = findings;
        Q_EMIT learned();
    });
}

QString BakeAdviser::describeSurface(const LayerPlan& plan) const
{
    const Project& project = m_workbench.document().project();
    const std::vector<Underpaint> under = underpaintAt(project, placeOf(project, plan), plan.settings);
    if (std::ranges::any_of(under, [](const Underpaint& one) { return !one.layers.empty(); }))
        return tr("the colours of the layers under it");
    if (std::ranges::any_of(under, [](const Underpaint& one) { return one.base.has_value(); }))
        return tr("clay, since the paint is hidden");
    const QString own = describeAlbedo(m_findings, plan.settings);
    return own.isEmpty() ? tr("the surface") : own;
}

BakeAdviser::Advice BakeAdviser::adviceOn(const LayerPlan& plan)
{
    const Document& document = m_workbench.document();
    inspect();
    if (usesRaster(plan.settings) && !m_rasterSpeed && !m_timing.running()) {
        const auto take = [this](const RasterSpeed& speed) {
            m_rasterSpeed = speed;
            Q_EMIT learned();
        };
        // If the card cannot run the raster method, the bake reports that.
        m_timing =
            m_workbench.jobs().start({.onFailure = [take](const QString&) { take({}); }}, measureRasterSpeed, take);
    }
    const BakeAdvice found =
        adviceFor(m_findings, document.scene(), plan.settings, m_rasterSpeed.value_or(RasterSpeed()));
    Advice advice{found.longestEdge, {}, describeSurface(plan)};
    if (!found.insideOut.isEmpty() && plan.settings.facts().isTraced())
        advice.warnings
            << tr("Inside out: %1. Unless it is a room, it will bake black; flip it with Inspect > Mesh Health Check.")
                   .arg(found.insideOut);
    if (!found.slowRaster.isEmpty())
        advice.warnings << tr("The raster method may take %1 here. Rays are far quicker.").arg(found.slowRaster);
    if (!found.rasterLimit.isEmpty())
        advice.warnings << asSentence(found.rasterLimit);
    for (const ProjectFile& occluder : document.project().occluders) {
        if (plan.settings.facts().gathersLight())
            advice.warnings << tr("%1 is not shown, but blocks and bounces light.").arg(occluder.model->name);
    }
    return advice;
}

}  // namespace claylight
