#include "render/export/Targets.h"

#include "render/base/Text.h"

#include <algorithm>

namespace claylight {

TargetFacts factsOf(ExportTarget target)
{
    using enum MeshFormat;
    constexpr size_t inRealTime = 1'000'000;
    constexpr ColorSpace srgb = ColorSpace::Srgb;
    constexpr ColorSpace linear = ColorSpace::Linear;
    // clang-format off
    switch (target) {
    case ExportTarget::Blender:
        return {"Blender", {Obj, Ply, Glb, Fbx}, srgb, false, 0,
                Text::tr("File > Import. Then, in Viewport Shading, set Color to Attribute.")};
    case ExportTarget::ZBrush:
        return {"ZBrush", {Obj, Ply, Fbx}, srgb, true, 0,
                Text::tr("Tool > Import. Then turn on Polypaint > Colorize.")};
    case ExportTarget::Godot:
        return {"Godot", {Glb}, linear, true, inRealTime,
                Text::tr("Put it in the project. If no colours show, tick Vertex Color > Use as Albedo in its material."),
                true};
    case ExportTarget::Unity:
        return {"Unity", {Fbx, Glb}, linear, true, inRealTime,
                Text::tr("Give it a Shader Graph with Vertex Color as the Base Color.")};
    case ExportTarget::Unreal:
        return {"Unreal Engine", {Fbx, Glb}, linear, true, 0,
                Text::tr("Import with Vertex Color Import Option at Replace, and use Vertex Color as the Base Color.")};
    case ExportTarget::Web:
        return {Text::tr("The web"), {Glb}, linear, false, inRealTime,
                Text::tr("Opens in three.js and other glTF viewers. Baked light is unlit, unless a scene keeps its materials.")};
    case ExportTarget::Print:
        break;
    }
    return {Text::tr("A 3D printer"), {ThreeMf, Stl}, srgb, true, 1'000'000,
            Text::tr("It stands upright on the bed, in millimetres. Many slicers show only the shape.")};
    // clang-format on
}

bool readsColors(MeshFormat format, const ExportOptions& options)
{
    if (!options.target)
        return true;
    if (options.target == ExportTarget::ZBrush && format == MeshFormat::Obj)
        return options.objColors == ObjColors::Mrgb;
    return std::ranges::count(factsOf(*options.target).formats, format) > 0;
}

ExportOptions optionsFor(ExportTarget target)
{
    ExportOptions options;
    options.target = target;
    if (factsOf(target).numbersAre == ColorSpace::Linear)
        options.colors = ColorEncoding::Linear;
    if (target == ExportTarget::ZBrush)
        options.objColors = ObjColors::Mrgb;
    return options;
}

}  // namespace claylight
