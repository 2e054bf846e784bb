#pragma once

#include "render/io/mesh/ExportPlan.h"

#include <QStringList>

namespace claylight {

enum class MeshFormat { Ply, Obj, Glb, Fbx, ThreeMf, Stl };
inline constexpr Names<MeshFormat, 6> meshFormatNames{{{MeshFormat::Ply, "ply"},
                                                       {MeshFormat::Obj, "obj"},
                                                       {MeshFormat::Glb, "glb"},
                                                       {MeshFormat::Fbx, "fbx"},
                                                       {MeshFormat::ThreeMf, "3mf"},
                                                       {MeshFormat::Stl, "stl"}}};

/// What a mesh may have and a format may lack. See also Extra.
enum class MeshFeature {
    Colors,
    FaceColors,
    Alpha,
    Polygons,
    SharedVertices,
    Parts,
    Polygroups,
    Materials,
    Uvs,
    Normals,
    HardEdges
};

/// One row of the table of formats.
struct FormatFacts {
    using Writer = void (*)(ExportPlan, const QString&, const Progress&);

    Writer write;
    /// What the format is good for, as a hint for the artist.
    QString note;
    std::vector<MeshFeature> lacks;
    ColorEncoding usualEncoding = ColorEncoding::Srgb;
    /// A viewer multiplies its vertex colours by those of its materials.
    bool multipliesMaterials = false;
    bool isForPrinting = false;
};

FormatFacts factsOf(MeshFormat format);

/// The format that the path's suffix names. Throws Error.
MeshFormat formatOfPath(const QString& path);
/// Lower case, without dots.
QStringList exportSuffixes();

}  // namespace claylight
