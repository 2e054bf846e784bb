#pragma once

#include "render/export/ExportRequest.h"

namespace claylight {

/// In the order of the dialog's list.
enum class ExportedMesh { Full, Reduced, LowPoly };

/// The state of the export dialog's controls, including those that are hidden just now.
struct ExportChoice {
    MeshFormat format = MeshFormat::Ply;
    ExportOptions options;
    bool splitsLights = false;
    ExportedMesh mesh = ExportedMesh::Full;
    int triangles = 50'000;
    /// The path of the low-poly mesh, which receives the transferred colours.
    QString lowPoly{};
    /// See TransferSettings.
    float reach = 0;
    /// The written file is then read back and shown.
    bool proof = false;
    /// The scene is to be kept wherever possible. `options.keepScene` says whether it will be.
    bool keepsScene = true;

    QString suffix() const { return nameOf(meshFormatNames, format); }
    /// `low` is the low-poly mesh that was read from `lowPoly`, or null.
    ExportRequest request(const ExportSource& source, ModelPtr low) const
    {
        ExportRequest request{format, options, {}, splitsLights ? layerToSplit(source.project) : LayerId{}};
        if (mesh == ExportedMesh::Reduced)
            request.mesh = ReducedMesh{double(triangles)};
        if (mesh == ExportedMesh::LowPoly && low)
            request.mesh = LowPolyMesh{std::move(low), reach};
        return request;
    }
};

}  // namespace claylight
