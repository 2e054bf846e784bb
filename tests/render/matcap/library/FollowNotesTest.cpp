#include "render/matcap/library/ImportExport.h"
#include "render/matcap/library/LibraryFolders.h"
#include "tests/support/LibraryFixture.h"

#include <QDir>

#include <future>

namespace claylight::test {
namespace {

using testing::ElementsAre;

/// c0.png is red, tagged and starred.
class FollowedNotes : public LibraryFixture {
protected:
    FollowedNotes()
    {
        Library library = openLibrary();
        library.addFolder(folder());
        library.editNotes(library.itemNamed("c0").allFiles(), [](Notes& notes) {
            notes.addTags({"warm"});
            notes.favorite = true;
        });
    }

    void paintInPlace(const QColor& color, int size) const
    {
        QFile file(path);
        ASSERT_TRUE(file.open(QIODevice::WriteOnly));
        file.write(ballPng(color, size));
    }
    static bool hasThem(const QString& name)
    {
        return notesOf(name).favorite && notesOf(name).tags == QStringList{"warm"};
    }

    const QString path = writeBall("c0.png", Qt::red);
};

TEST_F(FollowedNotes, StayWithAMatcapThatIsPaintedOverBesideItsBackup)
{
    ASSERT_TRUE(QFile::copy(path, folder() + "/backup.png"));
    paintInPlace(Qt::blue, 80);
    EXPECT_TRUE(hasThem("c0.png"));
    // Once more, saved by renaming, beside a copy that the library has seen.
    ASSERT_TRUE(QFile::copy(path, folder() + "/a second.png"));
    openLibrary();
    writeBall("c0.png", Qt::green, 96);
    EXPECT_TRUE(hasThem("c0.png"));
}

TEST_F(FollowedNotes, StayWhenTheOldFileIsRenamedAsAConflictedCopy)
{
    ASSERT_TRUE(QFile::rename(path, folder() + "/c0 (conflicted copy).png"));
    writeBall("c0.png", Qt::blue, 80);
    EXPECT_TRUE(hasThem("c0.png"));
}

TEST_F(FollowedNotes, StayWhenACopyOfTheOldPictureArrivesLater)
{
    writeBall("c0.png", Qt::blue, 80);
    openLibrary();
    writeBall("late.png", Qt::red);
    EXPECT_TRUE(hasThem("c0.png"));
}

TEST_F(FollowedNotes, GoBackFromAStrangerWhenTheFirstReturns)
{
    ASSERT_TRUE(QFile::rename(path, scratch.path("away.png")));
    openLibrary();
    writeBall("c0.png", Qt::blue, 80);
    Library library = openLibrary();
    library.editNotes(library.itemNamed("c0").allFiles(), [](Notes& notes) { notes.addTags({"cold"}); });
    ASSERT_TRUE(QFile::rename(scratch.path("away.png"), folder() + "/c0 again.png"));
    EXPECT_TRUE(hasThem("c0 again"));
    EXPECT_THAT(notesOf("c0").tags, ElementsAre("cold"));
    EXPECT_FALSE(notesOf("c0").favorite);
}

TEST_F(FollowedNotes, AlsoWhenItReturnsAsACopyFromAnotherDrive)
{
    ASSERT_TRUE(QFile::remove(path));
    openLibrary();
    writeBall("c0.png", Qt::blue, 80);
    openLibrary();
    writeBall("back/first.png", Qt::red);
    EXPECT_TRUE(hasThem("first"));
    EXPECT_FALSE(notesOf("c0").favorite);
}

TEST_F(FollowedNotes, AlsoWhenItsAbsenceWasNeverSeen)
{
    ASSERT_TRUE(QFile::rename(path, scratch.path("away.png")));
    writeBall("c0.png", Qt::blue, 80);
    openLibrary();
    ASSERT_TRUE(QFile::rename(scratch.path("away.png"), folder() + "/first.png"));
    EXPECT_TRUE(hasThem("first"));
    EXPECT_FALSE(notesOf("c0").favorite);
}

TEST_F(FollowedNotes, StayWithAVariationThatIsKeptWhenThePaintingIsUndone)
{
    paintInPlace(Qt::blue, 80);
    ASSERT_TRUE(QFile::copy(path, folder() + "/variation.png"));
    openLibrary();
    paintInPlace(Qt::red, 64);
    EXPECT_TRUE(hasThem("variation"));
    EXPECT_TRUE(hasThem("c0"));
}

TEST_F(FollowedNotes, DoNotPileUpAsAMatcapIsPaintedAndThatIsUndone)
{
    for (int size = 65; size < 70; ++size) {
        paintInPlace(Qt::blue, size);
        EXPECT_TRUE(hasThem("c0"));
    }
    EXPECT_LE(peekMetadata().records.size(), 2);
    paintInPlace(Qt::red, 64);
    EXPECT_TRUE(hasThem("c0"));
}

TEST_F(FollowedNotes, OutliveTheSmallerOfTwoJoinedCopies)
{
    writeBall("large/c0.png", Qt::red, 128);
    Library library = openLibrary();
    ASSERT_EQ(library.itemNamed("c0").copies.size(), 1u);
    library.saveCache();
    ASSERT_TRUE(QFile::remove(path));
    EXPECT_TRUE(hasThem("c0"));
}

TEST_F(LibraryFixture, AFolderThatHoldsTheCacheDoesNotListItsThumbnails)
{
    writeBall("a.png", Qt::red);
    openLibrary().addFolder(scratch.path());
    openLibrary();
    ASSERT_TRUE(libraryCacheFolder().startsWith(scratch.path()));
    EXPECT_THAT(fileNames(openLibrary().items()), ElementsAre("a"));
}

TEST_F(LibraryFixture, FilesOfOneNameThatAreAddedAtOnceAreAllKept)
{
    constexpr int count = 16;
    QStringList originals;
    for (int i = 0; i < count; ++i)
        originals << scratch.write(QString("%1/cap.png").arg(i), ballPng(QColor::fromHsv(20 * i, 255, 255)));
    std::vector<std::future<QString>> copies;
    for (const QString& original : originals)
        copies.push_back(std::async(std::launch::async, importMatcap, original));
    for (const std::future<QString>& copy : copies)
        copy.wait();
    for (int i = 0; i < count; ++i)
        EXPECT_TRUE(readFile(copies[size_t(i)].get()) == readFile(originals[i]));
}

}  // namespace
}  // namespace claylight::test
