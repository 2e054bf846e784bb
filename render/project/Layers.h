#pragma once

#include "render/bake/VertexBake.h"
#include "render/project/Stack.h"
#include "render/scene/Parts.h"

namespace claylight {

// The rules for colour layers. Functions that take a Progress are slow, run on any thread and throw Error or Cancelled.

/// Flips these parts of what sceneWith() gives, in the files and in every mesh that stands in for them.
void flipParts(Project& project, const std::vector<PartIndex>& parts, const Progress& progress = {});
/// Copies the meshes that flipParts() made from those of `before` into a project that may have been edited since.
void takeFlips(Project& project, const Project& before, const Project& flipped);

/// The request that bakes the project. It keeps light groups apart, and bounces too where memory allows.
BakeRequest requestFor(const Project& project, const Camera& camera, const MixedColors& known = {},
                       const Progress& progress = {});
/// Makes a layer from the result of baking requestFor(project).
ColorLayer makeLayer(const Project& project, BakeResult bake, const Camera& camera = {});

struct BakedLayer {
    ColorLayer layer;
    /// See BakeOutcome.
    RelighterPtr relighter{};
};

/// Bakes a layer again on the present meshes, with its own settings and recipe.
BakedLayer bakedAgain(const Project& project, LayerId id, Relighting relighting, const Progress& progress = {});
/// Bakes several layers again, in the order given.
std::vector<ColorLayer> bakedAgain(const Project& project, const std::vector<LayerId>& layers,
                                   const Progress& progress = {});
/// A new layer of the same meshes, with the bake that another lighting has given.
ColorLayer relitLayer(ColorLayer layer, BakeResult bake, const Lighting& lighting);
/// A layer of colours that were not baked here. The project's files must be the scene's items.
ColorLayer layerOfColors(const Project& project, const Scene& scene);

/// How to show a new bake. A matcap would double light that is already in the colours.
Show showFor(const BakeSettings& settings);

/// Whether the artist can see the settings of the last bake, as in the window, or not, as in a command.
enum class EarlierSettings { InView, Unseen };

/// The settings for another mode, without what suited only the last one; strength and contrast are reset. Settings that
/// are in view keep their channel and ground, and overlay a detail mode on any colours that show. Unseen settings go
/// back to RGB, no ground and Blend::Replace.
BakeSettings withMode(const Project& project, BakeSettings settings, BakeMode mode, EarlierSettings earlier);

/// The name, with a number after it if a layer has it already.
QString freeLayerName(const Project& project, const QString& name);

/// What addLayer() does with the existing layers. Layers baked for other parts are always left alone.
enum class EarlierLayers {
    /// Only a layer of the same mode and channel is hidden, so that bakes do not pile up.
    Kept,
    Hidden,
};

/// Adds the layer on top, and makes it active.
void addLayer(Project& project, ColorLayer layer, EarlierLayers earlier = EarlierLayers::Kept);
/// Puts a new bake into a layer, which keeps its name, its place and its shape.
void replaceBake(Project& project, LayerId id, ColorLayer fresh);
/// Makes the layer active and visible, and hides the layers that cover it. With no layer, shows the paint.
void activateLayer(Project& project, LayerId id);
/// Makes the layer active, shown as it last was, and leaves the stack as it is.
void returnToLayer(Project& project, LayerId id);
/// Moves the layer by `steps` places; positive is up.
void moveLayer(Project& project, LayerId id, int steps);
void removeLayer(Project& project, LayerId id);

/// A warning for each layer that belongs to an earlier state of a mesh.
QStringList outdatedLayerWarnings(const Project& project);

}  // namespace claylight
