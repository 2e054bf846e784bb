#pragma once

#include "render/io/mesh/ExportPlan.h"

namespace claylight {

/// One, as slicers assume, unless the file states its unit.
double millimetresPerUnit(const Model& model);

/// The transform from an export's coordinates to a 3MF's or an STL's. It is the identity unless the plan is standing.
class PrintFrame {
public:
    /// Throws Error, naming `path`, for what cannot be printed.
    PrintFrame(const ExportPlan& plan, const QString& path);

    glm::dvec3 point(const ExportItem& item, size_t vertex) const
    {
        return m_turn * (item.origin() - m_base + glm::dvec3(item.position(vertex))) + m_shift;
    }

private:
    glm::dvec3 m_base{0};
    glm::dmat3 m_turn{1};
    glm::dvec3 m_shift{0};
};

}  // namespace claylight
