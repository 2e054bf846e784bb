#include "render/gl/view/BallPainter.h"

namespace claylight {

void drawBall(GlResources& resources, const View& view, const glm::vec3& center, float radius, const BallStyle& style,
              BallDepth part)
{
    const glm::vec4 ball(view.toView(center), radius / view.unit);
    if (!view.orthographic && -ball.z < 1.05f * ball.w)
        return;
    const BallShader shader{.hasMatcap = style.look.matcap != nullptr, .lookup = style.look.lookup};
    Program& program = resources.programs.use(shader.variant());
    if (shader.hasMatcap)
        setMatcapUniforms(program, resources.matcaps, style.look);
    program.set(view);
    program.set("ball", ball);
    program.set("color", style.color);
    program.set("ring", float(style.ring));
    program.set("opacity", style.opacity);
    gl().glEnable(GL_DEPTH_TEST);
    gl().glDepthFunc(part == BallDepth::InFront ? GL_LEQUAL : GL_GREATER);
    gl().glDepthMask(part == BallDepth::InFront);
    gl().glEnable(GL_BLEND);
    gl().glBlendFuncSeparate(GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    gl().glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

}  // namespace claylight
