#include "app/Settings.h"
#include "app/inspect/FileWatch.h"
#include "render/io/AtomicFile.h"
#include "render/io/image/ImageFile.h"
#include "render/io/stream/ByteSource.h"
#include "render/system/Files.h"
#include "render/system/windows/Win32.h"
#include "tests/support/Checks.h"
#include "tests/support/Dialogs.h"
#include "tests/support/Files.h"
#include "tests/support/Paths.h"
#include "tests/support/Window.h"

#include <QAction>
#include <QDir>
#include <QSignalSpy>

#include <thread>

namespace claylight::test {
namespace {

/// As a backup program holds a file.
OwnedHandle lockOf(const QString& path)
{
    return {CreateFileW(wide(longPath(path)), GENERIC_READ, 0, nullptr, OPEN_EXISTING, 0, nullptr), CloseHandle};
}

std::jthread lockForAMoment(const QString& path)
{
    return std::jthread([lock = lockOf(path)]() mutable {
        Sleep(300);
        lock.reset();
    });
}

TEST(WindowsFiles, OneThatStaysOpenIsKeptWholeWithAMessageAndNoLitter)
{
    const Scratch folder;
    const QString path = folder.write("a.ply", "earlier");
    OwnedHandle lock = lockOf(path);
    EXPECT_THAT(errorOf([&] { writeFileAtomically(path, "later"); }),
                HasSubstr("a.ply: cannot be written: another program has it open"));
    lock.reset();
    EXPECT_EQ(readFile(path), "earlier");
    EXPECT_EQ(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"a.ply"});
}

TEST(WindowsFiles, OneThatIsOpenForAMomentIsStillReplaced)
{
    const Scratch folder;
    const QString path = folder.write("a.ply", "earlier");
    AtomicFile file(path);
    file.write("later");
    const QString part = folder.path(QDir(folder.path()).entryList({".*.part"}, QDir::Files | QDir::Hidden).at(0));
    // It lets go once the new file has been closed, which is just before the first try to rename that.
    const std::jthread scanner([&, lock = lockOf(path)](const std::stop_token& over) mutable {
        while (isOpenForWriting(part) && !over.stop_requested())
            std::this_thread::yield();
        lock.reset();
    });
    file.commit();
    EXPECT_EQ(readFile(path), "later");
}

TEST(WindowsFiles, AnImageOrAProjectThatIsLockedForAMomentIsStillRead)
{
    const Scratch folder;
    const QString image = folder.write("a.png", quadrantsPng());
    const std::jthread backup = lockForAMoment(image);
    EXPECT_EQ(readImage(image).width, 8);
    const QString project = folder.write("a.claylight", "{}");
    const std::jthread another = lockForAMoment(project);
    EXPECT_NE(revisionOf(project), Revision{});
}

TEST(WindowsFiles, TheLongFormOfAPathIsWrittenAndAStreamIsRefused)
{
    const Scratch folder;
    writeFileAtomically(longPath(folder.path("a.ply")), "whole");
    EXPECT_THAT(errorOf([&] { writeFileAtomically(folder.path("a.ply:b.ply"), "hidden"); }), HasSubstr("that name"));
    EXPECT_EQ(readFile(folder.path("a.ply")), "whole");
}

TEST(WindowsFiles, AMeshThatIsBeingReadCanBeMovedAside)
{
    const Scratch folder;
    const ByteSource source(folder.write("a.obj", "v 1 2 3"));
    EXPECT_TRUE(MoveFileW(wide(longPath(folder.path("a.obj"))), wide(longPath(folder.path("a.obj1")))));
    EXPECT_EQ(source.bytes(0, source.size()), "v 1 2 3");
}

TEST(WindowsFiles, SettingsThatAreLockedForAMomentAreNotTakenForDamaged)
{
    Settings first;
    first.set("test", {{"value", "kept"}});
    first.save();
    const std::jthread backup = lockForAMoment(Settings::path());
    Settings second;
    QString value;
    second.read("test", [&](const JsonReader& json) { value = json.text("value"); });
    EXPECT_EQ(value, "kept");
    EXPECT_EQ(second.takeProblems(), QStringList());
}

TEST(WindowsFiles, ASaveIsReportedOnlyOnceItsWriterHasLetGo)
{
    const Scratch folder;
    const QString path = folder.write("a.obj", "v 1 2 3");
    FileWatch watch(nullptr);
    QSignalSpy saved(&watch, &FileWatch::saved);
    OwnedHandle lock = lockOf(path);
    watch.watch({{path, FileStamp()}});
    EXPECT_FALSE(saved.wait(2000));
    lock.reset();
    EXPECT_TRUE(saved.wait(60'000));
}

using WindowsSession = WindowTest;

TEST_F(WindowsSession, ShuttingDownAsksAboutUnsavedWorkAndCanBeRefused)
{
    open({"sample:blob:48"});
    action("Bake Now").trigger();
    settle();
    LRESULT mayEnd = TRUE;
    answerDialogs({press("Cancel")}, [&] { mayEnd = SendMessageW(HWND(window->winId()), WM_QUERYENDSESSION, 0, 0); });
    EXPECT_FALSE(mayEnd);
    EXPECT_TRUE(window->isVisible());
}

}  // namespace
}  // namespace claylight::test
