#pragma once

#include "render/io/Json.h"
#include "render/project/Recipes.h"
#include "render/project/file/ProjectFolder.h"

namespace claylight {

// How a layer is baked and mixed, in a .claylight file: the same keys serve a baked layer and one of a recipe. Readers
// throw Error.

/// The camera's target is stored in the scene's file coordinates.
QJsonObject toJson(const LayerPlan& plan, const QString& folder, const Scene& scene);
/// The plan has no id, and its lighting is as stored, with the mix in its levels. `project` is the whole file.
LayerPlan readPlan(const JsonReader& json, const JsonReader& project, const ProjectFolder& folder, const Scene& scene);

QJsonObject toJson(const StackRecipe& recipe, const QString& folder);
StackRecipe readRecipe(const JsonReader& json, const ProjectFolder& folder);
/// Adds the parts that have an emission to the recipe's glows.
void readGlows(const std::vector<JsonReader>& parts, StackRecipe& recipe);

QJsonObject toJson(const RecipeFrame& frame);
RecipeFrame readFrame(const JsonReader& json);

// These two read the object's "lighting" and its "look", and find the files that those name.
Lighting readLightingIn(const JsonReader& json, const ProjectFolder& folder);
Look readLookIn(const JsonReader& json, const ProjectFolder& folder);

}  // namespace claylight
