#pragma once

#include "render/project/Stack.h"

namespace claylight {

// The edits of the stack of layers, which the window and the commands share.

/// The name, with a number after it if a layer has it already.
QString freeLayerName(const Project& project, const QString& name);

/// Where a new layer goes so that it shows, counted from the bottom. Fills and light go under the layers that only
/// shade what is below them, and all else goes on top.
size_t placeFor(const Project& project, const BakeSettings& settings, const LayerShape& shape);

/// Where putLayer() adds a layer.
enum class LayerPlace { WhereItShows, OnTop };

/// Puts a new bake into the layer with its id, which keeps its name, its place, its eye and its shape. If there is
/// none, adds the layer and makes it active.
void putLayer(Project& project, ColorLayer layer, LayerPlace place = LayerPlace::WhereItShows);
/// Hides the layers that the active one is a later bake of: those of its mode and channel, unless of other parts.
void hideEarlierBakes(Project& project);

/// Makes the layer active. With no layer, the paint shows alone.
void chooseLayer(Project& project, LayerId id);
/// Call it after an edit of the stack, with what showsLight() said before. It takes the matcap off colours that have
/// gained light, which it would double, and puts it back when they lose it.
void suitShow(Project& project, bool wasLit);

/// Moves the layer to a place, counted from the bottom.
void moveLayer(Project& project, LayerId id, int place);
/// The copy lies just above the layer, and is active.
void duplicateLayer(Project& project, LayerId id);
void removeLayer(Project& project, LayerId id);

}  // namespace claylight
