#include "render/bake/Presets.h"
#include "render/export/ExportScene.h"
#include "render/project/Staleness.h"
#include "tests/support/Files.h"
#include "tests/support/Paths.h"
#include "tests/support/Projects.h"

namespace claylight::test {
namespace {

glm::vec3 over(float under, float value, const LayerShape& shape)
{
    return laidOver(glm::vec4(under), glm::vec3(value), shape);
}

TEST(LayerShapes, FollowTheirFormulas)
{
    const auto is = [](const glm::vec3& color, float grey) { return near(color, glm::vec3(grey), 1e-6f); };
    EXPECT_TRUE(is(over(0.2f, 0.5f, {.strength = 0.8f, .contrast = 2}), 1 - 0.8f * (1 - 0.25f)));
    EXPECT_TRUE(is(over(0.2f, 0.5f, {.strength = 4}), 0));
    EXPECT_TRUE(is(over(0.2f, 0.3f, {.invert = true}), 0.7f));
    EXPECT_TRUE(near(over(0.2f, 0.25f, {.dark = {1, 0, 0}, .light = {0, 0, 1}}), {0.75f, 0, 0.25f}, 1e-6f));
    EXPECT_TRUE(is(over(0.2f, 0.5f, {.blend = Blend::Multiply}), 0.1f));
    EXPECT_TRUE(is(over(0.2f, 0.5f, {.blend = Blend::Screen}), 1 - 0.8f * 0.5f));
    EXPECT_TRUE(is(over(0.2f, 0.75f, {.blend = Blend::Overlay}), 2 * 0.2f * 0.75f));
    EXPECT_TRUE(is(over(0.8f, 0.25f, {.blend = Blend::Overlay}), 1 - 2 * 0.2f * 0.75f));
    EXPECT_TRUE(is(over(0.2f, 0.5f, {.contrast = 3, .blend = Blend::Overlay}), 0.2f));
    EXPECT_TRUE(near(over(0.2f, 0.5f, {.channel = ColorChannel::Green}), {0.2f, 0.5f, 0.2f}, 1e-6f));
    for (const Blend blend : {Blend::Multiply, Blend::Screen, Blend::Overlay, Blend::Relief})
        EXPECT_TRUE(is(over(0.2f, 0.9f, {.strength = 0, .blend = blend}), 0.2f));
}

TEST(LayerShapes, ReliefKeepsTheHueAndNeverClips)
{
    const glm::vec3 sunlit(0.75f, 0.6f, 0.4f);
    const auto under = [&](float value) {
        return glm::vec3(laidOver({sunlit, 1}, glm::vec3(value), {.blend = Blend::Relief}));
    };
    EXPECT_TRUE(near(under(0.1f), sunlit * 0.2f, 1e-6f));
    EXPECT_TRUE(near(under(0.5f), sunlit, 1e-6f));
    EXPECT_TRUE(near(under(1), sunlit / 0.75f, 1e-6f));
}

/// An open floor, painted (0.5, 0.25, 0) over a grey material. Its occlusion is 1 and its curvature 0.5.
class LayerStacks : public testing::Test {
protected:
    void SetUp() override
    {
        scratch.write("floor.mtl", "newmtl grey\nKd 0.5 0.5 0.5\n");
        project = openFiles({writeFloor("0")}, {{.up = {}, .colorSpace = ColorSpace::Linear}}).project;
        project.lighting = skyAndSun();
    }

    QString writeFloor(const QByteArray& height, const QByteArray& paint = " 0.5 0.25 0")
    {
        return scratch.write("floor.obj", QByteArray("mtllib floor.mtl\nv -1 H -1P\nv -1 H 1P\nv 1 H 1P\nv 1 H -1P\n"
                                                     "usemtl grey\nf 1 2 3 4\n")
                                              .replace("H", height)
                                              .replace("P", paint));
    }

    LayerId add(BakeMode mode, const LayerShape& shape)
    {
        bakeInto(project, mode);
        project.layer(project.active)->shape = shape;
        return project.active;
    }

    glm::vec3 color() const { return coloredScene(project).items[0].colors()[0]; }

    Mesh exported(const QString& name, const LoadOptions& options = {}) const
    {
        exportScene(coloredScene(project), scratch.path(name));
        return loadModel(scratch.path(name), options)->mesh;
    }

    Scratch scratch;
    Project project;
};

TEST_F(LayerStacks, LieOverThePaintInTheirOrder)
{
    const LayerId shade = add(BakeMode::Occlusion, {.light = glm::vec3(0.5f), .blend = Blend::Multiply});
    add(BakeMode::Curvature, {.blend = Blend::Screen});
    EXPECT_TRUE(near(color(), {0.625f, 0.5625f, 0.5f}, 1e-4f));
    moveLayer(project, shade, 1);
    EXPECT_TRUE(near(color(), {0.375f, 0.3125f, 0.25f}, 1e-4f));
    project.layer(shade)->visible = false;
    EXPECT_TRUE(near(color(), {0.75f, 0.625f, 0.5f}, 1e-4f));

    project.layers[0].shape = {2, 3, true, {0, 0.1f, 0}, {1, 0, 1}, Blend::Overlay, ColorChannel::Blue};
    saveProject(scratch.path("a.claylight"), project);
    const Project opened = openFiles({scratch.path("a.claylight")}).project;
    EXPECT_TRUE(sameProject(opened, project));
}

TEST_F(LayerStacks, ExportDataWithNoCurve)
{
    add(BakeMode::Occlusion, {.channel = ColorChannel::Red});
    add(BakeMode::Curvature, {.channel = ColorChannel::Green});
    for (const char* name : {"data.ply", "data.obj", "data.fbx", "data.glb"})
        EXPECT_TRUE(near(exported(name, {.up = {}, .colorSpace = ColorSpace::Linear}).paint[0], {1, 0.5f, 0}, 0.003f))
            << name;
}

TEST_F(LayerStacks, ExportAWhiteMaterialOnlyBesideColoursThatHoldItsOwn)
{
    project = openFiles({writeFloor("0", "")}).project;
    project.lighting = skyAndSun();
    const auto materialOf = [this](const char* name) { return exported(name).materials.at(0).color; };
    add(BakeMode::Occlusion, {.light = glm::vec3(0.9f), .blend = Blend::Multiply});
    const glm::vec3 grey = project.files[0].model->mesh.materials[0].color;
    for (const char* name : {"shaded.obj", "shaded.fbx", "shaded.glb"})
        EXPECT_TRUE(near(materialOf(name), grey, 1e-4f)) << name;
    add(BakeMode::Illumination, {});
    EXPECT_TRUE(near(color(), grey * 0.75f * 0.9f, 1e-3f)) << "the light goes under the occlusion";
    for (const char* name : {"lit.obj", "lit.fbx", "lit.glb"})
        EXPECT_TRUE(near(materialOf(name), glm::vec3(1), 1e-4f)) << name;
}

TEST_F(LayerStacks, ExportClayInPlaceOfABlackMaterialAfterAPreset)
{
    scratch.write("floor.mtl", "newmtl grey\nKd 0 0 0\n");
    project = openFiles({writeFloor("0", "")}).project;
    add(BakeMode::Occlusion, {.light = glm::vec3(0.9f)});
    EXPECT_TRUE(near(exported("plain.glb").materials.at(0).color, glm::vec3(0), 1e-4f));
    project.bake = presetSettings(BakePreset::Occlusion, {});
    add(BakeMode::Occlusion, {.light = glm::vec3(0.9f)});
    EXPECT_TRUE(near(exported("preset.glb").materials.at(0).color, clayColor, 1e-4f));
}

TEST_F(LayerStacks, ExportNoTextureBesideColoursThatHoldIt)
{
    scratch.write("red.png", plainPng(pureRed));
    scratch.write("floor.mtl", "newmtl grey\nmap_Kd red.png\n");
    for (const BakeMode mode : {BakeMode::Occlusion, BakeMode::Illumination}) {
        project.files = openFiles({writeFloor("0", "")}).project.files;
        add(mode, {});
        exported("out.obj");
        EXPECT_EQ(readFile(scratch.path("out.mtl")).contains("map_Kd"), mode == BakeMode::Occlusion);
    }
}

TEST_F(LayerStacks, OfOnePartStayWhenAnotherIsBaked)
{
    project = openFiles({scratch.write("two.obj", floorAndLid)}).project;
    project.bake.selectedOnly = true;
    for (const size_t part : {0U, 1U, 0U}) {
        project.files[0].parts[part].selected = true;
        project.files[0].parts[1 - part].selected = false;
        bakeInto(project, BakeMode::Occlusion);
    }
    EXPECT_THAT(shownLayers(project), testing::ElementsAre(&project.layers[1], &project.layers[2]));
}

TEST_F(LayerStacks, OfLightAreReportedOnceThePaintHasChanged)
{
    add(BakeMode::Occlusion, {});
    add(BakeMode::Illumination, {});
    saveProject(scratch.path("a.claylight"), project);
    const ProjectFile fresh = openMesh(writeFloor("0", " 0 0 1"), project.files[0].options, {});
    replaceMesh(project, project.files[0].id, fresh, fingerprintOf(*fresh.model));
    for (const QStringList& warnings :
         {outdatedLayerWarnings(project), openFiles({scratch.path("a.claylight")}).warnings}) {
        ASSERT_EQ(warnings.size(), 1);
        EXPECT_THAT(warnings[0].toStdString(), HasSubstr("paint has changed since the layer \"Light\""));
    }
}

TEST_F(LayerStacks, AreBakedAgainWithTheirOwnLightsAndKeepTheirShape)
{
    const LayerId light = add(BakeMode::Illumination, {.light = glm::vec3(0.5f)});
    project.layer(light)->name = "Noon";
    project.lighting = {};
    project.bake.mode = BakeMode::Thickness;
    const ProjectFile fresh = openMesh(writeFloor("1", " 0 0 1"), project.files[0].options, {});
    replaceMesh(project, project.files[0].id, fresh, fingerprintOf(*fresh.model));
    ASSERT_TRUE(project.layers[0].outdated());

    bakeInto(project, plansOf(project, {light}));
    project.active = project.layers[0].id;
    EXPECT_FALSE(project.layers[0].outdated());
    EXPECT_EQ(project.layers[0].name, "Noon");
    EXPECT_EQ(coloredScene(project).items[0].model, fresh.model);
    EXPECT_TRUE(near(color(), {0, 0, 0.375f}, 1e-3f));
}

}  // namespace
}  // namespace claylight::test
