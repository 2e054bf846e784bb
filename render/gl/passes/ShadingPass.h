#pragma once

#include "render/gl/passes/EffectsPass.h"
#include "render/gl/passes/GeometryPass.h"
#include "render/gl/passes/GroundShadow.h"
#include "render/gl/passes/PartMatcaps.h"

namespace claylight {

/// Keeps the images of the last few matcaps on the GPU.
class MatcapTextures {
public:
    /// `layer` is one of the owner's, or empty.
    const GlObject& texture(const MatcapPtr& owner, const Image& layer);

private:
    struct Entry {
        MatcapPtr owner;
        const Image* layer = nullptr;
        GlObject texture;
    };

    std::deque<Entry> m_entries;
};

/// The uniforms of shaders/matcap.glsl.
void setMatcapUniforms(Program& program, MatcapTextures& matcaps, const Look& look);

/// What every pass of one context shares.
struct GlResources {
    Programs programs;
    MatcapTextures matcaps;
    PartMatcaps partMatcaps{};
    GroundShadow ground{};

    /// Makes what shading the shot needs in advance. Otherwise queueShading does, which counts towards a frame's time.
    void prepare(const Shot& shot);
};

struct ShadingInput {
    /// The buffer must hold the tile by the time that the steps run.
    const GBuffer& buffer;
    Tile tile;
    /// Used only if needsEffects(shot).
    const Effects& effects;
    /// Each pixel is the mean of this many samples across and as many up.
    int antialias = 1;
};

struct ShadingOutput {
    Target& target;
    /// The size of the whole picture.
    glm::ivec2 size;
    /// The part of the picture that the target holds.
    Region held{{0, 0}, size};
};

/// Queues steps of about `samplesPerStep` samples, which leave the tile's share of the picture in the target, as sRGB
/// with straight alpha. What the arguments refer to, but for the shot, must outlive the steps.
void queueShading(Steps& steps, GlResources& resources, const ShadingInput& input, const ShadingOutput& output,
                  const Shot& shot, size_t samplesPerStep = everyPrimitive);

}  // namespace claylight
