#pragma once

#include "render/io/mesh/MeshFile.h"

namespace claylight {

struct MtlMaterial {
    Material material;
    /// All but Kd and Ke. Image paths are as the file spells them.
    std::vector<MaterialStatement> statements;
};

/// Kd and Ke are taken as linear, as Blender takes them. Throws Error.
std::vector<MtlMaterial> readMtl(const ByteSource& source);

}  // namespace claylight
