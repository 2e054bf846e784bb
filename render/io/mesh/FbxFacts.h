#pragma once

#include "render/io/mesh/ByteSource.h"
#include "render/scene/Math.h"

namespace claylight {

/// A mesh's vertices in the file's order, and the vertex at each corner.
struct VertexList {
    /// Rounded as assimp rounds them.
    Buffer<glm::vec3> points;
    /// What that rounding took from each, which matters far from the origin.
    Buffer<glm::vec3> remainders;
    Buffer<uint32_t> corners;
};

/// What assimp does not hand on from a binary FBX file.
struct FbxFacts {
    std::vector<VertexList> vertexLists;
    bool fromBlender = false;
    bool declaresLinear = false;
};

inline constexpr std::string_view fbxMagic{"Kaydara FBX Binary  \0\x1a\0", 23};

/// Nothing for any other kind of file. Throws Error for a binary FBX that is damaged or too old.
FbxFacts readFbxFacts(const ByteSource& source);

}  // namespace claylight
