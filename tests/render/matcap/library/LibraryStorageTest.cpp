#include "render/image/Color.h"
#include "render/io/Json.h"
#include "render/matcap/ResolveMatcap.h"
#include "render/matcap/library/ImportExport.h"
#include "render/matcap/library/LibraryFolders.h"
#include "render/matcap/library/Thumbnails.h"
#include "tests/support/LibraryFixture.h"

#include <QDir>
#include <QJsonDocument>
#include <QPainter>

#ifdef Q_OS_UNIX
#include <csignal>
#include <sys/resource.h>
#endif

namespace claylight::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class LibraryStorage : public LibraryFixture {
protected:
    LibraryStorage() { openLibrary().addFolder(folder()); }

    static void tag(const QString& name, const QString& tag)
    {
        Library library = openLibrary();
        library.editNotes(library.itemNamed(name).allFiles(), [&](Notes& notes) { notes.addTags({tag}); });
    }
    void putMetadata(const QByteArray& bytes) const { scratch.write("data/claylight/library.json", bytes); }
    static QStringList filesIn(const QString& folder) { return QDir(folder).entryList(QDir::Files | QDir::Hidden); }
};

TEST_F(LibraryStorage, ReadsAndKeepsEveryFieldOfVersionOne)
{
    const QByteArray fixture = readFile(fixturePath("library-v1.json"));
    putMetadata(fixture);
    const Metadata metadata = peekMetadata();
    EXPECT_THAT(metadata.folders, ElementsAre("/media/stick/matcaps"));
    const Notes expected{
        "Café crème", {"warm"}, false, "The studio", "CC0", 1704164645006, Ball{{0.5f, 0.55f}, {0.4f, 0.45f}}};
    EXPECT_TRUE(metadata.records[contentOf(scratch.write("any", "fixture"))].notes == expected);
    EXPECT_TRUE(notesOf("clay").favorite);

    Library library = openLibrary();
    library.addFolder(folder());
    library.removeFolder(folder());
    EXPECT_EQ(QJsonDocument::fromJson(readFile(libraryMetadataPath())), QJsonDocument::fromJson(fixture));
}

TEST_F(LibraryStorage, TagsFollowAMoveAndAreNotTakenByANewFileOfTheOldName)
{
    const QString path = writeBall("a.png", Qt::red);
    tag("a", "warm");
    QDir(folder()).mkdir("sub");
    QFile::rename(path, folder() + "/sub/b.png");
    writeBall("a.png", Qt::blue);
    EXPECT_THAT(notesOf("b").tags, ElementsAre("warm"));
    EXPECT_THAT(notesOf("a").tags, IsEmpty());
}

TEST_F(LibraryStorage, TagsSurviveRepaintingAndThenMoving)
{
    const QString path = writeBall("a.png", Qt::red);
    tag("a", "warm");
    writeBall("a.png", Qt::blue, 80);
    EXPECT_THAT(notesOf("a").tags, ElementsAre("warm"));
    QFile::rename(path, folder() + "/b.png");
    EXPECT_THAT(notesOf("b").tags, ElementsAre("warm"));
}

TEST_F(LibraryStorage, AnUnpluggedDriveKeepsItsTagsAndItsIndex)
{
    writeBall("a.png", Qt::red);
    tag("a", "warm");
    QDir().rename(folder(), scratch.path("unplugged"));
    EXPECT_THAT(openLibrary().listing().missing, ElementsAre(folder()));
    importMatcap(scratch.write("other.png", ballPng(Qt::green)));
    tag("other", "meanwhile");
    QDir().rename(scratch.path("unplugged"), folder());
    Library library;
    library.refresh();
    EXPECT_TRUE(library.listing().files.back().description);
    EXPECT_THAT(notesOf("a").tags, ElementsAre("warm"));
}

TEST_F(LibraryStorage, TwoCopiesKeepEachOthersEdits)
{
    writeBall("a.png", Qt::red);
    Library first = openLibrary();
    Library second = openLibrary();
    const std::vector<LibraryFile> files = first.itemNamed("a").allFiles();
    first.editNotes(files, [](Notes& notes) { notes.addTags({"one"}); });
    second.editNotes(files, [](Notes& notes) { notes.addTags({"two", "ONE"}); });
    EXPECT_TRUE(first.refreshMetadata());
    EXPECT_THAT(first.itemNamed("a").notes.tags, ElementsAre("one", "two"));
}

TEST_F(LibraryStorage, DamagedMetadataIsSetAsideWithAMessage)
{
    const QByteArray damaged = readFile(fixturePath("library-v1.json")).left(200);
    putMetadata(damaged);
    resolveMatcap(writeBall("a.png", Qt::red));
    EXPECT_EQ(readFile(libraryMetadataPath()), damaged) << "only a caller that can tell the artist may move it";

    const QStringList warnings = openLibrary().takeWarnings();
    tag("clay", "new");
    const QFileInfoList aside = QFileInfo(libraryMetadataPath()).dir().entryInfoList({"library.damaged-*"});
    ASSERT_EQ(aside.size(), 1);
    EXPECT_EQ(readFile(aside[0].filePath()), damaged);
    EXPECT_THAT(warnings.join(' ').toStdString(), HasSubstr(aside[0].filePath().toStdString()));
}

TEST_F(LibraryStorage, ANewerVersionsFileIsNeverTouched)
{
    const QByteArray newer = R"({"format": "claylight-library", "version": 2, "matcaps": "changed"})";
    putMetadata(newer);
    EXPECT_THAT(openLibrary().takeWarnings().join(' ').toStdString(), HasSubstr("newer version"));
    EXPECT_THROW(tag("clay", "x"), NewerVersion);
    EXPECT_EQ(readFile(libraryMetadataPath()), newer);
}

#ifdef Q_OS_UNIX
TEST_F(LibraryStorage, AWriteThatRunsOutOfRoomLeavesTheEarlierFile)
{
    tag("clay", "kept");
    const QByteArray before = readFile(libraryMetadataPath());
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tight{4096, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &tight);
    const std::string error = errorOf([] { tag("clay", QString(8000, 'x')); });
    setrlimit(RLIMIT_FSIZE, &usual);
    std::signal(SIGXFSZ, handler);
    EXPECT_THAT(error, HasSubstr("library.json: cannot be written"));
    EXPECT_EQ(readFile(libraryMetadataPath()), before);
}
#endif

TEST_F(LibraryStorage, ADamagedImageShowsAsSuchAndStopsNothing)
{
    scratch.write("matcaps/bad.png", ballPng(Qt::red).left(90));
    writeBall("good.PNG", Qt::red);
    scratch.write("matcaps/._good.png", "resource fork");
    QFile::link(folder(), folder() + "/loop");
    Library library = openLibrary();
    EXPECT_THAT(fileNames(library.items()), ElementsAre("bad", "good"));
    EXPECT_THAT(library.itemNamed("bad").problem().toStdString(), HasSubstr("bad.png"));
    EXPECT_EQ(library.itemNamed("good").problem(), "");
}

TEST_F(LibraryStorage, TheIndexSparesUnchangedFilesAndCanBeLost)
{
    writeBall("a.png", Qt::red);
    const QString b = writeBall("b.png", Qt::green);
    const size_t builtins = openLibrary().undescribedCount();
    const auto unknown = [&] {
        Library library;
        library.refresh();
        return library.undescribedCount() - builtins;
    };
    EXPECT_EQ(unknown(), 0U);
    writeBall("a.png", Qt::blue, 70);
    EXPECT_EQ(unknown(), 1U);
    scratch.write("cache/claylight/library/index-1", readFile(libraryCacheFolder() + "/index-1").chopped(9));
    EXPECT_EQ(unknown(), 2U);
    QFile::remove(b);
    openLibrary();
    EXPECT_EQ(filesIn(libraryCacheFolder() + "/thumbnails").size(), 1);
}

TEST_F(LibraryStorage, ThumbnailsComeFromTheCacheAndAreRound)
{
    const QString path = writeBall("a.png", QColor(200, 80, 40));
    const LibraryFile file = openLibrary().itemNamed("a").file;
    QFile::remove(path);
    const QImage ball = ballPicture(loadThumbnail(file, {}, 60), 60);
    const QColor middle = ball.pixelColor(30, 34);
    EXPECT_TRUE(near(glm::vec3(middle.red(), middle.green(), middle.blue()), {200, 80, 40}, 3));
    EXPECT_EQ(ball.pixelColor(4, 4).alpha(), 0);
}

TEST_F(LibraryStorage, ImportCopiesOnceAndNeverReplaces)
{
    const QString red = scratch.write("x/a.png", ballPng(Qt::red));
    const QString copy = importMatcap(red);
    EXPECT_EQ(importMatcap(red), copy);
    importMatcap(scratch.write("y/a.png", ballPng(Qt::blue)));
    EXPECT_THROW(importMatcap(scratch.write("page.png", "<html>")), Error);
    EXPECT_THAT(filesIn(ownLibraryFolder()), ElementsAre("a 2.png", "a.png"));
    EXPECT_EQ(readFile(copy), readFile(red));
}

TEST_F(LibraryStorage, TrashTakesOnlyTheArtistsOwnFilesAndTagsReturnWithThem)
{
    const QString added = writeBall("kept.png", Qt::blue);
    const QString own = importMatcap(scratch.write("a.png", ballPng(Qt::red)));
    tag("a", "warm");
    Library library = openLibrary();
    library.trash({library.itemNamed("a").file, library.itemNamed("kept").file});
    EXPECT_TRUE(QFile::exists(added));
    EXPECT_FALSE(QFile::exists(own));

    importMatcap(scratch.write("a.png", ballPng(Qt::green)));
    EXPECT_THAT(notesOf("a").tags, IsEmpty());
    ASSERT_TRUE(QFile::rename(scratch.path("data/Trash/files/a.png"), ownLibraryFolder() + "/restored.png"));
    EXPECT_THAT(notesOf("restored").tags, ElementsAre("warm"));
}

TEST_F(LibraryStorage, ExportKeepsLayersInExrAndStaysInItsFolder)
{
    LibraryItem clay = openLibrary().itemNamed("clay");
    clay.notes.name = "../wet: clay";
    const QString exr = exportMatcap(clay, folder(), "exr");
    EXPECT_EQ(exr, folder() + "/_wet_ clay.exr");
    EXPECT_FALSE(loadMatcapFile(exr)->specular.empty());
    writeBall("a.png", QColor(200, 80, 40));
    const MatcapPtr flat = loadMatcapFile(exportMatcap(openLibrary().itemNamed("a"), folder(), "png"));
    EXPECT_EQ(flat->name, "a 2");
    EXPECT_TRUE(near(srgbFromLinear(sampleLayer(flat->diffuse, {0, -0.1f})) * 255.0f, {200, 80, 40}, 2));
}

TEST_F(LibraryStorage, ResolvingUsesTheArtistsNameAndCircle)
{
    QImage halves(64, 64, QImage::Format_RGB32);
    halves.fill(Qt::red);
    QPainter(&halves).fillRect(32, 0, 32, 64, Qt::green);
    halves.save(folder() + "/halves.png");
    Library library = openLibrary();
    library.editNotes({library.itemNamed("halves").file}, [](Notes& notes) {
        notes.name = "Grün";
        notes.ball = Ball{{0.75f, 0.5f}, {0.2f, 0.2f}};
    });
    QFile::rename(folder() + "/halves.png", folder() + "/moved.png");
    for (const QString& way : {folder() + "/moved.png", QString("GRÜN")}) {
        const MatcapPtr matcap = resolveMatcap(way);
        EXPECT_EQ(matcap->name, "Grün");
        EXPECT_TRUE(near(sampleLayer(matcap->diffuse, {-0.8f, 0}), {0, 1, 0}, 0.01f));
    }
    EXPECT_EQ(openLibrary().itemNamed("moved").appearance()->family(), ColorFamily::Green);
}

TEST_F(LibraryStorage, AMatcapThatIsInUseIsSharedUntilItsFileChanges)
{
    const MatcapPtr clay = resolveMatcap("clay");
    EXPECT_EQ(resolveMatcap("clay"), clay);
    const MatcapPtr red = resolveMatcap(writeBall("a.png", Qt::red));
    EXPECT_EQ(resolveMatcap(red->source), red);
    EXPECT_TRUE(near(sampleLayer(resolveMatcap(writeBall("a.png", Qt::blue))->diffuse, {0, 0}), {0, 0, 1}, 0.01f));
}

TEST_F(LibraryStorage, AnUnknownOrAmbiguousNameSaysSo)
{
    writeBall("x/a.png", Qt::red);
    writeBall("y/a.png", Qt::blue);
    EXPECT_THAT(errorOf([] { resolveMatcap("nothing"); }), HasSubstr("nothing: no such file"));
    EXPECT_THAT(errorOf([] { resolveMatcap("a"); }), testing::AllOf(HasSubstr("x/a.png"), HasSubstr("y/a.png")));
    EXPECT_EQ(openLibrary().itemNamed(folder() + "/y/a.png").appearance()->family(), ColorFamily::Blue);
}

TEST_F(LibraryStorage, FindsBlendersMatcapsUnderAnyVersion)
{
    const QString place = "data/blender/4.2/datafiles/studiolights/matcap";
    scratch.write(place + "/a.png", ballPng(Qt::red));
    EXPECT_THAT(blenderMatcapFolders(), testing::Contains(scratch.path(place)));
}

}  // namespace
}  // namespace claylight::test
