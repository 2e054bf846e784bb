#pragma once

namespace claylight::gltf {

/// An accessor's `componentType`.
enum ComponentType { Byte = 5120, UnsignedByte, Short, UnsignedShort, UnsignedInt = 5125, Float };

/// Our own attribute for COLOR_0 where it passes 1, which the standard does not allow.
inline constexpr const char* unclampedColors = "_COLOR_UNCLAMPED";

inline constexpr const char* unlitExtension = "KHR_materials_unlit";

}  // namespace claylight::gltf
