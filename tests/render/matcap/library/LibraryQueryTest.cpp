#include "render/matcap/library/LibraryQuery.h"
#include "tests/support/LibraryFixture.h"

#include <QDateTime>
#include <QImage>

namespace claylight::test {
namespace {

using testing::ElementsAre;

class LibraryFinding : public LibraryFixture {
protected:
    LibraryFinding() { openLibrary().addFolder(folder()); }

    QStringList find() const
    {
        const std::vector<LibraryItem> items = openLibrary().items();
        std::vector<LibraryItem> found;
        for (const size_t place : findItems(items, query))
            found.push_back(items[place]);
        return fileNames(found);
    }

    LibraryQuery query;
};

TEST(LibrarySearch, SeesNoCaseAccentWidthOrKana)
{
    for (const auto& [typed, name] : std::vector<std::pair<QString, QString>>{{"GLÜH", "Rotglu\u0308hend"},
                                                                              {"creme", "Café Crème"},
                                                                              {"WEISS", "weiß"},
                                                                              {"глина", "ГЛИНА"},
                                                                              {"πηλος", "ΠΗΛΌΣ"},
                                                                              {"kırmızı", "KIRMIZI"},
                                                                              {"めたる", "ﾒﾀﾙ"},
                                                                              {"red wax", "Red_Wax"},
                                                                              {"粘土", "赤い粘土"}})
        EXPECT_TRUE(foldForSearch(name).contains(foldForSearch(typed))) << name.toStdString();
    EXPECT_NE(foldForSearch("कुल"), foldForSearch("कल"));
}

TEST_F(LibraryFinding, EveryWordMustBeInANameOrATag)
{
    writeBall("old_bronze.png", Qt::red);
    writeBall("new_bronze.png", Qt::green);
    Library library = openLibrary();
    library.editNotes({library.itemNamed("old_bronze").file}, [](Notes& notes) { notes.addTags({"Statue"}); });
    query.text = "BRON";
    EXPECT_THAT(find(), ElementsAre("new_bronze", "old_bronze"));
    query.text = " stat  bronze";
    EXPECT_THAT(find(), ElementsAre("old_bronze"));
}

TEST_F(LibraryFinding, SortsByNameDateHueAndBrightness)
{
    int day = 0;
    for (const auto& [name, color] :
         {std::pair{"b10.png", Qt::red}, {"B9.png", Qt::blue}, {"a.png", Qt::green}, {"c.png", Qt::white}}) {
        QFile file(writeBall(name, color));
        file.open(QIODevice::ReadOnly);
        file.setFileTime(QDate(2020, 1, ++day).startOfDay(), QFile::FileModificationTime);
    }
    query.order = LibraryOrder::Name;
    EXPECT_THAT(find(), ElementsAre("a", "B9", "b10", "c"));
    query.order = LibraryOrder::Date;
    EXPECT_THAT(find(), ElementsAre("c", "a", "B9", "b10"));
    query.order = LibraryOrder::Hue;
    EXPECT_THAT(find(), ElementsAre("b10", "a", "B9", "c"));
    query.order = LibraryOrder::Brightness;
    EXPECT_THAT(find(), ElementsAre("c", "a", "b10", "B9"));
}

TEST_F(LibraryFinding, FiltersByTheColourThatPeopleWouldName)
{
    const std::vector<std::pair<QString, ColorFamily>> named{
        {"firebrick", ColorFamily::Red},  {"saddlebrown", ColorFamily::Orange}, {"gold", ColorFamily::Yellow},
        {"seagreen", ColorFamily::Green}, {"steelblue", ColorFamily::Blue},     {"orchid", ColorFamily::Purple},
        {"ivory", ColorFamily::White},    {"gray", ColorFamily::Gray},          {"#282828", ColorFamily::Black}};
    for (const auto& [name, family] : named)
        writeBall(name + ".png", QColor(name));
    for (const auto& [name, family] : named) {
        query.color = family;
        EXPECT_THAT(find(), ElementsAre(name));
    }
}

TEST_F(LibraryFinding, SimilarPutsColourBeforeTheHighlightsPlace)
{
    writeBall("a-blue.png", QColor(40, 60, 200));
    writeBall("b-orange.png", QColor(210, 120, 40));
    writeBall("c-relit.png", QColor(200, 40, 40), 64, 1);
    writeBall("d-model.png", QColor(200, 40, 40));
    query.similarTo = *openLibrary().itemNamed("d-model").appearance();
    EXPECT_THAT(find(), ElementsAre("d-model", "c-relit", "b-orange", "a-blue"));
}

TEST_F(LibraryFinding, CopiesAreShownOnceAsTheLargestWithAllTheirTags)
{
    writeBall("64/3E2335-64px.png", Qt::darkRed, 64);
    Library library = openLibrary();
    library.editNotes({library.itemNamed("3E2335-64px").file}, [](Notes& notes) { notes.addTags({"early"}); });
    const QString largest = writeBall("3E2335.png", Qt::darkRed, 512);
    QImage(largest).scaled(128, 128, Qt::KeepAspectRatio, Qt::SmoothTransformation).save(folder() + "/3E2335_128.jpg");
    writeBall("unrelated name.png", Qt::darkRed, 256);
    QFile::copy(largest, folder() + "/3E2335 (copy).png");
    EXPECT_THAT(find(), ElementsAre("3E2335"));
    const LibraryItem item = openLibrary().itemNamed("3E2335-64px");
    EXPECT_EQ(item.file.source, largest);
    EXPECT_EQ(item.copies.size(), 4U);
    EXPECT_THAT(item.notes.tags, ElementsAre("early"));
}

TEST_F(LibraryFinding, CloseVariationsAreNotTakenForCopies)
{
    writeBall("clay-01.png", QColor(150, 100, 80), 128);
    writeBall("clay-02.png", QColor(151, 100, 80), 128);
    writeBall("lighter.png", QColor(156, 104, 84), 96);
    writeBall("relit.png", QColor(150, 100, 80), 64, 1);
    EXPECT_EQ(find().size(), 4);
}

}  // namespace
}  // namespace claylight::test
