#pragma once

#include "render/project/Project.h"

namespace claylight {

/// Where a scene is and how large, in its file coordinates: the ball that a StackRecipe takes as the unit ball.
struct RecipeFrame {
    glm::dvec3 center{0};
    float radius = 1;
    UpAxis up = UpAxis::Y;
};

RecipeFrame frameOf(const Scene& scene);

/// The plan as a recipe holds it. `target` is that of its camera, in file coordinates.
LayerPlan inUnitBall(LayerPlan plan, const glm::dvec3& target, const RecipeFrame& frame);

/// The names of the parts that the layer was baked for, or none if it is for all.
QStringList partsOf(const ColorLayer& layer);

/// The project's layers, or else the recipe that it carries.
StackRecipe recipeOf(const Project& project);

/// Gives the project what the recipe has besides layers: the paint's eye, and the glow of parts.
void prepareForRecipe(Project& project, const StackRecipe& recipe);

struct FittedRecipe {
    /// New layers, from the bottom up.
    std::vector<LayerPlan> plans;
    /// One for each layer or glow that is left out, since the scene has none of its parts.
    QStringList warnings;
};

/// The recipe with its lights and lengths scaled to the scene.
FittedRecipe fitRecipe(const StackRecipe& recipe, const Scene& scene);

}  // namespace claylight
