#pragma once

#include "render/base/Names.h"
#include "render/base/Text.h"

#include <QStringList>

namespace claylight {

enum class BakeMode { Occlusion, Illumination, Curvature, Thickness, Matcap, Fill, Height };

inline constexpr Names<BakeMode, 7> bakeModeNames{{{BakeMode::Occlusion, "ao"},
                                                   {BakeMode::Illumination, "gi"},
                                                   {BakeMode::Curvature, "curvature"},
                                                   {BakeMode::Thickness, "thickness"},
                                                   {BakeMode::Matcap, "matcap"},
                                                   {BakeMode::Fill, "fill"},
                                                   {BakeMode::Height, "height"}}};

/// Which way a bake's rays leave the surface.
enum class RayDirection { None, Outward, Inward };

/// All that differs between the modes, but for how their values are computed.
struct ModeFacts {
    RayDirection rays = RayDirection::None;
    /// The values are light from a Lighting, which bounces and is kept in light groups.
    bool usesLighting = false;
    /// The values are a Look, as a Camera sees it.
    bool usesLook = false;
    /// The layer colours the surface itself, for the bakes of light that lie over it: see Underpaint.
    bool isUnderpaint = false;

    bool isTraced() const { return rays != RayDirection::None; }
    /// Occluders, the ground, the fit and the method matter only to modes that gather light.
    bool gathersLight() const { return rays == RayDirection::Outward; }
    bool hasReach() const { return isTraced() && !usesLighting; }
    /// The colours look lit already, so a matcap or a lamp would double the light.
    bool looksLit() const { return usesLighting || usesLook; }
};

constexpr ModeFacts factsOf(BakeMode mode)
{
    switch (mode) {
    case BakeMode::Occlusion:
        return {.rays = RayDirection::Outward};
    case BakeMode::Illumination:
        return {.rays = RayDirection::Outward, .usesLighting = true};
    case BakeMode::Curvature:
        return {};
    case BakeMode::Thickness:
        return {.rays = RayDirection::Inward};
    case BakeMode::Fill:
    case BakeMode::Height:
        return {.isUnderpaint = true};
    case BakeMode::Matcap:
        break;
    }
    return {.usesLook = true};
}

/// The mode's name in the window, which is also the name of its new layers.
inline QString modeLabel(BakeMode mode)
{
    return QStringList{Text::tr("Occlusion"),      Text::tr("Light"),       Text::tr("Curvature"),
                       Text::tr("Thickness"),      Text::tr("Matcap look"), Text::tr("Colour fill"),
                       Text::tr("Height gradient")}[int(mode)];
}

}  // namespace claylight
