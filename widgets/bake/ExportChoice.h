#pragma once

#include "render/export/Export.h"

namespace claylight {

/// In the order of the dialog's list.
enum class ExportedMesh { Full, Reduced, LowPoly };

struct ExportChoice {
    QString suffix = "ply";
    ExportOptions options;
    /// Also one file for each light group.
    bool groups = false;
    ExportedMesh mesh = ExportedMesh::Full;
    int triangles = 50'000;
    /// Its path.
    QString lowPoly{};
    /// See TransferSettings.
    float reach = 0;
    /// The written file is then read back and shown.
    bool proof = false;
    /// Wherever it can be; `options` say whether it is.
    bool keepsScene = true;

    /// `low` is what has been read from `lowPoly`.
    Delivery delivery(ModelPtr low) const
    {
        return {valueNamed(meshFormatNames, suffix).value_or(MeshFormat::Ply), options,
                mesh == ExportedMesh::Reduced ? std::optional(TriangleBudget{double(triangles)}) : std::nullopt,
                mesh == ExportedMesh::LowPoly ? std::move(low) : nullptr, reach};
    }
};

/// What there is to export.
struct ExportFacts {
    float brightest = 0;
    bool hasLightGroups = false;
    bool hasSelection = false;
    bool holdsData = false;
    Scene scene{};
    ExportContents everything{};
    ExportContents selection{};

    const ExportContents& contents(const ExportOptions& options) const
    {
        return options.selectedOnly ? selection : everything;
    }
};

}  // namespace claylight
