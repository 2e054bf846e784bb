#pragma once

#include "render/scene/Names.h"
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

struct ExportOptions {
    /// Unset is the format's convention: linear for GLB, sRGB for the rest. Data is always linear.
    std::optional<ColorEncoding> colors;
    ObjColors objColors = ObjColors::Vertex;
    /// In stops, applied to the colours before they are encoded.
    float exposure = 0;
    bool selectedOnly = false;
};

/// Writes the scene in the first file's coordinates, in the format that the path's suffix names. Colours are
/// SceneItem::colors(), or the face colours where that is all there is. Removed parts are left out, and so are the
/// vertices that the rest of their file does not use. An OBJ with materials gets an MTL beside it.
/// Until it succeeds, any earlier file stays as it was. Callable from any thread. Throws Error or Cancelled.
void exportScene(const Scene& scene, const QString& path, const ExportOptions& options = {},
                 const Progress& progress = {});

/// Whether a layer has put a measure into red, green or blue.
bool holdsData(const Scene& scene);

/// Lower case, without dots.
QStringList exportSuffixes();

}  // namespace claylight
