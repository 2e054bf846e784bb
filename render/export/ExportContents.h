#pragma once

#include "render/export/ExportOptions.h"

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
    /// Whether any textures and material settings came from an MTL file, and so are handed on by an OBJ export.
    bool onlyMtl = true;
    bool groups = false;
    bool materials = false;
    bool hardEdges = false;
    bool uvSeams = false;
    bool colors = false;
    bool faceColors = false;
    bool alpha = false;
    /// The largest red, green or blue among the vertex colours.
    float brightest = 0;
    /// The size of the file that a kept scene starts from.
    size_t sourceBytes = 0;
    /// Width, depth and height as a print with no height given, in millimetres.
    glm::dvec3 printSize{0};
};

/// Reads the colours once, and nothing else that is large.
ExportContents contentsOf(const Scene& scene, const ExportOptions& options);

/// What a slicer will stumble over in the parts that are to be written: open edges and the like. Reads every face.
/// Callable from any thread. Throws Cancelled.
QStringList slicerWarnings(const Scene& scene, const ExportOptions& options, const Progress& progress = {});

}  // namespace claylight
