#pragma once

#include "render/base/Names.h"
#include "render/io/mesh/FaceSelection.h"
#include "render/scene/Scene.h"

#include <glm/mat3x3.hpp>

namespace claylight {

enum class ColorEncoding {
    Srgb,
    Linear,
    /// Linear, and not clamped to 1.
    Float,
};
inline constexpr Names<ColorEncoding, 3> colorEncodingNames{
    {{ColorEncoding::Srgb, "srgb"}, {ColorEncoding::Linear, "linear"}, {ColorEncoding::Float, "float"}}};

enum class ObjColors {
    /// On the `v` lines, as Blender and MeshLab read them.
    Vertex,
    /// As ZBrush polypaint, which has 8 bits a channel whatever the encoding.
    Mrgb,
};
inline constexpr Names<ObjColors, 2> objColorsNames{{{ObjColors::Vertex, "vertex"}, {ObjColors::Mrgb, "mrgb"}}};

/// What one file of the scene gives to an export.
struct ExportItem {
    /// The file's own model, or one made of the parts that are wanted.
    ModelPtr model;
    /// For each vertex, or empty.
    std::span<const glm::vec4> colors;
    /// For each face, or empty. Hidden by `colors`.
    std::span<const glm::vec4> faceColors;
    /// Keeps `colors` alive where the model does not.
    VertexColors ownColors;
    /// `colors` are the mixed colours, and not the paint.
    bool isMixed = false;
    /// The mesh has normals of its own, and they are to be written.
    bool ownNormals = false;
    /// The colours hold the albedo already, textures and all.
    bool holdsAlbedo = false;
    /// The materials to write: white if the colours hold the albedo, clay in place of a black that would hide a
    /// preset's bake, and without emission if they glow only through an image that cannot be written.
    std::vector<Material> materials;
    /// Only swaps axes, so it is exact.
    glm::dmat3 exportFromModel{1};
    /// How many vertices the items before this one have.
    size_t firstVertex = 0;

    const Mesh& mesh() const { return model->mesh; }
    glm::dvec3 origin() const { return exportFromModel * mesh().origin; }
    glm::vec3 turned(const glm::vec3& v) const { return exportFromModel * glm::dvec3(v); }
    /// Relative to origin().
    glm::vec3 position(size_t vertex) const { return turned(mesh().positions[vertex]); }
    /// A unit normal in model space: the mesh's own if it has one for each vertex, else the computed one.
    glm::vec3 normalOfVertex(size_t vertex) const
    {
        const glm::vec3 computed = model->normals.empty() ? glm::vec3(0, 0, 1) : model->normals[vertex];
        return ownNormals && mesh().cornerNormals.empty() ? normalizedOr(mesh().normals[vertex], computed) : computed;
    }
    /// Whether the range's paint replaces its material's colour; a format that multiplies the two must then omit it.
    bool paintReplacesMaterial(const FaceRange& range) const;
    /// Never empty.
    QString partName(size_t part) const;
    /// For formats that have no face colours: each vertex gets the mean of its faces'.
    void spreadFaceColors();
};

/// Turns linear colours into the numbers of a file.
struct ColorEncoder {
    ColorEncoding encoding = ColorEncoding::Srgb;
    float gain = 1;
    /// The program that will read a GLB takes 16-bit colours for white.
    bool needsFloats = false;

    /// Finite, and within 0..1 unless the encoding is Float. Alpha gets neither gamma nor gain.
    glm::vec4 numbers(const glm::vec4& color) const;
    /// Rounded to nearest.
    glm::vec<4, uint8_t> bytes(const glm::vec4& color) const;
};

struct ExportPlan {
    /// At least one.
    std::vector<ExportItem> items;
    ColorEncoder encoder;
    ObjColors objColors = ObjColors::Vertex;
    UpAxis up = UpAxis::Y;
    bool unlit = false;
    /// A print is turned upright, scaled to millimetres and put on the bed.
    bool standing = false;
    /// The height of a standing print in millimetres, or zero to keep its size.
    float height = 0;

    size_t vertexCount() const { return items.back().firstVertex + items.back().mesh().positions.size(); }
    size_t faceCount() const;
    bool hasVertexColors() const;
    /// Whether any colour is not opaque.
    bool hasAlpha() const;
};

/// Only swaps axes.
glm::dmat3 turnBetween(UpAxis from, UpAxis to);

// Each replaces the file only once it is complete, and throws Error or Cancelled.
void writePly(ExportPlan plan, const QString& path, const Progress& progress);
void writeObj(ExportPlan plan, const QString& path, const Progress& progress);
void writeGlb(ExportPlan plan, const QString& path, const Progress& progress);
void writeFbx(ExportPlan plan, const QString& path, const Progress& progress);
void write3mf(ExportPlan plan, const QString& path, const Progress& progress);
void writeStl(ExportPlan plan, const QString& path, const Progress& progress);
/// Writes the glTF file that the one item came from, with new vertex colours and all else as it was.
void writeKeptGltf(ExportPlan plan, const QString& path, const Progress& progress);

}  // namespace claylight
