#pragma once

#include "render/export/ExportScene.h"
#include "render/io/mesh/LoadModel.h"

namespace claylight {

/// What another program makes of a file. docs/exporting.md gives the source of each fact.
struct TargetFacts {
    QString label;
    /// The formats whose colours the program reads by default, the best first.
    std::vector<MeshFormat> formats;
    /// How the program interprets colours in any format but GLB, which is always linear.
    ColorSpace numbersAre = ColorSpace::Srgb;
    /// The program keeps only 8 bits of each channel.
    bool keepsBytes = false;
    /// More triangles than this are a burden to the program. Zero is no limit.
    size_t comfortableTriangles = 0;
    /// What the artist must do in the program to see the colours.
    QString steps;
    /// The program takes a GLB's 16-bit colours for white.
    bool needsFloats = false;
};

TargetFacts factsOf(ExportTarget target);

/// False where the options' target is known to pass over the colours of such a file.
bool readsColors(MeshFormat format, const ExportOptions& options);

/// The export options that suit the target.
ExportOptions optionsFor(ExportTarget target);

}  // namespace claylight
