#pragma once

#include "render/scene/Mesh.h"

namespace claylight {

/// A run of a mesh's vertices that are those of one glTF primitive. An instanced primitive has several.
struct GltfVertices {
    int mesh = 0;
    int primitive = 0;
    size_t first = 0;
    size_t count = 0;

    bool operator==(const GltfVertices&) const = default;
};

/// What it takes to put new colours into the glTF file that a model was read from.
struct GltfSource {
    std::vector<GltfVertices> vertices;
    /// Whether textures were sampled into the mesh's paint, and if so the earlier paint, which may be empty.
    bool sampled = false;
    Buffer<glm::vec4> unsampledPaint;

    /// The vertex colours that the file itself has for that mesh, or nothing.
    std::span<const glm::vec4> barePaintOf(const Mesh& mesh) const { return sampled ? unsampledPaint : mesh.paint; }
};

}  // namespace claylight
