#pragma once

#include "render/base/Names.h"
#include "render/scene/Scene.h"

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

enum class MeshFormat { Ply, Obj, Glb, Fbx, ThreeMf, Stl };
inline constexpr Names<MeshFormat, 6> meshFormatNames{{{MeshFormat::Ply, "ply"},
                                                       {MeshFormat::Obj, "obj"},
                                                       {MeshFormat::Glb, "glb"},
                                                       {MeshFormat::Fbx, "fbx"},
                                                       {MeshFormat::ThreeMf, "3mf"},
                                                       {MeshFormat::Stl, "stl"}}};

constexpr bool isForPrinting(MeshFormat format)
{
    return format == MeshFormat::ThreeMf || format == MeshFormat::Stl;
}

/// Where the mesh is going; see ExportTargets.h.
enum class ExportTarget { Blender, ZBrush, Godot, Unity, Unreal, Web, Print };
inline constexpr Names<ExportTarget, 7> exportTargetNames{{{ExportTarget::Blender, "blender"},
                                                           {ExportTarget::ZBrush, "zbrush"},
                                                           {ExportTarget::Godot, "godot"},
                                                           {ExportTarget::Unity, "unity"},
                                                           {ExportTarget::Unreal, "unreal"},
                                                           {ExportTarget::Web, "web"},
                                                           {ExportTarget::Print, "print"}}};

/// Of a GLB's materials.
enum class MaterialShading { Lit, Unlit };
inline constexpr Names<MaterialShading, 2> materialShadingNames{
    {{MaterialShading::Lit, "lit"}, {MaterialShading::Unlit, "unlit"}}};

struct ExportOptions {
    /// Unset is the format's convention: linear for GLB, sRGB for the rest. Data is always linear.
    std::optional<ColorEncoding> colors;
    ObjColors objColors = ObjColors::Vertex;
    /// In stops, applied to the colours before they are encoded.
    float exposure = 0;
    bool selectedOnly = false;
    /// optionsFor() gives the rest that goes with one.
    std::optional<ExportTarget> target{};
    /// Unset is lit, but for baked light on the web.
    std::optional<MaterialShading> shading{};
    /// A glTF is written again with new vertex colours, and all else as it was. Its textures and materials multiply the
    /// item's layer, which must therefore not hold them.
    bool keepScene = false;
    bool dropNormals = false;
    /// Of a print, in millimetres. Zero keeps the mesh's size.
    float height = 0;
};

/// Writes the scene in the first file's coordinates, in the format that the path's suffix names. Colours are
/// SceneItem::colors(), or the face colours where that is all there is. Removed parts are left out, and so are the
/// vertices that the rest of their file does not use. An OBJ with materials gets an MTL beside it.
/// Until it succeeds, any earlier file stays as it was. Callable from any thread. Throws Error or Cancelled.
void exportScene(const Scene& scene, const QString& path, const ExportOptions& options = {},
                 const Progress& progress = {});

inline bool isExported(const PartState& part, const ExportOptions& options)
{
    return !part.removed && (part.selected || !options.selectedOnly);
}

/// For a print: Z is then up, the lowest corner is at the origin, and the unit is the millimetre.
inline bool standsOnBed(const ExportOptions& options)
{
    return options.target == ExportTarget::Print || options.height > 0;
}

/// Whether colours above 1 are cut off.
inline bool clipsColors(MeshFormat format, const ExportOptions& options)
{
    return format != MeshFormat::Stl
           && (options.colors != ColorEncoding::Float || format == MeshFormat::ThreeMf
               || (format == MeshFormat::Obj && options.objColors == ObjColors::Mrgb));
}

/// By its suffix. Throws Error.
MeshFormat formatOfPath(const QString& path);
/// The one that is asked for, or else the format's own.
ColorEncoding encodingFor(const Scene& scene, MeshFormat format, const ExportOptions& options);
bool writesUnlit(const Scene& scene, const ExportOptions& options);
/// Why ExportOptions::keepScene cannot be had, or nothing.
QString whySceneCannotBeKept(const Scene& scene, MeshFormat format, const ExportOptions& options);

/// Whether a layer has put a measure into red, green or blue.
bool holdsData(const Scene& scene);

/// Lower case, without dots.
QStringList exportSuffixes();

}  // namespace claylight
