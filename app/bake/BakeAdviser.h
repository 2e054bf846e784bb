#pragma once

#include "app/Jobs.h"
#include "render/gl/RasterGather.h"
#include "render/project/Advice.h"
#include "render/project/LayerPlan.h"

#include <QObject>

#include <optional>

namespace claylight {

class Workbench;

/// Finds out, in the background, what would spoil a bake of the open scene or make it very long.
class BakeAdviser : public QObject {
    Q_OBJECT

public:
    struct Advice {
        /// The longest edge to subdivide to, or 0.
        float longestEdge = 0;
        QStringList warnings;
        /// What a bake of light falls on: "the paint and clay".
        QString surface;
    };

    BakeAdviser(Workbench& workbench, QObject* parent);

    /// What is known so far. It starts whatever is needed to know more.
    Advice adviceOn(const LayerPlan& plan);

Q_SIGNALS:
    void learned();

private:
    void inspect();
    QString describeSurface(const LayerPlan& plan) const;

    Workbench& m_workbench;
    MeshFindings m_findings;
    std::vector<std::weak_ptr<const Model>> m_inspected;
    Job m_inspection;
    /// Measured when the raster method is first chosen.
    std::optional<RasterSpeed> m_rasterSpeed;
    Job m_timing;
};

}  // namespace claylight
