#include "tests/support/Dialogs.h"
#include "tests/support/Files.h"
#include "tests/support/Program.h"
#include "tests/support/Window.h"

#include <QApplication>
#include <QDialog>
#include <QFileOpenEvent>
#include <QListWidget>
#include <QMenu>

namespace claylight::test {
namespace {

const QByteArray paintedAndTextured =
    "mtllib a.mtl\nv 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 0 1 0 1 0 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1\n";

class ImportWindow : public WindowTest {
protected:
    QString kit = scratch.write("kit.zip", zipOf({{"body.obj", paintedAndTextured},
                                                  {"arm.obj", "v 0 0 0\nv 2 0 0\nv 0 2 0\nf 1 2 3\n"},
                                                  {"a.mtl", "newmtl m\nmap_Kd skin.png\n"},
                                                  {"skin.png", plainPng(pureBlue)}}));
};

TEST_F(ImportWindow, FilesThatTheSystemHandsOverTogetherOpenAsOneScene)
{
    for (const char* name : {"a.obj", "b.obj"}) {
        QFileOpenEvent event(scratch.write(name, "v 0 0 0\nv 2 0 0\nv 0 2 0\nf 1 2 3\n"));
        QApplication::sendEvent(qApp, &event);
    }
    EXPECT_TRUE(eventually([&] { return document().scene().items.size() == 2; }));
}

TEST_F(ImportWindow, TheMeshesOfAnArchiveAreChosenAndEachKeepsItsOwnWhenReadAgain)
{
    answerDialogs({press("Cancel")}, [&] { open({kit}); });
    EXPECT_TRUE(document().scene().empty());
    const Answer both = [](QDialog& dialog) {
        dialog.findChild<QListWidget*>()->selectAll();
        dialog.accept();
    };
    answerDialogs({both}, [&] { open({kit}); });
    action("Z Up").trigger();
    settle();
    const Scene scene = document().scene();
    ASSERT_EQ(scene.items.size(), 2u);
    EXPECT_EQ(scene.items[1].model->name, "arm.obj in kit.zip");
    EXPECT_EQ(scene.items[1].model->mesh.up, UpAxis::Z);
}

TEST_F(ImportWindow, AColourSetIsChosenInTheMenuOrByAnOption)
{
    answerDialogs({[](QDialog& dialog) { dialog.accept(); }}, [&] { open({kit}); });
    EXPECT_EQ(lettersOf(document().scene().items.at(0).colors()), "RRR");
    Q_EMIT action("Colour Set").menu()->aboutToShow();
    EXPECT_TRUE(action("paint").isChecked());
    action("texture").trigger();
    settle();
    EXPECT_EQ(lettersOf(document().scene().items.at(0).colors()), "BBB");
    EXPECT_THAT(document().warnings(), testing::IsEmpty());

    const Outcome info = runProgram({"info", kit, "--json", "--entry", "body.obj", "--color-set", "1"});
    EXPECT_THAT(info.out, HasSubstr(R"("color_set": "texture")"));
    EXPECT_EQ(info.err, "");
}

}  // namespace
}  // namespace claylight::test
