// tests/fixtures/every-layer was written by release 1.0, commit 1d368fc, and only its absolute paths were taken out. It
// has a layer of each kind, the last on subdivided meshes; exported.ply is that release's export of it.

#include "render/io/mesh/LoadModel.h"
#include "render/project/Stack.h"
#include "render/project/Staleness.h"
#include "render/project/file/SaveProject.h"
#include "tests/support/Paths.h"
#include "tests/support/Projects.h"

#include <QDir>

#include <set>

namespace claylight::test {
namespace {

class StoredData : public testing::Test {
protected:
    /// What the stored, subdivided mesh of a file holds.
    const Mesh& storedMesh(size_t file) const { return project.layers.at(4).meshes.at(file).model->mesh; }

    QString path = fixturePath("every-layer/every-layer.claylight");
    Project project = openFiles({path}).project;
};

TEST_F(StoredData, EveryKindOfLayerOpensAsCurrent)
{
    std::vector<BakeMode> modes;
    for (const ColorLayer& layer : project.layers)
        modes.push_back(layer.bake->settings.mode);
    EXPECT_THAT(modes, testing::ElementsAre(BakeMode::Curvature, BakeMode::Thickness, BakeMode::Matcap,
                                            BakeMode::Occlusion, BakeMode::Illumination));
    EXPECT_THAT(staleLayers(project), testing::IsEmpty());
}

TEST_F(StoredData, TheColoursAreThoseThatTheReleaseExported)
{
    const ModelPtr exported = loadModel(fixturePath("every-layer/exported.ply"));
    const Scene scene = coloredScene(project);
    size_t vertex = 0;
    for (const SceneItem& item : scene.items) {
        for (const glm::vec4& color : item.colors())
            ASSERT_TRUE(near(color, exported->mesh.paint.at(vertex++), 1e-6f)) << vertex;
    }
    EXPECT_EQ(vertex, exported->mesh.paint.size());
}

TEST(ProjectFixture, FourthVersionOpensWholeAndSavesWhole)
{
    Project project = openFiles({fixturePath("version4/layers.claylight")}).project;
    ASSERT_EQ(project.layers.size(), 4u);
    EXPECT_FALSE(project.paintVisible);
    EXPECT_THAT(staleLayers(project), testing::IsEmpty());
    EXPECT_EQ(project.layers[1].recipe.lighting.lights.at(0).name, "Key");
    EXPECT_THAT(project.layers[1].bake->openSky, testing::Each(testing::FloatNear(1, 1e-4f)));
    EXPECT_EQ(project.layers[2].shape.blend, Blend::Relief);
    // A fill, under a sky of 0.25 and a sun of 0.5.
    EXPECT_TRUE(near(coloredScene(project).items[0].colors()[0], glm::vec3(0.8f, 0.4f, 0.2f) * 0.75f, 1e-4f));
    const Scratch scratch;
    saveProject(scratch.path("a.claylight"), project);
    EXPECT_TRUE(sameProject(openFiles({scratch.path("a.claylight")}).project, project));

    project = openFiles({fixturePath("version4/setup.claylight")}).project;
    EXPECT_EQ(project.recipe.layers.size(), 4u);
    EXPECT_EQ(project.recipe.glows.at("lamp"), glm::vec3(1, 2, 3));
    saveProject(scratch.path("b.claylight"), project);
    EXPECT_TRUE(openFiles({scratch.path("b.claylight")}).project.recipe == project.recipe);
}

TEST_F(StoredData, MeshesHaveWhatTheirFilesSay)
{
    EXPECT_THAT(storedMesh(0).groups, testing::ElementsAre("unten", "Wand"));
    EXPECT_EQ(storedMesh(0).materials.at(1).emission, glm::vec3(0.1f, 0.05f, 0));
    EXPECT_FALSE(storedMesh(1).normals.empty());
    const Material& leaf = storedMesh(1).materials.at(0);
    EXPECT_EQ(leaf.rule, PaintRule::PaintMultiplies);
    ASSERT_TRUE(leaf.opacity);
    EXPECT_EQ(leaf.opacity->size, glm::ivec2(2, 2));
    EXPECT_EQ(leaf.opacity->mapping.imageFromUv[0].x, 2);
    EXPECT_EQ(leaf.opacity->mapping.wrapU, Wrap::Mirror);
    EXPECT_EQ(leaf.opacity->mapping.wrapV, Wrap::Clamp);
    EXPECT_EQ(leaf.opacity->mapping.filter, TextureFilter::Nearest);
    EXPECT_TRUE(storedMesh(1).materials.at(1).glow);
    EXPECT_EQ(storedMesh(2).up, UpAxis::Z);
}

TEST_F(StoredData, APartWithALatin1NameKeepsItsState)
{
    const PartState& foot = project.files.at(0).parts.at(1);
    EXPECT_EQ(foot.emission, glm::vec3(0.5f, 0.25f, 0));
    ASSERT_TRUE(foot.look.matcap);
    EXPECT_EQ(foot.look.matcap->source, "jade");
}

TEST_F(StoredData, SavingItAgainWritesTheSameBytes)
{
    const auto dataOf = [](const QString& saved) {
        std::set<std::pair<QString, QByteArray>> files;
        for (const QFileInfo& file : QDir(saved + "-data").entryInfoList(QDir::Files))
            files.emplace(file.fileName(), readFile(file.filePath()));
        return files;
    };
    const Scratch scratch;
    saveProject(scratch.path("again.claylight"), project);
    EXPECT_EQ(dataOf(path).size(), 11u);
    EXPECT_TRUE(dataOf(scratch.path("again.claylight")) == dataOf(path));
}

}  // namespace
}  // namespace claylight::test
