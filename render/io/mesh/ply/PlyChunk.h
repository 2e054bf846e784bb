#pragma once

#include "render/io/mesh/Assembly.h"
#include "render/io/mesh/ply/PlyHeader.h"

namespace claylight {

/// One element of a PLY file, with all that is needed to read its records.
struct PlyRecords {
    const ByteSource& source;
    const PlyHeader& header;
    const PlyElement& element;
    glm::dvec3 origin;

    /// Cuts after the last whole record offered, taking at most `remaining`, and subtracts their count from it.
    Cut cut(std::string_view offered, bool atEnd, size_t& remaining) const;
};

/// What some records of one element hold.
struct PlyChunk {
    size_t records = 0;
    Buffer<glm::vec3> positions;
    Buffer<glm::vec3> normals;
    FaceBatch faces;
    /// For each vertex or face. Whole numbers are scaled to 0..1 by their type.
    Buffer<glm::vec4> colors;
    /// For each vertex or corner; NaN for the corners of a face that has none.
    Buffer<glm::vec2> uvs;
    /// For each face.
    Buffer<uint32_t> textureNumbers;
    /// How many faces had fewer than three corners.
    size_t skippedFaces = 0;

    /// Replaces the contents and keeps the memory. Throws Error.
    void parse(const PlyRecords& input, const Chunk& chunk);
};

}  // namespace claylight
