#include "render/io/mesh/PrintFrame.h"

#include "render/base/Error.h"

namespace claylight {

double millimetresPerUnit(const Model& model)
{
    return model.statesUnit ? 10 * model.unitInCentimetres : 1;
}

PrintFrame::PrintFrame(const ExportPlan& plan, const QString& path)
{
    for (const ExportItem& item : plan.items) {
        if (item.mesh().faceCount() == 0)
            throw Error(path, Text::tr("%1 is a point cloud, which has no surface to print").arg(item.model->name));
    }
    if (!plan.standing)
        return;
    m_base = plan.items.front().origin();
    m_turn = turnBetween(plan.up, UpAxis::Z);
    glm::dvec3 least(std::numeric_limits<double>::max());
    glm::dvec3 most = -least;
    for (const ExportItem& item : plan.items) {
        for (const uint32_t vertex : item.mesh().corners) {
            least = glm::min(least, point(item, vertex));
            most = glm::max(most, point(item, vertex));
        }
    }
    if (plan.height > 0 && !(most.z > least.z))
        throw Error(path, Text::tr("the mesh lies flat, so it cannot be given a height"));
    const double scale =
        plan.height > 0 ? plan.height / (most.z - least.z) : millimetresPerUnit(*plan.items.front().model);
    m_turn *= scale;
    m_shift = -least * scale;
}

}  // namespace claylight
