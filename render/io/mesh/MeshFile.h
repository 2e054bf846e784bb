#pragma once

#include "render/io/LoadModel.h"
#include "render/io/mesh/ByteSource.h"

namespace claylight {

/// The most that one file may hold.
inline constexpr size_t maxVertices = 1'000'000'000;
inline constexpr size_t maxTriangles = 1'000'000'000;

// The comments with which our OBJ and PLY files say that they depart from those formats' conventions.
inline constexpr std::string_view linearColorsComment = "colorspace linear";
inline constexpr std::string_view zUpComment = "up z";

/// A base-colour image.
struct Texture {
    /// noIndex stands for the faces that have no material.
    uint32_t material = noIndex;
    /// As the file spells it.
    QString name;
    /// The image file itself, if it is embedded.
    QByteArray embedded{};
    /// Whether the material's colour multiplies the image, as in glTF, or gives way to it.
    bool tinted = false;
};

/// What a reader finds in one file. Other files that it names are left to the caller.
struct MeshFile {
    Mesh mesh;
    QStringList warnings;
    /// As each `mtllib` line spells them.
    QStringList materialLibraries;
    std::vector<Texture> textures;
    double unitInCentimetres = 100;
};

struct ReadOptions {
    /// Overrides the format's convention and whatever the file declares.
    std::optional<ColorSpace> colorSpace;
    /// Is taken from every position before it is rounded to float.
    glm::dvec3 origin{0};
};

// Each reader keeps the guarantees in Mesh.h, is callable from any thread, and throws Error or Cancelled.
MeshFile readObj(const ByteSource& source, const ReadOptions& options = {}, const Progress& progress = {});
MeshFile readPly(const ByteSource& source, const ReadOptions& options = {}, const Progress& progress = {});
MeshFile readStl(const ByteSource& source, const ReadOptions& options = {}, const Progress& progress = {});

}  // namespace claylight
