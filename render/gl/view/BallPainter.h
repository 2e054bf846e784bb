#pragma once

#include "render/gl/passes/ShadingPass.h"

namespace claylight {

struct BallStyle {
    /// The ball shows this look if the look has a matcap.
    Look look;
    /// Without a matcap the ball shows this colour, with simple diffuse and highlight shading.
    glm::vec3 color{1};
    bool ring = false;
    float opacity = 1;
};

enum class BallDepth { InFront, Hidden };

/// Blends a sphere impostor, with an antialiased edge and true depth, into the bound sRGB framebuffer: the part of it
/// that is in front of what the depth buffer holds, or the part behind. The centre and radius are in world space.
void drawBall(GlResources& resources, const View& view, const glm::vec3& center, float radius, const BallStyle& style,
              BallDepth part = BallDepth::InFront);

}  // namespace claylight
