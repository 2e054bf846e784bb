#include "render/project/file/OpenRecipe.h"

#include "render/base/Text.h"
#include "render/io/StoredPath.h"
#include "render/project/Plans.h"
#include "render/project/file/OpenProject.h"
#include "render/project/file/PlanJson.h"
#include "render/project/file/ProjectJson.h"

#include <QFileInfo>

namespace claylight {
namespace {

/// A missing mesh is no obstacle, as long as a layer holds a copy of it.
Project openForItsLayers(const QString& path, const Progress& progress)
{
    OpenOptions options{.load = {}, .occluders = Occluders::Skipped};
    while (true) {
        try {
            return openFiles({path}, options, progress).project;
        } catch (const MissingMesh& missing) {
            if (missing.remedy == Remedy::None || options.located.contains(missing.mesh))
                throw;
            options.located[missing.mesh] = QString();
        }
    }
}

/// None of them is read, but no output may replace a file that the project names.
void noteNamedFiles(const JsonReader& json, const ProjectFolder& folder)
{
    for (const char* list : {"files", "occluders"}) {
        for (const JsonReader& file : json.objects(list)) {
            QString path = resolvedPath(folder.path(), file.text("path"));
            folder.findNamed(path);
            for (const JsonReader& part : file.objects("parts"))
                readLookIn(part, folder);
        }
    }
    ChangeSettings changes = readChangeSettings(json.object("changes"), folder.path());
    folder.findNamed(changes.path);
    readLightingIn(json, folder);
    readLookIn(json, folder);
}

}  // namespace

StackRecipe openRecipe(const QString& path, const Progress& progress)
{
    if (!isProjectPath(path))
        throw Error(path, Text::tr("is no project, so it has no layers to take. Choose a .%1 file").arg(projectSuffix));
    const JsonReader json = readProjectJson(path);
    const ProjectFolder folder(path, json, revisionOf(path));
    noteNamedFiles(json, folder);
    StackRecipe recipe = readRecipe(json.object("recipe"), folder);
    RecipeFrame frame = readFrame(json.object("frame"));
    std::vector<JsonReader> layers = json.objects("layers");
    if (!json.has("frame")) {
        const Project project = openForItsLayers(path, progress);
        frame = frameOf(sceneOfFiles(project.files));
        recipe = recipeOf(project);
        layers.clear();
    }
    // The file has the keys of a layer itself.
    if (layers.empty() && recipe.layers.empty())
        layers = {json};
    if (!layers.empty())
        recipe = {{}, {}, json.flag("paint", true)};
    for (const JsonReader& file : json.objects("files"))
        readGlows(file.objects("parts"), recipe);
    for (const JsonReader& layer : layers) {
        LayerPlan plan = readPlan(layer, json, folder, {});
        int& bounces = plan.settings.effort.bounces;
        bounces = std::min(bounces, int(readMix(layer.object("mix")).bounces.value_or(bounces)));
        plan.settings.selectedOnly = !plan.parts.isEmpty();
        recipe.layers.push_back(inUnitBall(plan, layer.object("camera").point("target", frame.center), frame));
    }
    recipe.source = QFileInfo(path).fileName();
    return recipe;
}

}  // namespace claylight
