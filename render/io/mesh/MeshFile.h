#pragma once

#include "render/io/image/ImageFile.h"
#include "render/io/mesh/ColorSets.h"
#include "render/io/mesh/LoadModel.h"
#include "render/io/mesh/NamedFiles.h"
#include "render/io/mesh/gltf/GltfSource.h"
#include "render/io/stream/ByteSource.h"

#include <QSet>

namespace claylight {

/// The most that one file may hold.
inline constexpr size_t maxVertices = 1'000'000'000;
inline constexpr size_t maxTriangles = 1'000'000'000;

// The comments with which our OBJ and PLY files say that they depart from those formats' conventions.
inline constexpr std::string_view linearColorsComment = "colorspace linear";
inline constexpr std::string_view zUpComment = "up z";

enum class TextureUse {
    Color,
    Alpha,
    /// Opacity from the image's alpha, or from its grey if it has no alpha.
    AlphaOrGrey,
    Glow,
};

struct Opacity {
    float factor = 1;
    /// Alpha below the cutoff is transparent, and the rest opaque. 0 keeps partial opacity.
    float cutoff = 0;

    bool operator==(const Opacity&) const = default;
};

/// An image of a material. An opacity texture may have neither a name nor bytes, and is then uniform.
struct Texture {
    /// noIndex stands for the faces that have no material.
    uint32_t material = noIndex;
    /// As the file spells it.
    QString name;
    /// The image file itself, if it is embedded.
    QByteArray embedded{};
    TextureMapping mapping{};
    TextureUse use = TextureUse::Color;
    Opacity opacity{};
    ImageUse imageUse = ImageUse::Texture;
};

/// What a reader finds in one file. Other files that it names are left to the caller.
struct MeshFile {
    Mesh mesh;
    QStringList warnings;
    /// As each `mtllib` line spells them.
    QStringList materialLibraries;
    /// See Model::byteNames.
    QSet<QString> byteNames;
    std::vector<Texture> textures;
    /// For each corner, where its texture uses another set of UVs than the mesh's; NaN elsewhere. Or empty.
    Buffer<glm::vec2> textureUvs;
    ColorSets colorSets;
    double unitInCentimetres = 100;
    bool statesUnit = false;
    Extras extras;
    /// Empty unless the file is glTF 2.
    std::vector<GltfVertices> gltfVertices;
    /// Images that the file names and that we do not read, such as normal maps. No output may replace them.
    QStringList otherImages;
    /// Finds the other files that this file names. Readers leave it alone.
    NamedFiles named;
};

struct ReadOptions {
    /// Overrides the format's convention and whatever the file declares.
    std::optional<ColorSpace> colorSpace;
    /// Subtracted from each OBJ, PLY or STL position before rounding to float. Other readers choose their own.
    glm::dvec3 origin{0};
    /// See LoadOptions::colorSet.
    QString colorSet{};
    /// See Budget.
    size_t allowance = size_t{2} << 30;
};

// Each reader keeps the guarantees in Mesh.h, is callable from any thread, and throws Error or Cancelled.
MeshFile readObj(const ByteSource& source, const ReadOptions& options = {}, const Progress& progress = {});
MeshFile readPly(const ByteSource& source, const ReadOptions& options = {}, const Progress& progress = {});
MeshFile readStl(const ByteSource& source, const ReadOptions& options = {}, const Progress& progress = {});
MeshFile readFbx(const ByteSource& source, const ReadOptions& options = {}, const Progress& progress = {});
MeshFile read3mf(const ByteSource& source, const ReadOptions& options = {}, const Progress& progress = {});
MeshFile readVrml(const ByteSource& source, const ReadOptions& options = {}, const Progress& progress = {});
MeshFile readOff(const ByteSource& source, const ReadOptions& options = {}, const Progress& progress = {});

}  // namespace claylight
