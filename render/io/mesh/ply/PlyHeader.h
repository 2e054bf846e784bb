#pragma once

#include "render/io/stream/ByteSource.h"

#include <optional>

namespace claylight {

enum class PlyFormat { Ascii, LittleEndian, BigEndian };
enum class PlyType { Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64, Float, Double };

constexpr size_t sizeOf(PlyType type)
{
    constexpr size_t sizes[]{1, 1, 2, 2, 4, 4, 8, 8, 4, 8};
    return sizes[size_t(type)];
}

/// What a property means to us. The single values come first.
enum class PlyRole { X, Y, Z, Red, Green, Blue, Alpha, U, V, Nx, Ny, Nz, TextureNumber, Ignored, Corners, CornerUvs };

struct PlyProperty {
    PlyRole role = PlyRole::Ignored;
    PlyType type = PlyType::Float;
    /// Set for a list.
    std::optional<PlyType> countType;
    /// A Gaussian splat's colour: the weight of the constant spherical harmonic.
    bool isHarmonic = false;
};

struct PlyElement {
    enum class Kind { Vertices, Faces, Strips, Other };

    Kind kind = Kind::Other;
    QString name;
    size_t count = 0;
    std::vector<PlyProperty> properties;

    /// Null if there is none.
    const PlyProperty* find(PlyRole role) const;
    bool hasLists() const;
    /// The size in bytes of a binary record whose lists are all empty.
    size_t smallestRecord() const;
};

struct PlyHeader {
    PlyFormat format = PlyFormat::Ascii;
    /// Exactly one element is of vertices, and has x, y and z. No count is more than the file could hold.
    std::vector<PlyElement> elements;
    size_t vertexCount = 0;
    size_t dataOffset = 0;
    /// From MeshLab's "comment TextureFile" lines.
    std::vector<QString> textures;
    bool declaresLinear = false;
    bool declaresZUp = false;
};

/// Throws Error.
PlyHeader readPlyHeader(const ByteSource& source);

}  // namespace claylight
