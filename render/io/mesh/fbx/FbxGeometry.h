#pragma once

#include "render/io/mesh/SceneBuilder.h"
#include "render/io/mesh/fbx/FbxDocument.h"

namespace claylight {

/// Makes a piece of one FBX mesh, with the file's vertices and polygons in the file's order. Everything throws Error.
class FbxGeometry {
public:
    FbxGeometry(const FbxDocument& document, const FbxNode& geometry);

    void addColors(SceneBuilder& builder, const QString& wantedSet);
    void addNormals(SceneBuilder& builder);
    /// For each face, which of its model's materials it has, or noIndex.
    Buffer<uint32_t> materialSlots() const;
    /// The first UV set becomes the piece's own. `setOfFace` names the set that a face's texture uses.
    void addUvs(SceneBuilder& builder, const std::function<std::string_view(size_t face)>& setOfFace);

    Piece& piece() { return m_piece; }

private:
    /// A polygon of the file that has become a face.
    struct Source {
        uint32_t polygon;
        uint32_t firstCorner;
    };

    void readPolygons();
    /// The FBX layer elements of one kind that hold `array`, sorted by their numbers.
    std::vector<const FbxNode*> elements(std::string_view kind, std::string_view array) const;
    /// For each corner, its entry among a layer element's `count` values, or noIndex.
    Buffer<uint32_t> entriesOf(const FbxNode& element, std::string_view indexName, size_t count,
                               SceneBuilder& builder) const;

    const FbxDocument& m_document;
    const FbxNode& m_geometry;
    Piece m_piece;
    Buffer<Source> m_sources;
};

}  // namespace claylight
