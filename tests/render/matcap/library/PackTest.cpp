#include "render/matcap/library/Pack.h"
#include "render/matcap/library/LibraryFolders.h"
#include "tests/support/LibraryFixture.h"
#include "tests/support/Zips.h"

#include "render/matcap/library/LibraryQuery.h"

#include <QColor>
#include <QDir>

namespace claylight::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class Packs : public LibraryFixture { };

TEST_F(Packs, AnotherLibraryTakesOneInWholeAndOnlyOnce)
{
    const QString first = writeBall("one.png", Qt::red);
    writeBall("metal/two.png", Qt::blue);
    Library library = openLibrary();
    library.addFolder(folder());
    const Notes given{
        "Röd <b>/wax", {"skin", "a, b"}, true, "A studio", "CC BY 4.0", 5, Ball{{0.5f, 0.4f}, {0.3f, 0.3f}}};
    library.editNotes({library.itemNamed("one").file}, [&](Notes& notes) { notes = given; });
    library.editNotes({library.itemNamed("two").file}, [&](Notes& notes) { notes.name = "röd <B>/wax"; });
    const QString pack = scratch.path("pack.zip");
    exportPack({library.itemNamed("one.png"), library.itemNamed("two.png"), library.itemNamed("jade")}, pack);
    EXPECT_EQ(isMatcapPack(pack), IsPack::Yes);

    const PrivateLibrary other;
    const ImportedPack imported = importPack(pack);
    EXPECT_THAT(imported.failures, IsEmpty());
    ASSERT_EQ(imported.paths.size(), 3);
    EXPECT_EQ(readFile(imported.paths[0]), readFile(first));
    Notes shared = given;
    shared.favorite = false;
    shared.lastUsed = 0;
    EXPECT_EQ(notesOf(imported.paths[0]), shared);
    EXPECT_THAT(notesOf(imported.paths[1]).tags, ElementsAre("metal"));
    EXPECT_EQ(openLibrary().itemNamed(imported.paths[2]).layers, 2);
    EXPECT_EQ(importPack(pack).paths, imported.paths);
}

TEST_F(Packs, AStrangersZipKeepsItsFoldersAsTagsAndItsLicence)
{
    const QString zip = scratch.write("Gems.zip", zipOf({{"green/512/emerald.png", ballPng(Qt::green)},
                                                         {"../../ruby.png", ballPng(Qt::red)},
                                                         {"cut.png", ballPng(Qt::blue).left(80)},
                                                         {"__MACOSX/._ruby.png", "x"},
                                                         {"Licence.pdf", "Terms"},
                                                         {"LICENSE", "Use freely."}}));
    const ImportedPack imported = importPack(zip);
    EXPECT_THAT(imported.paths,
                ElementsAre(ownLibraryFolder() + "/Gems/green/512/emerald.png", ownLibraryFolder() + "/Gems/ruby.png"));
    EXPECT_THAT(imported.failures.join('\n').toStdString(), HasSubstr("Gems.zip/cut.png"));
    const std::vector<LibraryItem> items = openLibrary().items();
    const std::vector<size_t> found =
        findItems(items, {.text = "gems", .tag = "GREEN", .origin = {}, .folder = {}, .color = {}, .similarTo = {}});
    ASSERT_EQ(found.size(), 1u);
    EXPECT_THAT(items[found[0]].folderTags, ElementsAre("Gems", "green"));
    EXPECT_EQ(readFile(ownLibraryFolder() + "/Gems/LICENSE.txt"), "Use freely.");
    EXPECT_EQ(readFile(ownLibraryFolder() + "/Gems/Licence.pdf"), "Terms");
    for (const auto& [beside, answer] : {std::pair{"a.obj", IsPack::No}, {"a.blend", IsPack::Perhaps}})
        EXPECT_EQ(isMatcapPack(scratch.write("scan.zip", zipOf({{beside, "v 0 0 0"}, {"a.png", ballPng(Qt::red)}}))),
                  answer);
}

TEST_F(Packs, TheFirstVersionOpensWholeAndANewerOneIsRefused)
{
    const QByteArray list = readFile(fixturePath("pack-v1.json"));
    const auto packOf = [&](const QByteArray& json) {
        return scratch.write("a.zip", zipOf({{"wax.png", ballPng(Qt::red)}, {"claylight-pack.json", json}}));
    };
    EXPECT_THROW(importPack(packOf(QByteArray(list).replace("\"version\": 1", "\"version\": 2"))), NewerVersion);
    EXPECT_THAT(fileNames(openLibrary().items()), IsEmpty());
    EXPECT_THAT(importPack(packOf(QByteArray(list).replace("wax.png", "gone.png"))).failures.join(' ').toStdString(),
                HasSubstr("gone.png"));
    EXPECT_THAT(importPack(packOf(list)).failures, IsEmpty());
    EXPECT_EQ(notesOf("wax.png"), (Notes{"Sealing wax",
                                         {"red", "wax"},
                                         false,
                                         "The Claylight project",
                                         "CC0",
                                         0,
                                         Ball{{0.5f, 0.25f}, {0.125f, 0.375f}}}));
}

}  // namespace
}  // namespace claylight::test
