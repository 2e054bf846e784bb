#pragma once

#include "render/io/mesh/MeshFile.h"

#include <algorithm>

namespace claylight {

// What the readers share in putting a mesh together from chunks.

/// Adds `count` uninitialised entries and returns the first. If the buffer must move, it makes room for `ahead` more
/// such additions: memory that is never touched costs nothing, while moving costs time and doubles the peak.
template <typename T>
T* extend(Buffer<T>& buffer, size_t count, double ahead)
{
    const size_t size = buffer.size() + count;
    if (size > buffer.capacity())
        buffer.reserve(size + (ahead > 0 ? std::max(buffer.size() / 2, size_t(double(count) * ahead * 1.1)) : 0));
    buffer.resize(size);
    return buffer.data() + size - count;
}

template <typename T>
void append(Buffer<T>& buffer, const Buffer<T>& more, double ahead)
{
    std::ranges::copy(more, extend(buffer, more.size(), ahead));
}

/// For an attribute that only some chunks have: `more` belongs at `position`, and any gap before it takes `fill`.
template <typename T>
void appendAt(Buffer<T>& buffer, size_t position, const Buffer<T>& more, const T& fill, double ahead)
{
    if (more.empty())
        return;
    buffer.resize(position, fill);
    append(buffer, more, ahead);
}

/// The faces of one chunk.
struct FaceBatch {
    Buffer<uint32_t> corners;
    Buffer<uint32_t> sizes;

    void clear()
    {
        corners.clear();
        sizes.clear();
    }
};

/// Keeps the mesh uniform for as long as all faces are of one size.
void appendFaces(Mesh& mesh, const FaceBatch& faces, double ahead);

/// Given where each part starts, drops the empty ones and counts the faces of the rest. Leaves at least one.
void closeParts(Mesh& mesh);

/// Whether the readers can hold this position, which is relative to the origin.
inline bool isSoundPosition(const glm::dvec3& p)
{
    // Short of float's range, so that sizes and sums of positions are finite too.
    constexpr double limit = 1e37;
    return std::abs(p.x) < limit && std::abs(p.y) < limit && std::abs(p.z) < limit;
}
QString unsoundPositionCause();
/// The message for an index that is out of range. `index` and `count` are as the file numbers them.
QString badIndexCause(int64_t index, size_t count);

/// Whether the mesh keeps every promise that Mesh.h makes.
bool isSound(const Mesh& mesh);

/// Throws Error if a mesh of this size is beyond our limits, or could not fit in the machine's memory.
void checkMeshSize(const QString& file, size_t vertices, size_t triangles);

/// Throws Error if the file is empty, or is one of the things that get saved under a mesh's name by mistake.
void refuseForeign(const ByteSource& source);

/// Zero, unless nearly all the points are so far away for their extent that floats would blur them; then a round
/// point in their midst.
glm::dvec3 chooseOrigin(std::span<const glm::vec3> points);

/// Marks a channel that the file does not give. It becomes 1.
inline constexpr float unsetChannel = std::numeric_limits<float>::quiet_NaN();

enum class ColorRange {
    Unit,
    /// Either 0..1 or 0..255, guessed once for all the colours.
    Unknown,
};

/// Turns the numbers in a file into finite linear RGBA. An alpha that is zero throughout is taken as unused.
void decodeColors(std::span<glm::vec4> colors, ColorRange range, ColorSpace space);

}  // namespace claylight
