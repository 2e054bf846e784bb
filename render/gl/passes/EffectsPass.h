#pragma once

#include "render/gl/mesh/DrawList.h"
#include "render/gl/passes/GBuffer.h"

namespace claylight {

/// Cavity and occlusion for one view. They do not depend on the look, so a new tint or strength reuses them.
/// See shaders/effects.glsl.
struct Effects {
    static constexpr size_t bytesPerPixel = 24;

    /// The view of the whole picture, at the effects' own size.
    View view;
    Target guide;
    Target noisy;
    Target result;
};

bool needsEffects(const Shot& shot);
/// The effects' size for a finished picture. Cavity and occlusion are soft, and gain nothing past 2,560 pixels a side.
glm::ivec2 effectsSizeFor(glm::ivec2 picture);

// These queue steps of about `samplesPerStep` samples. The programs, the target and the source must outlive them.

/// Draws the tile's share of a guide whose whole size is `size`. `source` must hold the tile when the steps run.
void queueGuide(Steps& steps, Programs& programs, Effects& target, const GBuffer& source, const Tile& tile,
                glm::ivec2 size, size_t samplesPerStep = everyPrimitive);
/// Computes cavity and occlusion. Queue it after the guide of every tile.
void queueEffects(Steps& steps, Programs& programs, Effects& target, const Shot& shot, glm::ivec2 size,
                  size_t samplesPerStep = everyPrimitive);

}  // namespace claylight
