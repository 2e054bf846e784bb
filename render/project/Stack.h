#pragma once

#include "render/project/Project.h"

namespace claylight {

// The layers lie over the paint in their order. The active one chooses the meshes that show, which matters where a bake
// has subdivided one or a file has changed. Functions that take a Progress are slow, callable from any thread, and
// throw Cancelled.

/// Null unless the active layer has a mesh in place of the file's.
const LayerMesh* standInFor(const Project& project, const ProjectFile& file);
const ModelPtr& shownModel(const Project& project, const ProjectFile& file);

/// Whether the layer was baked on any of the meshes that show.
bool fitsShownMeshes(const Project& project, const ColorLayer& layer);
/// The layers that are visible and fit the shown meshes, from the bottom up. None while no layer is active.
std::vector<const ColorLayer*> shownLayers(const Project& project);
/// Whether the colours that show are anything but the paint.
bool isMixed(const Project& project);
/// Whether every part that `lower` has colours for is in `upper` too.
bool bakesAllOf(const BakeResult& upper, const BakeResult& lower);
/// Whether both layers were baked on the same vertices, and so can show together.
bool onSameMeshes(const ColorLayer& a, const ColorLayer& b);
/// Whether a shown layer lies over all of this one, so that nothing of it can be seen.
bool isCovered(const Project& project, const ColorLayer& layer);
/// Whether light is in the colours, which a matcap would double.
bool showsLight(const Project& project);

/// Whether an export takes layers of an earlier state of a mesh, and so that earlier mesh.
enum class OutdatedLayers { LeftOut, Taken };

/// An export holds the visible layers on the meshes of the topmost, whichever layer is being edited. This makes the
/// topmost layer active, so that the other functions here describe the export.
Project asExported(Project project, OutdatedLayers outdated = OutdatedLayers::LeftOut);
/// For each file, what would colour the surface for a bake of light with these settings at this place in the stack.
std::vector<Underpaint> underpaintAt(const Project& project, size_t place, const BakeSettings& settings);

/// All that one layer's colours depend on.
struct LayerState {
    QString key;
    LightMix mix;
    LayerShape shape;

    bool operator==(const LayerState&) const = default;
};
LayerState stateOf(const ColorLayer& layer);

/// All that the mixed colours depend on, but for the meshes.
struct StackState {
    std::vector<LayerState> layers{};
    bool paintVisible = true;
    /// The last layer shows alone, and the others are its underpaint.
    bool solo = false;
    bool needsOpenSky = false;

    bool operator==(const StackState&) const = default;
};

StackState stateOf(const Project& project);

/// What the shown layers make of the paint.
struct MixedColors {
    struct Item {
        std::weak_ptr<const Model> model;
        /// Null where no layer has colours for the file.
        VertexColors colors;
        ColorContent content;
        VertexShares openSky{};
    };

    StackState state;
    /// One for each file.
    std::vector<Item> items;

    /// Whether these colours are for the meshes that show, even if the layers have changed since.
    bool fit(const Project& project) const;
    bool areOf(const Project& project) const;
};

MixedColors mixColors(const Project& project, const Progress& progress = {}, ColorRole role = ColorRole::Surface);

/// Mixes only a few vertices of the mesh that shows for the file, from its vertex paint.
Buffer<glm::vec4> mixColorsAt(const Project& project, const ProjectFile& file, std::span<const uint32_t> vertices,
                              const Progress& progress = {});

/// The meshes that show. While the project isMixed(), they get `colors` if those fit.
Scene sceneWith(const Project& project, const MixedColors& colors = {});
/// The meshes that show, in the present colours, which are mixed unless they are `known`.
Scene coloredScene(const Project& project, const MixedColors& known = {}, const Progress& progress = {});

}  // namespace claylight
