#pragma once

#include "render/io/mesh/Assembly.h"

namespace claylight {

/// The indices into one of an OBJ file's lists that a chunk holds. They can be resolved and checked only when it is
/// known how many entries came before the chunk, and how many there are in all.
struct ObjIndices {
    struct Extreme {
        int64_t value = 0;
        size_t offset = 0;
    };

    /// The corners whose index counts from the chunk's first entry, and may have wrapped below zero.
    Buffer<uint32_t> relative;
    /// The highest index, from 1.
    Extreme highest;
    /// The furthest that a negative index reaches before the chunk.
    Extreme furthestBack;
};

/// A line that affects the faces after it.
struct ObjStatement {
    enum class Kind { Object, Group, Material, Library, Smoothing };

    Kind kind;
    /// How many of the chunk's faces come before it.
    uint32_t face;
    /// Points into the chunk.
    std::string_view name;
};

/// What some lines of an OBJ file hold.
struct ObjChunk {
    Buffer<glm::vec3> positions;
    /// Undecoded, and only up to the last vertex that has a colour.
    Buffer<glm::vec4> colors;
    /// ZBrush's MMRRGGBB.
    Buffer<uint32_t> polypaint;
    Buffer<glm::vec2> uvs;
    Buffer<glm::vec3> normals;
    FaceBatch faces;
    /// Each ends at the last corner that has such an index.
    Buffer<uint32_t> cornerUvs;
    Buffer<uint32_t> cornerNormals;
    ObjIndices vertexIndices;
    ObjIndices uvIndices;
    ObjIndices normalIndices;
    std::vector<ObjStatement> statements;

    bool declaresLinear = false;
    bool declaresZUp = false;
    /// From ZBrush's "#Face Count" comment.
    size_t declaredFaces = 0;
    /// Lines, curves, and faces of fewer than three corners.
    size_t skippedShapes = 0;
    /// Where the first line that is not OBJ starts.
    std::optional<size_t> unknownLine;

    /// Replaces the contents and keeps the memory. Throws Error.
    void parse(const ByteSource& source, const Chunk& chunk, const glm::dvec3& origin);
};

}  // namespace claylight
