#include "render/io/AtomicFile.h"
#include "render/matcap/library/LibraryFolders.h"
#include "render/system/Files.h"
#include "render/system/Folders.h"
#include "render/system/Lanes.h"
#include "render/system/WindowsNames.h"
#include "tests/support/LibraryFixture.h"
#include "tests/support/Paths.h"

#include <QDir>
#include <QScopeGuard>

#include <gmock/gmock.h>

#include <filesystem>

namespace claylight::test {
namespace {

/// Sets a variable, or takes it away, until the result goes.
[[nodiscard]] auto withVariable(const char* name, const QString& value)
{
    const auto set = [name](const QByteArray& to) { to.isEmpty() ? qunsetenv(name) : qputenv(name, to); };
    const QByteArray before = qgetenv(name);
    set(value.toUtf8());
    return qScopeGuard([=] { set(before); });
}

TEST(Portability, NamesThatWindowsReservesAreChangedAndNoOthers)
{
    for (const auto& [name, stored] : {std::pair{"aux.png", "aux_.png"},
                                       {"CON", "CON_"},
                                       {"Nul .tar.gz", "Nul_ .tar.gz"},
                                       {"com1.obj", "com1_.obj"},
                                       {"a?b:c.png", "a_b_c.png"},
                                       {"etc.", "etc_"},
                                       {"console.png", "console.png"},
                                       {"com10.obj", "com10.obj"},
                                       {"粘土 é.exr", "粘土 é.exr"}})
        EXPECT_EQ(nameForWindows(name).toStdString(), stored);
}

TEST(Portability, AMatcapOfAnyNameBecomesAnOrdinaryFile)
{
    const Scratch folder;
    for (const char* name : {"aux", "NUL", "what?", "etc."})
        writeFileAtomically(freePath(folder.path(), name, "png"), name);
    EXPECT_EQ(QDir(folder.path()).entryList(QDir::Files).size(), 4);
}

TEST(Portability, ALinkOrAnotherSpellingIsTheSameFileAndACopyIsNot)
{
    const Scratch folder;
    const QString file = folder.write("头/é.obj", "v");
    std::filesystem::create_hard_link(file.toStdU16String(), folder.path("link.obj").toStdU16String());
    EXPECT_TRUE(isSameFile(file, folder.path("link.obj")));
    EXPECT_TRUE(isSameFile(file, QDir::toNativeSeparators(folder.path("头/../头/é.obj"))));
    EXPECT_EQ(isSameFile(file, folder.path("头/É.OBJ")), QFile::exists(folder.path("头/É.OBJ")));
    EXPECT_FALSE(isSameFile(file, folder.write("像/é.obj", "v")));
    EXPECT_FALSE(isSameFile(folder.path("gone"), folder.path("gone")));
}

#ifndef Q_OS_WIN
TEST(Portability, AFileThatIsOpenIsReplacedAndItsReaderKeepsTheEarlierOne)
{
    const Scratch folder;
    QFile scanned(folder.write("a.ply", "earlier"));
    ASSERT_TRUE(scanned.open(QIODevice::ReadOnly));
    writeFileAtomically(folder.path("a.ply"), "later");
    EXPECT_EQ(readFile(folder.path("a.ply")), "later");
    EXPECT_EQ(scanned.readAll(), "earlier");
}
#endif

TEST(Portability, AnOffsetOfFourGigabytesDoesNotWrapRound)
{
    const Scratch folder;
    QFile file(folder.write("a", "start"));
    ASSERT_TRUE(file.open(QIODevice::ReadOnly));
    std::array<char, 8> bytes{};
    const ReadOutcome beyond = readAt(file, size_t{1} << 32, bytes);
    EXPECT_EQ(beyond.bytes, 0u);
    EXPECT_EQ(beyond.failure, "");
    EXPECT_EQ(readAt(file, 1, bytes).bytes, 4u);
    EXPECT_STREQ(bytes.data(), "tart");
}

TEST(Portability, TheUsersFoldersAreTheSystemsUnlessAVariableMovesThem)
{
    const Scratch folder;
    {
        const auto moved = withVariable("XDG_DATA_HOME", folder.path());
        EXPECT_EQ(userFolder(UserFolder::Library), folder.path("claylight"));
    }
    const auto data = withVariable("XDG_DATA_HOME", {});
    const auto settings = withVariable("XDG_CONFIG_HOME", {});
#ifdef Q_OS_WIN
    EXPECT_EQ(userFolder(UserFolder::Library), QDir(qEnvironmentVariable("APPDATA")).filePath("claylight"));
    EXPECT_EQ(userFolder(UserFolder::Settings), QDir(qEnvironmentVariable("LOCALAPPDATA")).filePath("claylight"));
#elif defined(Q_OS_LINUX)
    EXPECT_EQ(userFolder(UserFolder::Library), QDir::homePath() + "/.local/share/claylight");
    EXPECT_EQ(userFolder(UserFolder::Settings), QDir::homePath() + "/.config/claylight");
#endif
}

TEST(Portability, BlendersMatcapsAreFoundWhereItsInstallerPutsThem)
{
    const Scratch folder;
#ifdef Q_OS_WIN
    const auto programs = withVariable("ProgramFiles", QDir::toNativeSeparators(folder.path()));
    const QString blender = "Blender Foundation/Blender 4.3/4.3";
#else
    const auto programs = withVariable("XDG_DATA_DIRS", folder.path());
    const QString blender = "blender/4.3";
#endif
    const QFileInfo matcap(folder.write(blender + "/datafiles/studiolights/matcap/a.exr", ""));
    EXPECT_THAT(blenderMatcapFolders(), testing::Contains(matcap.canonicalPath()));
}

TEST(Portability, WhatMacOsLeavesBesideMatcapsIsNotListed)
{
    const PrivateLibrary library;
    for (const char* name : {"jade.png", "._jade.png", "__MACOSX/._jade.png", ".thumbnails/small.png"})
        library.writeBall(name, Qt::green);
    std::vector<LibraryFile> files = listLibrary({library.folder()}).files;
    std::erase_if(files, [](const LibraryFile& file) { return file.origin == Origin::Builtin; });
    ASSERT_EQ(files.size(), 1u);
    EXPECT_EQ(files[0].stem(), "jade");
}

TEST(Portability, PlainLanesWorkEachLaneOnItsOwn)
{
    const PlainLanes a{1, -2, 4, 8};
    EXPECT_THAT((2 * a - 1 / a + -a).values, testing::ElementsAre(0, -1.5f, 3.75f, 7.875f));
    EXPECT_THAT(whereAbove(a, PlainLanes{} + 1, a, PlainLanes{}).values, testing::ElementsAre(0, 0, 4, 8));
}

}  // namespace
}  // namespace claylight::test
