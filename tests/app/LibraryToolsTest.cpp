#include "render/matcap/library/LibraryFolders.h"
#include "tests/support/LibraryFixture.h"
#include "tests/support/Program.h"
#include "tests/support/Window.h"
#include "widgets/library/CircleDialog.h"
#include "widgets/library/LibraryBrowser.h"
#include "widgets/library/LibraryGrid.h"

#include <QAction>
#include <QApplication>
#include <QDir>
#include <QFileDialog>
#include <QMessageBox>
#include <QMimeData>
#include <QPushButton>
#include <QTest>

namespace claylight::test {
namespace {

class LibraryWindow : public WindowTest {
protected:
    LibraryBrowser& browser() { return *window->findChild<LibraryBrowser*>(); }
    const LibraryItem* find(const QString& source) { return browser().model().snapshot().find(source); }
    bool comesToUse(const QString& source)
    {
        return eventually([&] { return document().look().matcap->source == source; });
    }

    void drop(const QStringList& paths)
    {
        QList<QUrl> urls;
        for (const QString& path : paths)
            urls << QUrl::fromLocalFile(path);
        QMimeData data;
        data.setUrls(urls);
        QDragEnterEvent enter({20, 200}, Qt::CopyAction | Qt::MoveAction, &data, Qt::LeftButton, {});
        QDropEvent release({20, 200}, Qt::CopyAction | Qt::MoveAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&browser(), &enter);
        QApplication::sendEvent(&browser(), &release);
    }

    /// The middle of its thumbnail, once it is there and selected.
    QPoint select(const QString& source)
    {
        EXPECT_TRUE(eventually([&] { return find(source); }));
        browser().reveal(source);
        return browser().grid().visualRect(browser().model().indexOf(source)).center();
    }
    void click(const QString& source)
    {
        QTest::mouseClick(browser().grid().viewport(), Qt::LeftButton, {}, select(source));
    }

    PrivateLibrary library;
};

TEST_F(LibraryWindow, HoveringLeavesNoUndoStepAndAClickDoes)
{
    QWidget* grid = browser().grid().viewport();
    QMouseEvent move(QEvent::MouseMove, select("toon"), QPointF(), Qt::NoButton, Qt::NoButton, {});
    QApplication::sendEvent(grid, &move);
    ASSERT_TRUE(eventually([&] { return document().shownLook().matcap->source == "toon"; }));
    EXPECT_EQ(document().look().matcap->source, "clay");
    EXPECT_EQ(document().undoStack().count(), 0);

    click("toon");
    ASSERT_TRUE(comesToUse("toon"));
    action("Last Used Matcap").trigger();
    EXPECT_EQ(document().shownLook().matcap->source, "clay");
    action("Last Used Matcap").trigger();
    EXPECT_EQ(document().shownLook().matcap->source, "toon");
    EXPECT_TRUE(eventually([&] { return find("toon")->notes.lastUsed != 0; }));
}

TEST_F(LibraryWindow, TakesOneLayerFromAnotherMatcap)
{
    select("toon");
    action("Use for Specular Layer Only").trigger();
    ASSERT_TRUE(eventually([&] { return document().look().specularMatcap != nullptr; }));
    EXPECT_EQ(document().look().specularMatcap->source, "toon");
    EXPECT_EQ(document().look().matcap->source, "clay");
}

TEST_F(LibraryWindow, FollowsAFolderAndAnotherProcess)
{
    const QString first = library.writeBall("first.png", Qt::red);
    drop({library.folder()});
    ASSERT_TRUE(eventually([&] { return find(first); }));
    const QString later = library.writeBall("new/later.png", Qt::blue);
    ASSERT_TRUE(eventually([&] { return find(later); }));

    runProgram({"library", "tag", "later", "cool"});
    ASSERT_TRUE(eventually([&] { return find(later)->notes.tags.contains("cool"); }));
    const QString moved = library.folder() + "/moved.png";
    QFile::rename(later, moved);
    ASSERT_TRUE(eventually([&] { return find(moved); }));
    EXPECT_TRUE(find(moved)->notes.tags.contains("cool"));
    EXPECT_FALSE(find(later));
}

TEST_F(LibraryWindow, ImportsExportsAndTrashes)
{
    const QString original = library.writeBall("red.png", Qt::red);
    drop({scratch.write("bad.png", "<html>"), original});
    const QString copy = ownLibraryFolder() + "/red.png";
    ASSERT_TRUE(eventually([&] { return window->findChild<QMessageBox*>(); }));
    EXPECT_THAT(takeMessage(), HasSubstr("bad.png"));

    select(copy);
    action("Export as EXR").trigger();
    auto* chooser = window->findChild<QFileDialog*>();
    chooser->setDirectory(scratch.path());
    static_cast<QDialog*>(chooser)->accept();
    EXPECT_TRUE(eventually([&] { return QFile::exists(scratch.path("red.exr")); }));

    action("Move to Trash").trigger();
    window->findChildren<QMessageBox*>().last()->defaultButton()->click();
    EXPECT_TRUE(eventually([&] { return !find(copy); }));
    EXPECT_TRUE(QFile::exists(library.scratch.path("data/Trash/files/red.png")));
    EXPECT_TRUE(QFile::exists(original));
}

TEST_F(LibraryWindow, ANewCircleReachesTheSculptAndOutlastsARestart)
{
    const QString path = library.writeBall("ball.png", Qt::red, 128);
    drop({library.folder()});
    click(path);
    ASSERT_TRUE(comesToUse(path));
    action("Adjust Circle").trigger();
    ASSERT_TRUE(eventually([&] { return window->findChild<CircleDialog*>(); }));
    window->findChild<CircleEditor*>()->setBall({{0.5f, 0.5f}, {0.125f, 0.125f}});
    window->findChild<CircleDialog*>()->accept();
    EXPECT_TRUE(eventually([&] { return document().look().matcap->diffuse.width == 32; }));
    restart();
    ASSERT_TRUE(comesToUse(path));
    EXPECT_EQ(document().look().matcap->diffuse.width, 32);
}

}  // namespace
}  // namespace claylight::test
