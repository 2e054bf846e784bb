#pragma once

#include "render/bake/matcap/BallMap.h"
#include "render/bake/matcap/Recipe.h"

namespace claylight {

/// The recipe with its lights and probe converted to the coordinates of a file in which `up` is up.
Recipe withUpAxis(Recipe recipe, UpAxis up);

/// A light as it looks from `probe`, which is in file coordinates.
DistantLight seenFrom(const Light& light, const glm::dvec3& probe, const Recipe& recipe);

/// The light moved so that its highlight lands on the point p of the ball. A sphere keeps its distance from `probe`.
Light withHighlightAt(Light light, const glm::vec2& p, const glm::dvec3& probe, const Recipe& recipe);

/// The recipe's sky as a mirror of `cells`, behind `surfaces` unless that is empty. `surfaces` is as in Surroundings,
/// but with the colour already multiplied by alpha. An Automatic sky counts as none. Throws Error or Cancelled.
Image captureSky(const Recipe& recipe, const Image& surfaces, int cells, const Progress& progress);

}  // namespace claylight
