#pragma once

#include "render/io/ExportScene.h"

namespace claylight {

/// What the parts that are to be written hold, as far as formats differ in keeping it.
struct ExportContents {
    size_t vertices = 0;
    size_t faces = 0;
    size_t triangles = 0;
    size_t parts = 0;
    size_t uvs = 0;
    size_t normals = 0;
    Extras extras;
    /// Those of the extras that only an MTL file has, and that an OBJ export hands on.
    bool onlyMtl = true;
    bool groups = false;
    bool materials = false;
    bool hardEdges = false;
    bool uvSeams = false;
    bool colors = false;
    bool faceColors = false;
    bool alpha = false;
    /// Of the file that a kept scene starts from.
    size_t sourceBytes = 0;
    /// Width, depth and height as a print with no height given, in millimetres.
    glm::dvec3 printSize{0};
};

/// Reads the colours once, and nothing else that is large.
ExportContents contentsOf(const Scene& scene, const ExportOptions& options);
/// Without what the options leave out on purpose, which is then no loss to warn of.
ExportContents wantedContents(ExportContents contents, const ExportOptions& options);

/// What is known of an export before it is written.
struct ExportOutlook {
    size_t triangles = 0;
    /// Roughly.
    size_t bytes = 0;
    /// For a print.
    std::optional<glm::dvec3> millimetres;
    /// Nouns, such as "skins".
    QStringList dropped;
    /// Sentences without their capital and stop, as all warnings are.
    QStringList warnings;

    /// The warnings, after one that lists what is dropped.
    QStringList allWarnings() const;
};

/// `contents` are the scene's, or what will be left of them. It is quick.
ExportOutlook foreseeExport(const Scene& scene, const ExportContents& contents, MeshFormat format,
                            const ExportOptions& options);

/// "80 x 62.5 x 120 mm"
QString describePrintSize(const glm::dvec3& millimetres);

/// What a slicer will stumble over in the parts that are to be written: open edges and the like. Reads every face.
/// Callable from any thread. Throws Cancelled.
QStringList slicerWarnings(const Scene& scene, const ExportOptions& options, const Progress& progress = {});

}  // namespace claylight
