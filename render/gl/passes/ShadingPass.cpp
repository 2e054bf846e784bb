#include "render/gl/passes/ShadingPass.h"

#include "render/gl/passes/ScreenPass.h"

#include <algorithm>

namespace claylight {
namespace {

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
        const float samplesPerPixel = float(samples.size.y) / float(shot.size.y);
        // Rounded, so that a width which is whole takes no tap too many.
        const float wanted = std::round(4 * shot.pixelRatio * std::min(samplesPerPixel, 2.0f)) / 8;
        width = std::clamp(wanted, 1.0f, float(mostWireTaps));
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

Layers layersOf(const Shot& shot)
{
    if (showsPartLooks(shot))
        return Layers::OfParts;
    return shot.look.show == Show::Colors      ? Layers::None
           : shot.look.specularLayer().empty() ? Layers::Diffuse
                                               : Layers::Both;
}

void useShading(GlResources& resources, const ShadingInput& input, const ShadingOutput& output, const Shot& shot)
{
    const View& view = input.tile.view;
    resources.prepare(shot);
    const WireStroke wire(view, shot);
    const ShadeShader shader{.layout = input.buffer.layout(),
                             .lookup = shot.look.lookup,
                             .layers = layersOf(shot),
                             .isLit = shot.look.show == Show::Lit,
                             .hasEffects = needsEffects(shot),
                             .hasGround = showsGround(shot),
                             .antialias = input.antialias,
                             .wireTaps = shot.inspection.wireframe ? int(std::ceil(wire.width)) : 0};
    Program& program = resources.programs.use(shader.variant());
    setLook(program, resources.matcaps, shot);
    resources.partMatcaps.setUniforms(program);
    resources.ground.setUniforms(program, view);
    input.buffer.setUniforms(program);
    program.set("shadowStrength", shot.look.shadow);
    program.set(view);
    program.set("samplesPerPixel", glm::vec2(view.size) / glm::vec2(output.size));
    program.set("firstPixel", glm::vec2(output.held.corner));
    program.set("wireWidth", wire.width);
    program.set("wireInk", wire.ink);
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

void queueShading(Steps& steps, GlResources& resources, const ShadingInput& input, const ShadingOutput& output,
                  const Shot& shot, size_t samplesPerStep)
{
    steps.add([output] { output.target.resize(GL_RGBA8, output.held.size); });
    Region share = input.tile.shareOf(output.size);
    share.corner -= output.held.corner;
    queueBands(steps, output.target, share, samplesPerStep / size_t(input.antialias * input.antialias),
               [&resources, input, output, kept = std::make_shared<const Shot>(shot)] {
                   useShading(resources, input, output, *kept);
               });
}

}  // namespace claylight
