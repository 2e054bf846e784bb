#pragma once

#include "render/io/mesh/Assembly.h"
#include "render/io/mesh/Budget.h"

#include <glm/mat4x4.hpp>

namespace claylight {

/// One object of a scene, in its own space. Each array of colours, normals or UVs may stop short, or be empty; every
/// index must be in range.
struct Piece {
    Buffer<glm::dvec3> points;
    FaceBatch faces;
    /// The file's undecoded colours, for each point or else for each corner; unsetChannel where it has none.
    Buffer<glm::vec4> colors;
    Buffer<glm::vec4> cornerColors;
    /// Normals for each point or else for each corner; zero where the file has none.
    Buffer<glm::vec3> normals;
    Buffer<glm::vec3> cornerNormals;
    Buffer<glm::vec2> uvs;
    /// For each corner, its entry in `uvs` or noIndex.
    Buffer<uint32_t> cornerUvs;
    /// See MeshFile::textureUvs.
    Buffer<glm::vec2> textureUvs;
    std::vector<FaceRun> runs;
    /// How many lines and curves were left out.
    size_t lines = 0;

    /// Applies to the faces that are added from now on.
    void useMaterial(uint32_t material);
    void reverseFaces();
};

/// Joins the objects of a scene file into one mesh, placed and facing outward. Everything throws Error or Cancelled.
class SceneBuilder {
public:
    SceneBuilder(const ByteSource& source, const ReadOptions& options, const Progress& progress);

    /// The result so far, for adding materials, textures, warnings and the like.
    MeshFile& file() { return m_file; }
    Budget& budget() { return m_budget; }
    void warn(const QString& warning);
    /// Returns its index. Colours that are not finite, or negative, are mended.
    uint32_t addMaterial(Material material);

    void startPart(const QString& name);
    size_t pointCount() const { return m_points.size(); }
    void add(const Piece& piece, const glm::dmat4& sceneFromPiece);
    /// `usual` is the format's colour space. A vertex whose corners differ in colour is split, and the copy follows all
    /// the file's own vertices. If each face has a single colour, the mesh gets face colours instead.
    MeshFile finish(ColorSpace usual);

private:
    void addFacingOutward(const Piece& piece, const glm::dmat4& sceneFromPiece);
    void addCornerColors(const Piece& piece, size_t firstPoint, size_t firstCorner);
    void finishNormals();
    bool takeFaceColors();
    void splitColorEdges();
    void finishPositions();
    void finishUvs();

    QString m_name;
    std::optional<ColorSpace> m_colorSpace;
    Budget m_budget;
    MeshFile m_file;
    Mesh& m_mesh = m_file.mesh;
    Buffer<glm::dvec3> m_points;
    /// Corner colours, kept only where they differ from the paint at their vertex.
    Buffer<glm::vec4> m_cornerColors;
    Buffer<glm::vec3> m_cornerNormals;
    size_t m_lines = 0;
};

/// The normal matrix of `motion`, up to scale.
glm::dmat3 motionOfNormals(const glm::dmat3& motion);
/// Returns a unit vector, or zero.
glm::vec3 turnedNormal(const glm::dmat3& turn, const glm::vec3& normal);

/// Zero in place of a UV that is not finite.
inline glm::vec2 soundUv(double u, double v)
{
    return std::abs(u) < 1e30 && std::abs(v) < 1e30 ? glm::vec2(u, v) : glm::vec2(0);
}

}  // namespace claylight
