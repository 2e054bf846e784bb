#pragma once

#include "render/scene/Mesh.h"
#include "render/scene/Progress.h"

#include <QStringList>

#include <memory>

namespace claylight {

using Triangle = glm::uvec3;

/// A loaded file: the artist's mesh, and what is derived from it for drawing and baking. Shared between threads and
/// never changed. Nothing derived reaches an export.
struct Model {
    /// Absolute, or empty for a built-in sample.
    QString path;
    /// The file's name, or the sample's.
    QString name;
    QStringList warnings;
    Mesh mesh;

    /// Of mesh.positions.
    Bounds bounds;
    /// Empty when every face is a triangle already; use triangles().
    Buffer<Triangle> triangulation;
    /// For each vertex, the first vertex at the same position. Empty when all positions differ; use welded().
    Buffer<uint32_t> weld;
    /// A unit normal for each vertex, the same for all vertices at one position. Empty for a point cloud.
    Buffer<glm::vec3> normals;

    /// In face order; see Mesh::firstTriangle.
    std::span<const Triangle> triangles() const
    {
        if (!triangulation.empty())
            return triangulation;
        return {reinterpret_cast<const Triangle*>(mesh.corners.data()), mesh.corners.size() / 3};
    }
    uint32_t welded(uint32_t vertex) const { return weld.empty() ? vertex : weld[vertex]; }
};

using ModelPtr = std::shared_ptr<const Model>;

/// Derives everything but path, name and warnings. A mesh with no parts gets one. Throws Cancelled.
Model makeModel(Mesh mesh, const Progress& progress = {});

}  // namespace claylight
