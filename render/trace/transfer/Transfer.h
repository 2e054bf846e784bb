#pragma once

#include "render/trace/transfer/NearSurface.h"

namespace claylight {

struct TransferSettings {
    /// How far from the target to look, in scene units. Zero is 3 % of the scene's size, and more about large faces.
    float reach = 0;
    /// Where an item has no mixed colours, the colours of its materials are transferred too.
    bool withMaterials = false;
    /// For each of the target's parts, the source faces that it may take colours from. Empty allows all.
    std::vector<Eligible> eligible{};
};

struct Transferred {
    /// One for each of the target's vertices.
    Buffer<glm::vec4> colors;
    /// The vertices whose faces found nothing, in rising order. They take their neighbours' colours, or else keep their
    /// own.
    std::vector<uint32_t> missed;
};

/// The colours at the vertices of `target` whose interpolation best fits those of `source` near its faces. `frame` is
/// the one that `source` was built with. The result does not depend on the number of threads. Throws Cancelled.
Transferred transferColors(const NearSurface& source, const Scene& frame, const Model& target,
                           const TransferSettings& settings, const Progress& progress);

/// For each part of `target`, the parts of `source` that have its name, or else all. Letter case does not count, nor
/// does an ending such as "_low" or "_high_02".
std::vector<Eligible> matchPartsByName(const NearSurface& source, const Model& target);

}  // namespace claylight
