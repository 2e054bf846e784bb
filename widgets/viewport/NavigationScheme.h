#pragma once

#include "render/base/Names.h"

#include <QStringList>

namespace claylight {

enum class NavigationScheme { Default, Blender, Maya, ZBrush };

inline constexpr Names<NavigationScheme, 4> navigationNames{{{NavigationScheme::Default, "default"},
                                                             {NavigationScheme::Blender, "blender"},
                                                             {NavigationScheme::Maya, "maya"},
                                                             {NavigationScheme::ZBrush, "zbrush"}}};

enum class CameraMotion { None, Orbit, Pan, Zoom };

/// What a drag does. In every scheme, each motion can be made with the left button, for a trackpad or a pen.
CameraMotion motionFor(NavigationScheme scheme, Qt::MouseButton button, Qt::KeyboardModifiers modifiers);

/// Describes the drags that make the motion, such as "Shift+left drag".
QStringList describeDrags(NavigationScheme scheme, CameraMotion motion);

}  // namespace claylight
