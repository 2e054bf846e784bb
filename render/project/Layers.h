#pragma once

#include "render/bake/VertexBake.h"
#include "render/project/Project.h"
#include "render/scene/Parts.h"

namespace claylight {

// The rules for colour layers. What takes a Progress is slow, callable from any thread, and throws Error or Cancelled.

/// A layer's colours under one mix.
struct MixedColors {
    LayerId layer{};
    LightMix mix;
    /// One for each of its meshes; null where nothing was baked.
    std::vector<VertexColors> meshes;

    bool areOf(const ColorLayer& other) const { return layer == other.id && mix == other.mix; }
};

MixedColors mixColors(const ColorLayer& layer, const Progress& progress = {});

/// The files' meshes, or those that the active layer has in their place. They get `colors` if those are that layer's,
/// under whatever mix.
Scene sceneWith(const Project& project, const MixedColors& colors = {});
/// The same in the active layer's present colours, which are mixed unless they are `known`.
Scene coloredScene(const Project& project, const MixedColors& known = {}, const Progress& progress = {});

/// Takes over an edit of what sceneWith() gave: the states of parts, and items that were added or left out. Colours are
/// ignored.
void takeScene(Project& project, const Scene& edited);
/// Flips these parts of what sceneWith() gives, in the files and in every mesh that stands in for them.
void flipParts(Project& project, const std::vector<PartIndex>& parts, const Progress& progress = {});
/// Takes the meshes that flipParts made of those of `before`, into a project that may have been edited since.
void takeFlips(Project& project, const Project& before, const Project& flipped);

/// What baking the project asks for, with all kept apart that a layer's mixer has room for.
BakeRequest requestFor(const Project& project, const Camera& camera, const MixedColors& known = {},
                       const Progress& progress = {});
/// A layer of what baking that request gave.
ColorLayer makeLayer(const Project& project, BakeResult bake);
/// A layer of colours that were not baked here. The project's files must be the scene's items.
ColorLayer layerOfColors(const Project& project, const Scene& scene);

/// The name of a new layer of this kind.
QString modeLabel(BakeMode mode);
/// Light that is already in the colours would be doubled by a matcap.
Show showFor(const BakeSettings& settings);
/// The name, with a number after it if a layer has it already.
QString freeLayerName(const Project& project, const QString& name);

/// Makes it the active one.
void addLayer(Project& project, ColorLayer layer);
void activateLayer(Project& project, LayerId id);
void removeLayer(Project& project, LayerId id);

/// For each layer that belongs to an earlier state of a mesh.
QStringList outdatedLayerWarnings(const Project& project);

}  // namespace claylight
