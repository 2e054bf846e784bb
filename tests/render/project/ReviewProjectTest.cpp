#include "render/matcap/ResolveMatcap.h"
#include "render/project/Looks.h"
#include "render/project/PartEdits.h"
#include "tests/support/LibraryFixture.h"
#include "tests/support/Projects.h"

#include <QColor>
#include <QFile>

namespace claylight::test {
namespace {

void expectThirdVersion(const Opened& opened)
{
    const Project& project = opened.project;
    const PartLook& look = project.files.at(0).parts.at(1).look;
    ASSERT_TRUE(look.matcap && look.specularMatcap);
    EXPECT_EQ(look.specularMatcap->source, "gold");
    EXPECT_EQ(look.matcap->source, "jade");
    EXPECT_FALSE(look.matcap->diffuse.empty());
    EXPECT_EQ(look.diffuse, (LayerLook{{1, 0.5f, 0.25f}, 1}));
    EXPECT_EQ(look.specular, (LayerLook{{0, 1, 0}, 2}));
    EXPECT_EQ(project.look.shadow, 0.75f);
    EXPECT_EQ(opened.notes.camera, (Camera{{0, 0.5f, 0}, 9, {20, 30, 40}, false, 85}));
    EXPECT_EQ(project.views, (std::vector<SavedView>{{"From <above>", 4, {1, 2, 3}, {{}, 6, {0, 90}, true, 24}}}));
    EXPECT_EQ(project.changes,
              (ChangeSettings{Baseline::File, fixturePath("project/below.obj"), ChangeView::Divider, 0.5f}));
}

TEST(ProjectFixture, ThirdVersionOpensWholeAndSavesWhole)
{
    const Opened opened = openFiles({fixturePath("project/version3.claylight")});
    expectThirdVersion(opened);
    const Scratch scratch;
    saveProject(scratch.path("a.claylight"), opened.project, opened.notes);
    expectThirdVersion(openFiles({scratch.path("a.claylight")}));
}

TEST(PartMatcap, OneThatIsMissingIsReportedAndNotForgotten)
{
    const Scratch scratch;
    const QString image = scratch.write("eye.png", ballPng(Qt::red));
    Project project = openFiles({scratch.write("a.obj", floorAndLid)}).project;
    givePartMatcap(project, {{0, 0}, {0, 1}}, resolveMatcap(image));
    saveProject(scratch.path("a.claylight"), project);
    ASSERT_TRUE(QFile::remove(image));
    const Opened opened = openFiles({scratch.path("a.claylight")});
    ASSERT_EQ(opened.warnings.size(), 1);
    EXPECT_THAT(opened.warnings[0].toStdString(), HasSubstr("eye.png"));
    EXPECT_EQ(opened.project.files[0].parts[1].look.matcap->source, image);
}

}  // namespace
}  // namespace claylight::test
