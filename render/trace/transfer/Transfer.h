#pragma once

#include "render/trace/transfer/NearSurface.h"

namespace claylight {

struct TransferSettings {
    /// How far from the mesh to look, in scene units. Zero is 3 % of the scene's size, and more about large faces.
    float reach = 0;
    /// Where an item has no layer, the colours of its materials are carried too.
    bool withMaterials = false;
    /// For each of the mesh's parts, or empty.
    std::vector<Eligible> eligible{};
};

struct Transferred {
    /// For each vertex.
    Buffer<glm::vec4> colors;
    /// The vertices whose faces found nothing, in rising order. They take their neighbours' colours, or else keep their
    /// own.
    std::vector<uint32_t> missed;
};

/// The colours at the vertices of `target` whose interpolation best fits those of the surface near its faces. `frame`
/// is that of the surface. The same on any number of threads. Throws Cancelled.
Transferred transferColors(const NearSurface& from, const Scene& frame, const Model& target,
                           const TransferSettings& settings, const Progress& progress);

/// For each part of `target`, the parts of the surface that have its name, or else all. Letter case does not count, nor
/// does an ending such as "_low" or "_high_02".
std::vector<Eligible> matchPartsByName(const NearSurface& from, const Model& target);

}  // namespace claylight
