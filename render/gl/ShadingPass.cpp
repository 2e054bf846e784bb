#include "render/gl/ShadingPass.h"

#include <algorithm>

namespace claylight {
namespace {

/// Queues a pass over `target` in bands of rows. `setUp` makes its program current.
void queueBands(Steps& steps, Target& target, GLenum format, glm::ivec2 size, size_t pixelsPerStep,
                const std::function<void()>& setUp)
{
    steps.add([&target, format, size] { target.resize(format, size, format == GL_RGBA8 ? GL_LINEAR : GL_NEAREST); });
    // Software renderers share out tiles of 64 rows.
    const int rows = int(std::clamp<size_t>(pixelsPerStep / size_t(size.x) / 64 * 64, 64, 1 << 20));
    for (int first = 0; first < size.y; first += rows) {
        steps.add([&target, setUp, first, rows] {
            setUp();
            target.bind();
            gl().glEnable(GL_SCISSOR_TEST);
            gl().glScissor(0, first, target.size.x, std::min(rows, target.size.y - first));
            drawScreen();
            gl().glDisable(GL_SCISSOR_TEST);
        });
    }
}

/// Gives the lookup point in the layers' images, where v runs down.
glm::vec4 matcapTurn(const Look& look)
{
    return glm::vec4(turnedPoint(look, {1, 0}), turnedPoint(look, {0, 1})) * glm::vec4(0.5f, -0.5f, 0.5f, -0.5f);
}

void setLook(Program& program, MatcapTextures& matcaps, const Shot& shot)
{
    const Look& look = shot.look;
    setMatcapUniforms(program, matcaps, look);
    if (shot.inspection.silhouette) {
        program.set("diffuseGain", glm::vec3(0));
        program.set("specularGain", glm::vec3(0));
    }
    program.set("cavity", look.cavity);
    program.set("ssao", look.ssao);

    const Background background =
        shot.inspection.silhouette ? Background{BackgroundKind::Solid, silhouetteBackground} : look.background;
    const bool gradient = background.kind == BackgroundKind::Gradient;
    const float opaque = look.background.kind == BackgroundKind::Transparent ? 0 : 1;
    program.set("backgroundTop", glm::vec4(background.color, 1) * opaque);
    program.set("backgroundBottom", glm::vec4(gradient ? background.bottom : background.color, 1) * opaque);
    program.set("dither", gradient ? 1 / 255.0f : 0.0f);
}

/// A wire is half a logical pixel wide. Where samples are coarser than that it is one sample wide, and paler.
struct WireStroke {
    WireStroke(const View& samples, const Shot& shot)
    {
        const float samplesPerPixel =
            float(samples.size.y) / samples.windowSize.y * 2 * shot.camera.slope() / float(shot.size.y);
        // Rounded, so that a width which is whole takes no tap too many.
        const float wanted = std::round(4 * shot.pixelRatio * std::min(samplesPerPixel, 2.0f)) / 8;
        width = std::clamp(wanted, 1.0f, 4.0f);
        ink = wanted > 0.75f ? 1 : 0.65f;
    }

    /// In samples.
    float width;
    float ink;
};

bool showsPartLooks(const Shot& shot)
{
    return shot.look.show != Show::Colors && !shot.inspection.silhouette && hasPartLooks(shot.scene);
}

bool showsGround(const Shot& shot)
{
    return shot.look.shadow > 0 && !shot.inspection.silhouette;
}

void useShading(GlResources& resources, const ShadingInput& input, const Shot& shot, glm::ivec2 size)
{
    const GBuffer& buffer = input.buffer;
    const Look& look = shot.look;
    const int layers = look.show == Show::Colors ? 0 : look.specularLayer().empty() ? 1 : 2;
    resources.prepare(shot);
    const int effects = int(needsEffects(shot)) + 2 * int(showsGround(shot));
    const WireStroke wire(buffer.view, shot);
    const int wireTaps = shot.inspection.wireframe ? int(std::ceil(wire.width)) : 0;
    Program& program = resources.programs.useScreen("shade.frag", {{"lookup", buffer.perVertex ? -1 : int(look.lookup)},
                                                                   {"antialias", input.antialias},
                                                                   {"layers", showsPartLooks(shot) ? 3 : layers},
                                                                   {"hasColors", bool(buffer.colors)},
                                                                   {"hasMarks", bool(buffer.marks)},
                                                                   {"hasEffects", effects},
                                                                   {"wireTaps", wireTaps}});
    setLook(program, resources.matcaps, shot);
    resources.partMatcaps.setUniforms(program);
    resources.ground.setUniforms(program, buffer.view);
    program.set("shadowStrength", look.shadow);
    program.set(buffer.view);
    program.set("samplesPerPixel", glm::vec2(buffer.view.size) / glm::vec2(size));
    program.set("pictureWindow", shot.camera.slope() * glm::vec2(shot.aspect(), 1));
    program.set("wireWidth", wire.width);
    program.set("wireInk", wire.ink);
    program.set("normals", buffer.normals.texture);
    program.set("depths", buffer.depth);
    program.set("colors", buffer.colors);
    program.set("marks", buffer.marks);
    program.set("effects", input.effects.result.texture);
}

}  // namespace

void GlResources::prepare(const Shot& shot)
{
    if (showsPartLooks(shot))
        partMatcaps.update(shot);
    if (showsGround(shot))
        ground.update(shot.scene);
}

void setMatcapUniforms(Program& program, MatcapTextures& matcaps, const Look& look)
{
    // Both are fetched before either is bound, since making a texture binds it.
    const GlObject& diffuse = matcaps.texture(look.matcap, look.diffuseLayer());
    const GlObject& specular =
        matcaps.texture(look.specularMatcap ? look.specularMatcap : look.matcap, look.specularLayer());
    const float exposure = std::exp2(look.exposure);
    program.set("diffuseLayer", diffuse);
    program.set("specularLayer", specular);
    program.set("diffuseGain", (look.show == Show::Colors ? glm::vec3(1) : look.diffuse.gain()) * exposure);
    program.set("specularGain", look.specular.gain() * exposure);
    program.set("matcapTurn", matcapTurn(look));
}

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

const GlObject& MatcapTextures::texture(const MatcapPtr& owner, const Image& layer)
{
    constexpr size_t mostKept = 8;
    const auto found = std::ranges::find(m_entries, &layer, &Entry::layer);
    if (found != m_entries.end() && m_entries.end() - found < ptrdiff_t{mostKept})
        return found->texture;
    // The oldest entry is never handed out, so asking for a second texture cannot take the first away.
    if (m_entries.size() == mostKept)
        m_entries.pop_front();
    const Image black(1, 1);
    const Image& image = layer.empty() ? black : layer;
    m_entries.push_back(
        {owner, &layer, makeTexture(GL_RGBA32F, {image.width, image.height}, GL_LINEAR, image.pixels.data())});
    return m_entries.back().texture;
}

void queueEffects(Steps& steps, Programs& programs, Effects& target, const GBuffer& source, const Shot& shot,
                  glm::ivec2 size, size_t samplesPerStep)
{
    size = glm::max(size, 1);
    // A share of the sculpt, so that it holds still in a zoom, until that would be too much of the picture.
    const float lens = shot.camera.slope() / Camera::tanHalfFov;
    const float reach =
        std::clamp(0.05f * worldBounds(shot.scene).diagonal() / shot.camera.distance, 1e-4f * lens, 0.06f * lens);
    queueBands(steps, target.guide, GL_RGBA32F, size, samplesPerStep, [&programs, &target, &source, size] {
        target.view = source.view.resized(size);
        Program& program = programs.useScreen("guide.frag", {{"taps", std::min(2, source.view.size.y / size.y)}});
        program.set(target.view);
        program.set("normals", source.normals.texture);
        program.set("depths", source.depth);
    });
    queueBands(steps, target.noisy, GL_RGBA32F, size, samplesPerStep / 2, [&programs, &target, reach] {
        Program& program = programs.useScreen("occlusion.frag");
        program.set(target.view);
        program.set("guide", target.guide.texture);
        program.set("reach", reach);
    });
    queueBands(steps, target.result, GL_RGBA32F, size, samplesPerStep / 2, [&programs, &target] {
        Program& program = programs.useScreen("denoise.frag");
        program.set(target.view);
        program.set("guide", target.guide.texture);
        program.set("noisy", target.noisy.texture);
    });
}

void queueShading(Steps& steps, GlResources& resources, Target& target, const ShadingInput& input, const Shot& shot,
                  glm::ivec2 size, size_t samplesPerStep)
{
    queueBands(steps, target, GL_RGBA8, size, samplesPerStep / size_t(input.antialias * input.antialias),
               [&resources, input, kept = std::make_shared<const Shot>(shot), size] {
                   useShading(resources, input, *kept, size);
               });
}

}  // namespace claylight
