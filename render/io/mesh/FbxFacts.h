#pragma once

#include "render/io/mesh/fbx/FbxGeometry.h"

namespace claylight {

// Earlier names for what FbxDocument and FbxGeometry give.

struct VertexList {
    Buffer<glm::dvec3> points;
    Buffer<uint32_t> corners;
};

struct FbxFacts {
    std::vector<VertexList> vertexLists;
};

inline FbxFacts readFbxFacts(const ByteSource& source)
{
    Budget budget(source, {}, {});
    const FbxDocument document(source, budget);
    FbxFacts facts;
    for (const FbxNode* geometry : document.objects("Geometry")) {
        Piece piece = FbxGeometry(document, *geometry).takePiece();
        facts.vertexLists.push_back({std::move(piece.points), std::move(piece.faces.corners)});
    }
    return facts;
}

}  // namespace claylight
