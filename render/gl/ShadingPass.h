#pragma once

#include "render/gl/GeometryPass.h"
#include "render/gl/GroundShadow.h"
#include "render/gl/PartMatcaps.h"

namespace claylight {

/// Cavity and occlusion for one G-buffer. They do not depend on the look, so a new tint or strength reuses them.
struct Effects {
    /// Of the whole picture, at the effects' own size.
    View view;
    /// Normal and depth.
    Target guide;
    Target noisy;
    /// Occlusion, curvature and depth.
    Target result;
};

bool needsEffects(const Shot& shot);
/// For a finished picture of this size. Cavity and occlusion are soft, and gain nothing past 2,560 pixels a side.
glm::ivec2 effectsSizeFor(glm::ivec2 picture);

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

    /// Makes what shading the shot needs. queueShading does too, but then it counts towards the time of a frame.
    void prepare(const Shot& shot);
};

// The functions below queue steps of about `samplesPerStep` samples. Their arguments by reference, but for the shot,
// must outlive the steps.

/// `source` must hold the whole picture by the time that the steps run.
void queueEffects(Steps& steps, Programs& programs, Effects& target, const GBuffer& source, const Shot& shot,
                  glm::ivec2 size, size_t samplesPerStep = everyPrimitive);

struct ShadingInput {
    const GBuffer& buffer;
    /// Used only if needsEffects(shot).
    const Effects& effects;
    /// Each pixel is the mean of this many samples across and as many up.
    int antialias = 1;
};

/// Leaves sRGB with straight alpha in `target`, at `size`.
void queueShading(Steps& steps, GlResources& resources, Target& target, const ShadingInput& input, const Shot& shot,
                  glm::ivec2 size, size_t samplesPerStep = everyPrimitive);

}  // namespace claylight
