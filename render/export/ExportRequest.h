#pragma once

#include "render/export/ExportContents.h"
#include "render/export/Formats.h"
#include "render/project/Stack.h"

#include <variant>

namespace claylight {

// Functions that take a Progress are slow, callable from any thread, and throw Error or Cancelled.

struct FullMesh { };

struct ReducedMesh {
    enum class Unit { Triangles, Percent };

    double amount = 0;
    Unit unit = Unit::Triangles;

    /// The most triangles that may remain of a mesh that has `triangles`.
    size_t budgetFor(size_t triangles) const
    {
        return size_t(unit == Unit::Percent ? double(triangles) * amount / 100 : amount);
    }
};

/// The artist's low-poly mesh, which takes the scene's colours and is written in its place.
struct LowPolyMesh {
    ModelPtr model;
    /// See TransferSettings.
    float reach = 0;
};

/// How to export, for the window and the commands alike.
struct ExportRequest {
    MeshFormat format = MeshFormat::Ply;
    ExportOptions options{};
    std::variant<FullMesh, ReducedMesh, LowPolyMesh> mesh{};
    /// If set, each of this layer's light groups is also written alone, to a file of its own.
    LayerId splitLayer{};

    // Each is null for another kind of mesh.
    const ReducedMesh* reduced() const { return std::get_if<ReducedMesh>(&mesh); }
    const LowPolyMesh* lowPoly() const { return std::get_if<LowPolyMesh>(&mesh); }
};

/// What to export. It is worked out once, so that any number of requests can be checked quickly.
struct ExportSource {
    /// The project has no layers if the scene's colours came from elsewhere.
    Project project;
    /// The scene in its final colours.
    Scene scene;
    ExportContents everything;
    ExportContents selection;

    const ExportContents& contents(const ExportOptions& options) const
    {
        return options.selectedOnly ? selection : everything;
    }
};

/// `project` must come from asExported(). Its colours are mixed unless they are `known`.
ExportSource exportSourceOf(const Project& project, const MixedColors& known = {}, const Progress& progress = {});
ExportSource exportSourceOf(const Scene& scene);

/// The topmost shown layer that has several light groups, if there is one.
LayerId layerToSplit(const Project& project);

/// Loads a LowPolyMesh's model. `up` is the artist's choice for the sculpt, and counts only if the file states none.
ModelPtr loadLowPoly(const QString& path, std::optional<UpAxis> up, const Progress& progress = {});

/// The request's low-poly mesh as a scene, with `colors` as those that it has taken from `source`.
Scene lowPolyScene(const Scene& source, const ExportRequest& request, Buffer<glm::vec4> colors);
/// The options for the mesh that is written. A selection applies to the source of a transfer, and not to its target.
ExportOptions optionsToWrite(const ExportRequest& request);

/// Why ExportOptions::keepScene cannot be honoured; empty if it can.
QString whySceneCannotBeKept(const Scene& scene, const ExportRequest& request);
ExportRequest keepingSceneIfPossible(const Scene& scene, ExportRequest request);

}  // namespace claylight
