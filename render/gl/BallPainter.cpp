#include "render/gl/BallPainter.h"

namespace claylight {
namespace {

/// As in shaders/ball.frag.
enum class BallSurface { Color, Matcap, Wrap };

}  // namespace

void drawBall(GlResources& resources, const View& view, const glm::vec3& center, float radius, const BallStyle& style,
              BallDepth part)
{
    const glm::vec4 ball(view.toView(center), radius / view.unit);
    if (!view.orthographic && -ball.z < 1.05f * ball.w)
        return;
    const BallSurface surface = style.look.matcap    ? BallSurface::Matcap
                                : style.wrap.texture ? BallSurface::Wrap
                                                     : BallSurface::Color;
    Program& program = resources.programs.use("ball.vert", "ball.frag", {{"surface", int(surface)}});
    if (surface == BallSurface::Matcap)
        setMatcapUniforms(program, resources.matcaps, style.look);
    if (surface == BallSurface::Wrap)
        program.set("wrap", *style.wrap.texture);
    program.set(view);
    program.set("ball", ball);
    program.set("lookupKind", int(style.look.lookup));
    program.set("color", surface == BallSurface::Wrap ? glm::vec3(style.wrap.gain) : style.color);
    program.set("wrapTurn", style.wrap.rotation / 360);
    program.set("ring", float(style.ring));
    program.set("shadow", float(style.contactShadow));
    program.set("opacity", style.opacity);
    gl().glEnable(GL_DEPTH_TEST);
    gl().glDepthFunc(part == BallDepth::InFront ? GL_LEQUAL : GL_GREATER);
    gl().glDepthMask(part == BallDepth::InFront);
    gl().glEnable(GL_BLEND);
    gl().glBlendFuncSeparate(GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    gl().glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

}  // namespace claylight
