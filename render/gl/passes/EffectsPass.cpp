#include "render/gl/passes/EffectsPass.h"

#include "render/gl/passes/ScreenPass.h"

#include <algorithm>

namespace claylight {

bool needsEffects(const Shot& shot)
{
    return (shot.look.cavity > 0 || shot.look.ssao > 0) && !shot.inspection.silhouette;
}

glm::ivec2 effectsSizeFor(glm::ivec2 picture)
{
    constexpr int largestSide = 2560;
    const int longest = std::max({picture.x, picture.y, 1});
    return glm::max(picture * std::min(longest, largestSide) / longest, 1);
}

void queueGuide(Steps& steps, Programs& programs, Effects& target, const GBuffer& source, const Tile& tile,
                glm::ivec2 size, size_t samplesPerStep)
{
    steps.add([&target, view = tile.view.resized(size)] {
        target.view = view;
        for (Target* one : {&target.guide, &target.noisy, &target.result})
            one->resize(GL_RG32UI, view.size);
    });
    const GuideShader shader{.taps = std::clamp(tile.view.size.y / size.y, 1, 2)};
    queueBands(steps, target.guide, tile.shareOf(size), samplesPerStep, [&programs, &target, &source, shader] {
        Program& program = programs.use(shader.variant());
        program.set(target.view);
        source.setUniforms(program);
    });
}

void queueEffects(Steps& steps, Programs& programs, Effects& target, const Shot& shot, glm::ivec2 size,
                  size_t samplesPerStep)
{
    // The reach is a share of the sculpt, so that it holds still in a zoom, but is limited to a share of the picture.
    const float lens = shot.camera.slope() / Camera::tanHalfFov;
    const float reach =
        std::clamp(0.05f * worldBounds(shot.scene).diagonal() / shot.camera.distance, 1e-4f * lens, 0.06f * lens);
    const Region all{{0, 0}, size};
    queueBands(steps, target.noisy, all, samplesPerStep / 2, [&programs, &target, reach] {
        Program& program = programs.use(OcclusionShader::variant());
        program.set(target.view);
        program.set("guide", target.guide.texture);
        program.set("reach", reach);
    });
    queueBands(steps, target.result, all, samplesPerStep / 2, [&programs, &target] {
        Program& program = programs.use(DenoiseShader::variant());
        program.set(target.view);
        program.set("guide", target.guide.texture);
        program.set("noisy", target.noisy.texture);
    });
}

}  // namespace claylight
