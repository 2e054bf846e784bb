#pragma once

#include "render/io/mesh/MeshFile.h"

namespace claylight {

struct MtlMaterial {
    Material material;
    /// Every statement but Kd and Ke. Image paths are as the file spells them.
    std::vector<MaterialStatement> statements;
};

/// Kd and Ke are taken as linear, as Blender takes them. Throws Error.
std::vector<MtlMaterial> readMtl(const ByteSource& source);

/// Parses an image statement's options, such as "-s 2 2 1 -clamp on". Options that change the picture and are not
/// applied are added to `ignored`.
TextureMapping mappingOfOptions(const QString& options, QStringList& ignored);

}  // namespace claylight
