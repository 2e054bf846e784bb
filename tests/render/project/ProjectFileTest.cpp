#include "render/geometry/shapes/Shapes.h"
#include "render/project/Flips.h"
#include "render/project/Looks.h"
#include "tests/support/Paths.h"
#include "tests/support/Projects.h"

#include <QDir>

namespace claylight::test {
namespace {

/// A saved project of two layers: occlusion, and then light on a subdivided mesh.
class ProjectFiles : public testing::Test {
protected:
    void SetUp() override
    {
        project = openFiles({mesh}, {{.up = {}, .colorSpace = ColorSpace::Linear}}).project;
        project.lighting = skyAndSun();
        bakeInto(project, BakeMode::Occlusion);
        bakeInto(project, BakeMode::Illumination, 0.6f);
        saveProject(path, project);
    }

    Project reopened() const { return openFiles({path}).project; }
    QDir data() const { return {path + "-data"}; }

    Scratch scratch;
    QString mesh = scratch.write("work/meshes/floor.obj", floorAndLid);
    QString path = scratch.path("work/a.claylight");
    Project project;
};

TEST_F(ProjectFiles, KeepFlipsLoadOptionsOccludersMixesAndMeshesThatHaveNoFile)
{
    flipParts(project, {{0, 1}});
    project.files[0].parts[0].tint = {1, 0, 0};
    project.files.push_back(fileOfItem(sceneOf(makeSphere(2)).items[0]));
    project.files.push_back(openMesh("sample:blob:500", {.up = UpAxis::Z}, {}));
    project.occluders = openFiles({scratch.write("wall.obj", floorAndLid)}).project.files;
    project.layers[1].mix = {{{false, {1, 0, 1}, 2}, {}}, 1};
    project.material.roughness = 0.9f;
    saveProject(path, project, {Camera{{1, 2, 3}, 4, {5, 6}, true}});

    const Opened opened = openFiles({path});
    EXPECT_TRUE(sameProject(opened.project, project));
    EXPECT_EQ(opened.project.files[0].options.colorSpace, ColorSpace::Linear);
    EXPECT_EQ(opened.notes.camera, (Camera{{1, 2, 3}, 4, {5, 6}, true}));
    EXPECT_THAT(opened.warnings, testing::IsEmpty());
    EXPECT_FALSE(opened.amended);
    // The lid faces down now, in the file's mesh and in the subdivided one.
    for (const Scene& scene : {sceneOfFiles(opened.project.files), sceneWith(opened.project)})
        EXPECT_TRUE(near(scene.items[0].model->normals[4], {0, -1, 0}, 1e-6f));
}

TEST_F(ProjectFiles, MoveWithTheirMeshesOrWithout)
{
    ASSERT_TRUE(QDir().rename(scratch.path("work"), scratch.path("moved")));
    const Opened moved = openFiles({scratch.path("moved/a.claylight")});
    EXPECT_TRUE(sameProject(moved.project, project));
    EXPECT_THAT(moved.warnings, testing::IsEmpty());

    ASSERT_TRUE(QDir().rename(scratch.path("moved"), scratch.path("work")));
    ASSERT_TRUE(QDir().rename(path, scratch.path("b.claylight")));
    EXPECT_THAT(errorOf([&] { openFiles({scratch.path("b.claylight")}); }), HasSubstr("a.claylight-data/"));
    ASSERT_TRUE(QDir().rename(data().path(), scratch.path("b.claylight-data")));
    EXPECT_TRUE(sameProject(openFiles({scratch.path("b.claylight")}).project, project));
}

TEST_F(ProjectFiles, AMissingMeshIsNamedAndCanBeLocatedOrTakenFromABake)
{
    const QString elsewhere = scratch.path("renamed.obj");
    ASSERT_TRUE(QFile::rename(mesh, elsewhere));
    try {
        reopened();
        FAIL();
    } catch (const MissingMesh& missing) {
        EXPECT_EQ(missing.mesh, mesh);
        EXPECT_EQ(missing.remedy, Remedy::BakedCopy);
    }
    for (const QString& place : {elsewhere, QString()}) {
        const Opened opened = openFiles({path}, {{}, {{mesh, place}}});
        EXPECT_TRUE(sameProject(opened.project, project));
        EXPECT_EQ(opened.project.files[0].path, place);
        EXPECT_TRUE(opened.amended);
    }
}

TEST_F(ProjectFiles, LayersOfAChangedMeshAreKeptAndReportedAndNeverPutOnIt)
{
    showLayer(project, project.layers[0].id);
    flipParts(project, {{0, 1}});
    saveProject(path, project);
    // As many vertices as before, in the same places, but numbered otherwise.
    scratch.write("work/meshes/floor.obj",
                  QByteArray(floorAndLid)
                      .replace("v -1 0 -1 1 1 0\nv -1 0 1 1 1 0", "v -1 0 1 1 1 0\nv -1 0 -1 1 1 0")
                      .replace("f 1 2 3 4", "f 2 1 3 4"));
    Opened changed = openFiles({path});
    EXPECT_THAT(changed.warnings.join('\n').toStdString(),
                HasSubstr("floor.obj has changed since the layer \"Occlusion\""));
    EXPECT_THAT(changed.warnings.join('\n').toStdString(), HasSubstr("flipped"));
    ASSERT_EQ(changed.project.layers.size(), 2u);
    EXPECT_EQ(coloredScene(changed.project).items[0].mixed, nullptr);

    saveProject(path, changed.project);
    Project again = reopened();
    showLayer(again, again.layers[0].id);
    const SceneItem earlier = coloredScene(again).items[0];
    EXPECT_EQ(earlier.model->mesh.positions, project.files[0].model->mesh.positions);
    EXPECT_EQ(*earlier.mixed, *coloredScene(project).items[0].mixed);

    scratch.write("work/meshes/floor.obj", floorAndLid);
    EXPECT_FALSE(reopened().layers[0].outdated());
}

TEST_F(ProjectFiles, NewPaintOnTheSameShapeLeavesALayersColoursAsTheyWere)
{
    showLayer(project, {});
    bakeInto(project, BakeMode::Illumination);
    saveProject(path, project);
    scratch.write("work/meshes/floor.obj", QByteArray(floorAndLid).replace(" 1 1 0\n", " 0 0 1\n"));
    const Opened opened = openFiles({path});
    EXPECT_THAT(opened.warnings.value(0).toStdString(), HasSubstr("the paint has changed"));
    EXPECT_EQ(*coloredScene(opened.project).items[0].mixed, *coloredScene(project).items[0].mixed);
}

TEST_F(ProjectFiles, ABakeOverASubdividedLayerTakesTheFilesNewPaint)
{
    scratch.write("work/meshes/floor.obj", QByteArray(floorAndLid).replace(" 1 1 0\n", " 0 0 1\n"));
    Project repainted = reopened();
    bakeInto(repainted, BakeMode::Illumination, 0.6f);
    const glm::vec4 color = coloredScene(repainted).items[0].colors()[0];
    EXPECT_EQ(color.r, 0);
    EXPECT_GT(color.b, 0.5f);
    EXPECT_EQ(repainted.layers.back().meshes[0].source, fingerprintOf(*repainted.files[0].model));
}

TEST_F(ProjectFiles, AnotherUpAxisKeepsLayersAndFlips)
{
    flipParts(project, {{0, 1}});
    saveProject(path, project);
    const Opened opened = openFiles({path}, {{.up = UpAxis::Z}});
    EXPECT_THAT(opened.warnings, testing::IsEmpty());
    const SceneItem shown = coloredScene(opened.project).items[0];
    EXPECT_EQ(shown.model->mesh.up, UpAxis::Z);
    EXPECT_THAT(shown.model->flippedParts, testing::ElementsAre(1));
    EXPECT_EQ(*shown.mixed, *coloredScene(project).items[0].mixed);
}

TEST_F(ProjectFiles, AFlipIsNotPutOnOtherFacesWhenOnlyThePartsChange)
{
    flipParts(project, {{0, 0}});
    saveProject(path, project);
    scratch.write("work/meshes/floor.obj", QByteArray(floorAndLid).replace("o lid\n", ""));
    const Opened opened = openFiles({path});
    EXPECT_THAT(opened.project.files[0].model->flippedParts, testing::IsEmpty());
    EXPECT_THAT(opened.warnings.join(' ').toStdString(), HasSubstr("no longer flipped"));
    EXPECT_TRUE(openAgain(project.files[0], {}, {}).lostFlips);
}

TEST_F(ProjectFiles, AnEmptiedMeshOrAMissingOccluderLocksNobodyOut)
{
    const QString wall = scratch.write("wall.obj", floorAndLid);
    project.occluders = openFiles({wall}).project.files;
    removeLayer(project, project.layers[0].id);
    saveProject(path, project);
    ASSERT_TRUE(QFile::remove(wall));
    EXPECT_THROW(reopened(), MissingMesh);
    EXPECT_EQ(openFiles({path}, {.load = {}, .occluders = Occluders::Skipped}).project.layers.size(), 1u);
    scratch.write("work/meshes/floor.obj", "");
    EXPECT_THROW(openFiles({path}, {{}, {{wall, {}}}}), MissingMesh);
    Project rescued = openFiles({path}, {{}, {{wall, {}}, {mesh, {}}}}).project;
    showLayer(rescued, rescued.layers.at(0).id);
    EXPECT_EQ(*coloredScene(rescued).items[0].mixed, *coloredScene(project).items[0].mixed);
}

TEST_F(ProjectFiles, SkiesAndMatcapsThatStayBehindAreStillFound)
{
    project.lighting.sky = {.kind = SkyKind::File, .source = scratch.write("skies/dusk.exr", "x")};
    project.look = namedLook({project.look, scratch.write("library/wax.png", "x"), {}});
    saveProject(path, project);
    ASSERT_TRUE(QDir().rename(scratch.path("work"), scratch.path("skies/work")));
    const Project moved = openFiles({scratch.path("skies/work/a.claylight")}).project;
    EXPECT_EQ(moved.lighting.sky.source, scratch.path("skies/dusk.exr"));
    EXPECT_EQ(moved.look.matcap->source, scratch.path("library/wax.png"));
}

TEST_F(ProjectFiles, EachCutOrChangedDataFileIsRefusedByName)
{
    // With the mesh changed, every stored mesh is read too.
    scratch.write("work/meshes/floor.obj", floorAndLid + "f 1 2 5\n");
    const QStringList names = data().entryList(QDir::Files);
    ASSERT_EQ(names.size(), 4);
    for (const QString& name : names) {
        const QByteArray whole = readFile(data().filePath(name));
        for (qsizetype at = 0; at < whole.size(); at += whole.size() / 23 + 1) {
            QByteArray changed = whole;
            changed[at] = char(changed[at] ^ 0x10);
            for (const QByteArray& bytes : {whole.first(at), changed, whole + 'x'}) {
                scratch.write("work/a.claylight-data/" + name, bytes);
                ASSERT_THAT(errorOf([&] { reopened(); }), HasSubstr(name.toStdString())) << at;
            }
        }
        scratch.write("work/a.claylight-data/" + name, whole);
    }
}

TEST_F(ProjectFiles, ACutOrMisleadingDescriptionIsRefusedByName)
{
    const QByteArray whole = readFile(path);
    const QByteArray key = project.layers[0].key.toLatin1();
    for (const QByteArray& bytes :
         {whole.first(0), whole.first(whole.size() / 2), QByteArray(whole).replace("\"file\": 0", "\"file\": 1"),
          QByteArray(whole).replace("\"active_layer\": 1", "\"active_layer\": 2"),
          QByteArray(whole).replace(key, "../" + key), QByteArray(whole).replace("\"layers\"", "\"layer\""),
          QByteArray(whole).replace(key, project.layers[1].key.toLatin1())}) {
        scratch.write("work/a.claylight", bytes);
        EXPECT_THAT(errorOf([&] { reopened(); }), HasSubstr("a.claylight"));
    }
}

TEST_F(ProjectFiles, ANewerOneIsLeftAloneWithItsData)
{
    const QByteArray newer = readFile(path).replace("\"version\": 4", "\"version\": 5");
    scratch.write("work/a.claylight", newer);
    const QStringList before = data().entryList();
    bakeInto(project, BakeMode::Curvature);
    EXPECT_THAT(errorOf([&] { reopened(); }), HasSubstr("newer"));
    EXPECT_THAT(errorOf([&] { saveProject(path, project); }), HasSubstr("newer"));
    EXPECT_EQ(readFile(path), newer);
    EXPECT_EQ(data().entryList(), before);
}

TEST_F(ProjectFiles, ASaveThatStopsLeavesTheEarlierOneWhole)
{
    Project later = project;
    removeLayer(later, later.layers[0].id);
    bakeInto(later, BakeMode::Curvature);
    const Progress stopped;
    stopped.cancel();
    EXPECT_THROW(saveProject(path, later, {}, stopped), Cancelled);
    EXPECT_TRUE(sameProject(reopened(), project));
}

TEST_F(ProjectFiles, DataGoesOnceNeitherTheProjectNorACopyOfItNamesIt)
{
    const QString backup = scratch.write("work/backup.claylight", readFile(path));
    Project bare = project;
    showLayer(bare, {});
    bare.layers.clear();
    saveProject(path, bare);
    EXPECT_TRUE(sameProject(openFiles({backup}).project, project));
    ASSERT_TRUE(QFile::remove(backup));
    saveProject(path, bare);
    EXPECT_THAT(QDir(scratch.path("work")).entryList(QDir::AllEntries | QDir::NoDotAndDotDot),
                testing::ElementsAre("a.claylight", "meshes"));
}

TEST_F(ProjectFiles, AMatcapThatHasGoneIsReportedAndItsNameIsKept)
{
    project.look = namedLook({project.look, scratch.path("gone.exr"), "chrome"});
    saveProject(path, project);
    const LoadedLook loaded = loadLook(reopened().look);
    EXPECT_THAT(loaded.problems.join(' ').toStdString(), HasSubstr("gone.exr"));
    EXPECT_FALSE(loaded.look.matcap->diffuse.empty());
    EXPECT_EQ(lookToJson(loaded.look), lookToJson(project.look));
}

TEST(ProjectFixture, SecondVersionOpensWhole)
{
    // An open yellow square under a sky of 0.25 and a sun of 0.5 from above, and a second, flipped, far to one side.
    const Opened opened = openFiles({fixturePath("project/version2.claylight")});
    Project project = opened.project;
    EXPECT_THAT(opened.allWarnings(), testing::IsEmpty());
    ASSERT_EQ(project.layers.size(), 2u);
    EXPECT_EQ(project.lighting, skyAndSun());
    EXPECT_EQ(project.files[0].options.colorSpace, ColorSpace::Linear);
    EXPECT_THAT(project.files[0].model->flippedParts, testing::ElementsAre(1));
    EXPECT_EQ(project.occluders.size(), 1u);
    EXPECT_EQ(project.material.roughness, 0.75f);
    EXPECT_EQ(project.look.matcap->source, "jade");
    const SceneItem lit = coloredScene(project).items[0];
    EXPECT_GT(lit.colors().size(), 8u);
    // The mixer has the sun at half.
    EXPECT_TRUE(near(lit.colors()[0], {0.5f, 0.5f, 0}, 1e-3f));
    showLayer(project, project.layers[0].id);
    EXPECT_EQ(project.layers[0].name, "Occlusion");
    EXPECT_TRUE(near(coloredScene(project).items[0].colors()[0], glm::vec3(1), 1e-3f));
}

}  // namespace
}  // namespace claylight::test
