#pragma once

#include "render/scene/SurfaceMap.h"

#include <QString>

#include <span>

namespace claylight {

inline constexpr uint32_t noIndex = 0xffffffff;

enum class UpAxis { Y, Z, X };

/// What becomes of a material's colour where its faces are painted.
enum class PaintRule : uint8_t {
    PaintReplaces,
    /// As glTF has it for COLOR_0 and for textures.
    PaintMultiplies,
};

struct Material {
    QString name;
    glm::vec3 color{1};
    glm::vec3 emission{0};
    PaintRule rule = PaintRule::PaintReplaces;
    /// The map of where light passes through the material. Null if it is opaque everywhere.
    SurfaceMapPtr opacity{};
    /// Multiplies the emission. May be null.
    SurfaceMapPtr glow{};
};

/// A subtool or object: a range of faces. Parts are in face order and cover every face; a point cloud has one, empty.
struct Part {
    QString name;
    uint32_t firstFace = 0;
    uint32_t faceCount = 0;
};

/// The faces from `firstFace` up to the next run share a polygroup and a material; either may be noIndex.
struct FaceRun {
    uint32_t firstFace = 0;
    uint32_t group = noIndex;
    uint32_t material = noIndex;
};

/// What one file holds, in the file's own order and coordinates. Readers guarantee that positions are finite, that
/// every index is in range and that every face has at least three corners. With no faces it is a point cloud.
struct Mesh {
    /// A vertex is at origin + position. The origin is zero unless the mesh is so far away that floats would blur it.
    glm::dvec3 origin{0};
    Buffer<glm::vec3> positions;
    UpAxis up = UpAxis::Y;

    /// The vertex at each corner of each polygon, counter-clockwise.
    Buffer<uint32_t> corners;
    /// Where each face starts in `corners`, and then the end. Empty when every face has `uniformFaceSize` corners.
    Buffer<uint32_t> faceStarts;
    uint32_t uniformFaceSize = 3;

    /// With the origin at the bottom left. One for each vertex when `cornerUvs` is empty.
    Buffer<glm::vec2> uvs;
    /// For each corner, its entry in `uvs` or noIndex.
    Buffer<uint32_t> cornerUvs;

    /// The file's normals, or empty. Finite, but of any length; zero is none. One for each vertex when `cornerNormals`
    /// is empty.
    Buffer<glm::vec3> normals;
    /// For each corner, its entry in `normals` or noIndex. Empty unless the corners at some vertex differ.
    Buffer<uint32_t> cornerNormals;

    /// Linear RGBA for each vertex, or empty.
    Buffer<glm::vec4> paint;
    /// Linear RGBA for each face, or empty. Shown where there is no paint.
    Buffer<glm::vec4> faceColors;

    std::vector<Part> parts;
    /// In face order from face 0, or empty when the file has neither groups nor materials.
    std::vector<FaceRun> runs;
    std::vector<QString> groups;
    std::vector<Material> materials;

    size_t faceCount() const { return faceStarts.empty() ? corners.size() / uniformFaceSize : faceStarts.size() - 1; }
    /// Also valid for faceCount().
    size_t firstCorner(size_t face) const { return faceStarts.empty() ? face * uniformFaceSize : faceStarts[face]; }
    std::span<const uint32_t> face(size_t index) const
    {
        return {corners.data() + firstCorner(index), corners.data() + firstCorner(index + 1)};
    }
    /// A face of n corners becomes n - 2 consecutive triangles. Also valid for faceCount().
    size_t firstTriangle(size_t face) const { return firstCorner(face) - 2 * face; }
    size_t triangleCount() const { return firstTriangle(faceCount()); }
    bool hasColors() const { return !paint.empty() || !faceColors.empty(); }

    /// Zero if the corner has no UV.
    glm::vec2 uvAtCorner(size_t corner) const;
    /// The file's normal at the corner, or zero.
    glm::vec3 normalAtCorner(size_t corner) const;
    /// The face's corner at `vertex`, which the face must have.
    size_t cornerAt(size_t faceIndex, uint32_t vertex) const;
    /// Whether any of these faces is other than white, which is what a mesh with colours gives the faces that have
    /// none.
    bool isPainted(size_t firstFace, size_t endFace) const;
    size_t faceOfTriangle(size_t triangle) const;
    size_t partOfFace(size_t face) const;
    FaceRun runOfFace(size_t face) const;
};

}  // namespace claylight
