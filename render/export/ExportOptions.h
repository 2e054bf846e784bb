#pragma once

#include "render/base/Names.h"
#include "render/io/mesh/ExportPlan.h"
#include "render/scene/Scene.h"

#include <optional>

namespace claylight {

/// Where the mesh is going; see Targets.h.
enum class ExportTarget { Blender, ZBrush, Godot, Unity, Unreal, Web, Print };
inline constexpr Names<ExportTarget, 7> exportTargetNames{{{ExportTarget::Blender, "blender"},
                                                           {ExportTarget::ZBrush, "zbrush"},
                                                           {ExportTarget::Godot, "godot"},
                                                           {ExportTarget::Unity, "unity"},
                                                           {ExportTarget::Unreal, "unreal"},
                                                           {ExportTarget::Web, "web"},
                                                           {ExportTarget::Print, "print"}}};

/// How a GLB's materials are shaded.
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
    /// optionsFor() gives the other options that suit a target.
    std::optional<ExportTarget> target{};
    /// Unset is lit, but for baked light on the web.
    std::optional<MaterialShading> shading{};
    /// A glTF is written again with new vertex colours, and all else as it was. Its textures and materials multiply the
    /// item's mixed colours, which must therefore not hold them.
    bool keepScene = false;
    bool dropNormals = false;
    /// The height of a print, in millimetres. Zero keeps the mesh's size.
    float height = 0;
};

inline bool isExported(const PartState& part, const ExportOptions& options)
{
    return !part.removed && (part.selected || !options.selectedOnly);
}

/// Whether the mesh is placed for printing: Z up, the lowest corner at the origin, and in millimetres.
inline bool standsOnBed(const ExportOptions& options)
{
    return options.target == ExportTarget::Print || options.height > 0;
}

}  // namespace claylight
