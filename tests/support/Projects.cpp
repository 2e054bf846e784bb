#include "tests/support/Projects.h"

#include "render/io/ViewJson.h"

namespace claylight::test {
namespace {

bool sameScene(const Scene& a, const Scene& b)
{
    return std::ranges::equal(a.items, b.items, [](const SceneItem& one, const SceneItem& other) {
        const Mesh& mesh = one.model->mesh;
        return mesh.positions == other.model->mesh.positions && mesh.corners == other.model->mesh.corners
               && mesh.up == other.model->mesh.up && one.parts == other.parts
               && std::ranges::equal(one.colors(), other.colors());
    });
}

Scene sceneOfLayer(Project project, size_t index)
{
    showLayer(project, project.layers[index].id);
    return coloredScene(project);
}

}  // namespace

Lighting skyAndSun()
{
    return {{.kind = SkyKind::Color, .color = glm::vec3(0.25f), .source = {}}, {{.color = glm::vec3(0.5f)}}};
}

void bakeInto(Project& project, BakeMode mode, float longestEdge)
{
    LayerPlan plan = nextPlan(project, {});
    plan.settings.mode = mode;
    plan.settings.longestEdge = longestEdge;
    plan.settings.effort.samples = 16;
    bakeInto(project, {plan});
    hideEarlierBakes(project);
}

void showLayer(Project& project, LayerId id)
{
    chooseLayer(project, id);
    for (bool isAbove = false; ColorLayer & layer : project.layers) {
        layer.visible = layer.id == id || (layer.visible && !isAbove);
        isAbove = isAbove || layer.id == id;
    }
}

testing::AssertionResult sameProject(const Project& a, const Project& b)
{
    if (!sameScene(sceneOfFiles(a.files), sceneOfFiles(b.files))
        || !sameScene(sceneOfFiles(a.occluders), sceneOfFiles(b.occluders)))
        return testing::AssertionFailure() << "the files differ";
    if (lookToJson(a.look) != lookToJson(b.look) || a.lighting != b.lighting || a.bake != b.bake
        || a.bakeShape != b.bakeShape || a.paintVisible != b.paintVisible || a.material != b.material)
        return testing::AssertionFailure() << "the look, lighting or settings differ";
    if (a.layers.size() != b.layers.size())
        return testing::AssertionFailure() << a.layers.size() << " layers against " << b.layers.size();
    for (size_t index = 0; index < a.layers.size(); ++index) {
        const ColorLayer& one = a.layers[index];
        const ColorLayer& other = b.layers[index];
        if (one.name != other.name || one.mix != other.mix || one.underpaint != other.underpaint
            || one.visible != other.visible || one.shape != other.shape || one.recipe.lighting != other.recipe.lighting
            || one.outdated() != other.outdated() || (one.id == a.active) != (other.id == b.active)
            || !sameScene(sceneOfLayer(a, index), sceneOfLayer(b, index)))
            return testing::AssertionFailure() << "layer " << index << " differs";
    }
    return testing::AssertionSuccess();
}

}  // namespace claylight::test
