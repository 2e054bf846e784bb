#pragma once

#include "render/gl/Program.h"
#include "render/scene/Shot.h"

#include <memory>
#include <vector>

namespace claylight {

/// The share of the sky that the shown parts hide from a level ground at their lowest point. It fades out to the
/// picture's border. See shaders/ground.glsl.
class GroundShadow {
public:
    /// Recomputes the shadow if the shown parts have changed. Binds a texture, so call it before setting a program's.
    void update(const Scene& scene);
    void setUniforms(Program& program, const View& view) const;

private:
    struct Caster {
        std::weak_ptr<const Model> model;
        std::vector<bool> shown;

        bool operator==(const Caster& other) const
        {
            return model.lock() == other.model.lock() && shown == other.shown;
        }
    };

    struct Shadow {
        std::vector<Caster> casters;
        /// The corner and side of the square that the picture covers, in world space.
        glm::vec3 corner{0};
        float side = 1;
        GlObject texture;
    };

    Shadow m_latest;
    /// The previous shadow is kept, since the two sides of the divider are drawn in turn.
    Shadow m_before;
};

}  // namespace claylight
