#pragma once

#include "render/base/Progress.h"
#include "render/scene/Extras.h"
#include "render/scene/Mesh.h"
#include "render/system/FileStamp.h"

#include <QSet>
#include <QStringList>

#include <memory>

namespace claylight {

using Triangle = glm::uvec3;

/// A line of an MTL file that means nothing to us, but that an OBJ export hands on: "map_Bump", "-bm 2", "skin.png".
struct MaterialStatement {
    QString keyword;
    QString values;
    /// Absolute if the image was found. Empty if the line names none.
    QString image;

    bool operator==(const MaterialStatement&) const = default;
};

/// Which normals shade and bake a mesh that has its own.
enum class NormalSource { Computed, File };

/// Defined in render/io.
struct GltfSource;

/// A loaded file: the artist's mesh, and what is derived from it for drawing and baking. Shared between threads and
/// never changed. Nothing derived reaches an export.
struct Model {
    /// Absolute, or empty for a built-in sample.
    QString path;
    /// The file's name, or the sample's.
    QString name;
    QStringList warnings;
    Mesh mesh;
    /// For each of the mesh's materials, or empty.
    std::vector<std::vector<MaterialStatement>> materialStatements;
    /// The names in an OBJ that were not UTF-8. Each character is one of their bytes, which an OBJ export writes back.
    QSet<QString> byteNames;
    /// The file itself, and every other that it names or that was looked for, each as it was before it was read.
    FileStamps inputs;
    /// The names of the file's colour sets, and of the one that is the paint.
    QStringList colorSets;
    QString colorSet;
    /// The mesh's path within its ZIP archive, if it came from one.
    QString entry;
    /// The length of one unit, where the file states it; an FBX export states it again. Otherwise a unit is a metre.
    double unitInCentimetres = 100;
    bool statesUnit = false;
    Extras extras;
    /// For a mesh that has the vertices of a glTF file, the way back into that file.
    std::shared_ptr<const GltfSource> gltf;
    /// The parts whose faces have been turned round since the file was read, in rising order.
    std::vector<uint32_t> flippedParts;

    /// The bounds of mesh.positions.
    Bounds bounds;
    /// Empty when every face is a triangle already; use triangles().
    Buffer<Triangle> triangulation;
    /// For each vertex, the first vertex at the same position. Empty when all positions differ; use welded().
    Buffer<uint32_t> weld;
    /// A unit normal for each vertex. Computed ones are the same for all vertices at one position. Empty for a point
    /// cloud.
    Buffer<glm::vec3> normals;
    /// With File, `normals` are the means of the mesh's own.
    NormalSource normalSource = NormalSource::Computed;

    /// In face order; see Mesh::firstTriangle.
    std::span<const Triangle> triangles() const
    {
        if (!triangulation.empty())
            return triangulation;
        return {reinterpret_cast<const Triangle*>(mesh.corners.data()), mesh.corners.size() / 3};
    }
    uint32_t welded(uint32_t vertex) const { return weld.empty() ? vertex : weld[vertex]; }
    /// The unit normal at a corner: the mesh's own, or else that of the corner's vertex.
    glm::vec3 ownNormal(size_t corner) const
    {
        return normalizedOr(mesh.normalAtCorner(corner), normals[mesh.corners[corner]]);
    }
};

using ModelPtr = std::shared_ptr<const Model>;

}  // namespace claylight
