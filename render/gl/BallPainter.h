#pragma once

#include "render/gl/ShadingPass.h"

namespace claylight {

/// An equirectangular image wrapped round a ball, unmirrored, with the middle of the image facing the viewer.
struct BallWrap {
    const GlObject* texture = nullptr;
    /// Degrees, as Sky::rotation.
    float rotation = 0;
    float gain = 1;
};

struct BallStyle {
    /// If it has a matcap, the ball shows this look.
    Look look;
    /// Otherwise this image if there is one, or the colour, with simple diffuse and highlight shading.
    BallWrap wrap;
    glm::vec3 color{1};
    bool ring = false;
    bool contactShadow = false;
    float opacity = 1;
};

enum class BallDepth { InFront, Hidden };

/// Blends a sphere impostor, with an antialiased edge and true depth, into the bound sRGB framebuffer: the part of it
/// that is in front of what the depth buffer holds, or the part behind. The centre and radius are in world space.
void drawBall(GlResources& resources, const View& view, const glm::vec3& center, float radius, const BallStyle& style,
              BallDepth part = BallDepth::InFront);

}  // namespace claylight
