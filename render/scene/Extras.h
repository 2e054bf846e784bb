#pragma once

#include <cstdint>

namespace claylight {

/// What a file may hold that a Mesh does not, and that an export therefore drops.
enum class Extra : uint8_t {
    Textures,
    Skins,
    Animation,
    ShapeKeys,
    /// Nodes with children or transforms.
    Hierarchy,
    Instances,
    FurtherUvs,
    FurtherColors,
    /// A mask, a confidence, an attribute of the artist's own.
    VertexData,
    /// Roughness, metalness and all else but colour and emission.
    MaterialSettings,
    CamerasAndLights,
    Extensions,
};

class Extras {
public:
    void note(Extra extra, bool present = true) { m_bits |= uint32_t{present} << uint32_t(extra); }
    void add(const Extras& more) { m_bits |= more.m_bits; }
    bool has(Extra extra) const { return (m_bits >> uint32_t(extra) & 1) != 0; }
    bool operator==(const Extras&) const = default;

private:
    uint32_t m_bits = 0;
};

}  // namespace claylight
