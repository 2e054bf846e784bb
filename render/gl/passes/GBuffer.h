#pragma once

#include "render/gl/Program.h"
#include "render/gl/passes/Tiles.h"
#include "render/scene/Shot.h"

#include <array>

namespace claylight {

GBufferLayout layoutFor(const Shot& shot);
size_t bytesPerSample(const GBufferLayout& layout);

/// What the geometry pass leaves for shading: see shaders/gbuffer.glsl.
class GBuffer {
public:
    enum class Channel { Normals, Lookups, Colors, Parts, Marks };

    /// Allocates for the tile, unless the size and layout are unchanged, and clears the buffer. Throws Error.
    void begin(const Tile& tile, const GBufferLayout& layout);
    const Tile& tile() const { return m_tile; }
    const GBufferLayout& layout() const { return m_layout; }
    size_t bytes() const;
    const GlObject& depths() const { return m_depths; }

    // These also set the viewport.
    void bindForSurfaces() const;
    /// The layout must have marks.
    void bindForWires() const;

    /// The layout must have the channel.
    void bindForReading(Channel channel) const;
    /// The uniforms of shaders/samples.glsl.
    void setUniforms(Program& program) const;
    /// Fills the tile's share of a target that holds depths for the whole view.
    void copyDepthsTo(const Target& target) const;

private:
    void allocate(glm::ivec2 size, const GBufferLayout& layout);

    Tile m_tile;
    GBufferLayout m_layout;
    std::array<GlObject, 5> m_channels;
    GlObject m_depths;
    GlObject m_forSurfaces;
    GlObject m_forWires;
};

}  // namespace claylight
