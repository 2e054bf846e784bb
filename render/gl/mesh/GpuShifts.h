#pragma once

#include "render/gl/Gl.h"
#include "render/gl/Steps.h"
#include "render/gl/mesh/Clusters.h"
#include "render/scene/ColorShift.h"

namespace claylight {

/// A ColorShift as a picture needs it.
struct ShiftSource {
    ColorShiftPtr shift;
    /// Times the materials' colours.
    bool materials = false;

    bool operator==(const ShiftSource&) const = default;
};

/// One mesh's colour shifts on the GPU. The groups are sent once for a whole drag.
class GpuShifts {
public:
    /// As in shaders/surface.vert.
    static constexpr size_t groupsInRow = 512;

    struct Groups {
        std::shared_ptr<const VertexGroups> source;
        /// A float for each vertex.
        GlObject buffer{};
        /// The materials' colours at the leaders, once they have been needed.
        std::vector<glm::vec3> factors{};
    };

    struct Shift {
        ShiftSource source;
        std::shared_ptr<Groups> groups;
        /// A texel for each group.
        GlObject texture{};
    };

    /// Keeps exactly these, and queues the sending of what is new.
    void use(const SplitMeshPtr& mesh, const std::vector<ShiftSource>& sources, Steps& steps);
    /// Null unless it has arrived.
    const Shift* find(const ShiftSource& source) const;

private:
    std::vector<std::shared_ptr<Shift>> m_shifts;
};

}  // namespace claylight
