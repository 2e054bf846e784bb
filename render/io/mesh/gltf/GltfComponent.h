#pragma once

namespace claylight::gltf {

/// An accessor's `componentType`.
enum ComponentType { Byte = 5120, UnsignedByte, Short, UnsignedShort, UnsignedInt = 5125, Float };

}  // namespace claylight::gltf
