#pragma once

#include "render/bake/VertexBake.h"
#include "render/project/Stack.h"
#include "render/scene/Parts.h"

namespace claylight {

// The rules for colour layers. What takes a Progress is slow, callable from any thread, and throws Error or Cancelled.

/// Flips these parts of what sceneWith() gives, in the files and in every mesh that stands in for them.
void flipParts(Project& project, const std::vector<PartIndex>& parts, const Progress& progress = {});
/// Takes the meshes that flipParts made of those of `before`, into a project that may have been edited since.
void takeFlips(Project& project, const Project& before, const Project& flipped);

/// What baking the project asks for, with all kept apart that a layer's mixer has room for.
BakeRequest requestFor(const Project& project, const Camera& camera, const MixedColors& known = {},
                       const Progress& progress = {});
/// A layer of what baking that request gave.
ColorLayer makeLayer(const Project& project, BakeResult bake, const Camera& camera = {});

struct BakedLayer {
    ColorLayer layer;
    /// See BakeOutcome.
    RelighterPtr relighter{};
};

/// That layer, baked on the present meshes with its own settings and recipe.
BakedLayer bakedAgain(const Project& project, LayerId id, Relighting relighting, const Progress& progress = {});
/// Several, in the order given.
std::vector<ColorLayer> bakedAgain(const Project& project, const std::vector<LayerId>& layers,
                                   const Progress& progress = {});
/// A new layer of the same meshes, with the bake that another lighting has given.
ColorLayer relitLayer(ColorLayer layer, BakeResult bake, const Lighting& lighting);
/// A layer of colours that were not baked here. The project's files must be the scene's items.
ColorLayer layerOfColors(const Project& project, const Scene& scene);

/// Light that is already in the colours would be doubled by a matcap.
Show showFor(const BakeSettings& settings);

/// Whether the artist can see the settings of the last bake, as in the window, or not, as in a command.
enum class EarlierSettings { InView, Unseen };

/// The settings for another kind of bake, without what suited only the last kind. It starts from no shape. Settings
/// that are in view keep their channel and ground, and lay detail over any colours that show; unseen ones go back to
/// plain.
BakeSettings withMode(const Project& project, BakeSettings settings, BakeMode mode, EarlierSettings earlier);

/// The name, with a number after it if a layer has it already.
QString freeLayerName(const Project& project, const QString& name);

/// What becomes of the layers that are there already, but for those of other parts.
enum class EarlierLayers {
    /// One of the same mode and channel is hidden, so that bakes do not pile up.
    Kept,
    Hidden,
};

/// On top, as the active one.
void addLayer(Project& project, ColorLayer layer, EarlierLayers earlier = EarlierLayers::Kept);
/// Puts a new bake into a layer, which keeps its name, its place and its shape.
void replaceBake(Project& project, LayerId id, ColorLayer fresh);
/// Makes it the active one and lets it be seen, by hiding those that cover it. With no layer, shows the paint.
void activateLayer(Project& project, LayerId id);
/// Makes it the active one, shown as it last was, and leaves the stack as it is.
void returnToLayer(Project& project, LayerId id);
/// Positive is up.
void moveLayer(Project& project, LayerId id, int steps);
void removeLayer(Project& project, LayerId id);

/// For each layer that belongs to an earlier state of a mesh.
QStringList outdatedLayerWarnings(const Project& project);

}  // namespace claylight
