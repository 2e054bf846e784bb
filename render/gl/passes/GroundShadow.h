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
    /// Works it out anew if the shown parts are others. It binds a texture, so it comes before a program's are set.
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
        /// Of the square that the picture covers, in world space.
        glm::vec3 corner{0};
        float side = 1;
        GlObject texture;
    };

    Shadow m_latest;
    /// The two sides of the divider take turns.
    Shadow m_before;
};

}  // namespace claylight
