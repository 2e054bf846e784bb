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
    activateLayer(project, project.layers[index].id);
    return coloredScene(project);
}

}  // namespace

Lighting skyAndSun()
{
    return {{.kind = SkyKind::Color, .color = glm::vec3(0.25f), .source = {}}, {{.color = glm::vec3(0.5f)}}};
}

void bakeInto(Project& project, BakeMode mode, float longestEdge)
{
    Project asked = project;
    asked.bake.mode = mode;
    asked.bake.longestEdge = longestEdge;
    asked.bake.effort.samples = 16;
    addLayer(project, makeLayer(asked, bakeVertices(requestFor(asked, {})).result));
}

testing::AssertionResult sameProject(const Project& a, const Project& b)
{
    if (!sameScene(sceneOfFiles(a.files), sceneOfFiles(b.files))
        || !sameScene(sceneOfFiles(a.occluders), sceneOfFiles(b.occluders)))
        return testing::AssertionFailure() << "the files differ";
    if (lookToJson(a.look) != lookToJson(b.look) || a.lighting != b.lighting || a.bake != b.bake
        || a.material != b.material)
        return testing::AssertionFailure() << "the look, lighting or settings differ";
    if (a.layers.size() != b.layers.size())
        return testing::AssertionFailure() << a.layers.size() << " layers against " << b.layers.size();
    for (size_t index = 0; index < a.layers.size(); ++index) {
        const ColorLayer& one = a.layers[index];
        const ColorLayer& other = b.layers[index];
        if (one.name != other.name || one.mix != other.mix || one.show != other.show || one.visible != other.visible
            || one.shape != other.shape || one.recipe.lighting != other.recipe.lighting
            || one.outdated() != other.outdated() || (one.id == a.active) != (other.id == b.active)
            || !sameScene(sceneOfLayer(a, index), sceneOfLayer(b, index)))
            return testing::AssertionFailure() << "layer " << index << " differs";
    }
    return testing::AssertionSuccess();
}

}  // namespace claylight::test
