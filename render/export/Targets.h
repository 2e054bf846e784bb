#pragma once

#include "render/export/ExportScene.h"
#include "render/io/mesh/LoadModel.h"

namespace claylight {

/// What another program makes of a file. docs/exporting.md gives the source of each fact.
struct TargetFacts {
    QString label;
    /// Those whose colours it reads as it comes, the best first.
    std::vector<MeshFormat> formats;
    /// How it takes the numbers of any format but GLB, which is always linear.
    ColorSpace numbersAre = ColorSpace::Srgb;
    /// It keeps only 8 bits of each.
    bool keepsBytes = false;
    /// More triangles than this are a burden to it. Zero is no limit.
    size_t comfortableTriangles = 0;
    /// What the artist must do there to see the colours.
    QString steps;
    /// It takes a GLB's 16-bit colours for white.
    bool needsFloats = false;
};

TargetFacts factsOf(ExportTarget target);

/// False where the options' target is known to pass over the colours of such a file.
bool readsColors(MeshFormat format, const ExportOptions& options);

/// The options that suit it.
ExportOptions optionsFor(ExportTarget target);

}  // namespace claylight
