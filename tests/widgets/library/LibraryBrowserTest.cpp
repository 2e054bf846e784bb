#include "widgets/library/LibraryBrowser.h"
#include "tests/support/LibraryFixture.h"
#include "widgets/library/CircleDialog.h"
#include "widgets/library/DetailsDialog.h"
#include "widgets/library/LibraryGrid.h"
#include "widgets/library/SelectionActions.h"
#include "widgets/library/ThumbnailLoader.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QSignalSpy>
#include <QTest>

#include <random>

namespace claylight::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

std::shared_ptr<LibrarySnapshot> madeUpSnapshot(int count, std::mt19937& random)
{
    std::vector<LibraryFile> files;
    for (int i = 0; i < count; ++i) {
        if (random() % 4 != 0)
            files.push_back(
                {QString("/nowhere/%1.png").arg(i), Origin::Added, "/nowhere", 1, qint64(random()), {}, {}});
    }
    auto snapshot = std::make_shared<LibrarySnapshot>();
    snapshot->items = gatherItems(files, {});
    return snapshot;
}

TEST(LibraryModel, StaysSoundAndKeepsItsIndexesThroughAnyChange)
{
    LibraryModel model;
    const QAbstractItemModelTester tester(&model, QAbstractItemModelTester::FailureReportingMode::Fatal);
    const QSignalSpy resets(&model, &QAbstractItemModel::modelReset);
    std::mt19937 random(1);
    for (int round = 0; round < 200; ++round) {
        const QPersistentModelIndex held = model.index(model.rowCount() / 2);
        const QString source = held.isValid() ? model.item(held.row()).file.source : QString();
        LibraryQuery query;
        query.text = random() % 2 ? QString::number(random() % 10) : QString();
        query.order = random() % 2 ? LibraryOrder::Date : LibraryOrder::Name;
        if (random() % 2)
            model.setSnapshot(madeUpSnapshot(int(random() % 40), random));
        else
            model.setQuery(query);

        ASSERT_EQ(held, model.indexOf(source));
        const std::vector<size_t> expected = findItems(model.snapshot().items, model.query());
        ASSERT_EQ(size_t(model.rowCount()), expected.size());
        for (size_t row = 0; row < expected.size(); ++row)
            ASSERT_EQ(&model.item(int(row)), &model.snapshot().items[expected[row]]);
    }
    EXPECT_EQ(resets.count(), 0);
}

/// The real widget over a real library of four files, whose edits are applied at once.
class Browser : public LibraryFixture {
protected:
    Browser()
    {
        writeBall("amber.png", QColor(220, 130, 30));
        writeBall("blue.png", QColor(30, 60, 220));
        scratch.write("matcaps/broken.png", "<html>");
        writeBall("cherry.png", QColor(220, 20, 30));
        openLibrary().addFolder(folder());
        publish();
        QObject::connect(&browser.selectionActions(), &SelectionActions::notesEdited, [this](auto items, auto change) {
            for (const LibraryItem& item : items)
                openLibrary().editNotes(item.allFiles(), change);
            publish();
        });
        QObject::connect(&grid, &LibraryGrid::picked, [this](const QString& path) { picks << path.section('/', -1); });
        browser.resize(250, 600);
        browser.show();
        browser.activateWindow();
        EXPECT_TRUE(QTest::qWaitForWindowActive(&browser));
    }

    void publish()
    {
        auto snapshot = std::make_shared<LibrarySnapshot>();
        snapshot->items = openLibrary().items();
        std::erase_if(snapshot->items, [](const LibraryItem& item) { return item.file.origin == Origin::Builtin; });
        snapshot->folders = QStringList{folder()};
        browser.setSnapshot(snapshot);
    }

    QStringList shown() const
    {
        QStringList names;
        for (int row = 0; row < browser.model().rowCount(); ++row)
            names << browser.model().index(row).data().toString();
        return names;
    }

    template <typename Widget = QWidget>
    Widget* control(const QString& name) const
    {
        for (Widget* widget : browser.findChildren<Widget*>()) {
            if (widget->accessibleName() == name)
                return widget;
        }
        throw Error("no control is called " + name);
    }

    QAction* action(const QString& text) const
    {
        for (QAction* candidate : browser.selectionActions().menu()->actions()) {
            if (candidate->text().remove('&').startsWith(text))
                return candidate;
        }
        throw Error("no action is called " + text);
    }

    QRect cell(int row) const { return grid.visualRect(browser.model().index(row)); }
    void click(int row, Qt::KeyboardModifiers keys = {}) const
    {
        QTest::mouseClick(grid.viewport(), Qt::LeftButton, keys, cell(row).center());
    }
    bool comesToShow(int row, const QColor& color) const
    {
        return QTest::qWaitFor([&] {
            const QImage picture = grid.viewport()->grab(cell(row)).toImage();
            const QColor seen = picture.pixelColor(picture.rect().center());
            return bool(near(glm::vec3(seen.red(), seen.green(), seen.blue()),
                             glm::vec3(color.red(), color.green(), color.blue()), 8));
        });
    }

    LibraryBrowser browser;
    LibraryGrid& grid = browser.grid();
    QStringList picks;
};

TEST_F(Browser, HoveringPreviewsAndOnlyAPlainClickApplies)
{
    const QSignalSpy hovers(&grid, &LibraryGrid::hovered);
    QMouseEvent move(QEvent::MouseMove, cell(1).center(), QPointF(), Qt::NoButton, Qt::NoButton, {});
    QApplication::sendEvent(grid.viewport(), &move);
    EXPECT_EQ(hovers.last().first().toString(), folder() + "/blue.png");
    QEvent leave(QEvent::Leave);
    QApplication::sendEvent(grid.viewport(), &leave);
    EXPECT_EQ(hovers.last().first().toString(), "");
    click(1);
    click(3, Qt::ControlModifier);
    EXPECT_THAT(picks, ElementsAre("blue.png"));
}

TEST_F(Browser, KeysStepRoundTheEndsAndPastDamage)
{
    click(1);
    for (const Qt::Key key : {Qt::Key_Right, Qt::Key_Right, Qt::Key_Left})
        QTest::keyClick(&grid, key);
    EXPECT_THAT(picks, ElementsAre("blue.png", "cherry.png", "amber.png", "cherry.png"));
}

TEST_F(Browser, TypingFiltersEnterAppliesAndEscapeClears)
{
    QTest::keyClicks(control("Search"), "ER");
    EXPECT_THAT(shown(), ElementsAre("amber", "cherry"));
    EXPECT_THAT(picks, IsEmpty());
    QTest::keyClick(control("Search"), Qt::Key_Return);
    EXPECT_THAT(picks, ElementsAre("amber.png"));
    QTest::keyClick(control("Search"), Qt::Key_Escape);
    EXPECT_EQ(shown().size(), 4);
}

TEST_F(Browser, FiltersByStarColourAndSource)
{
    QTest::mouseClick(grid.viewport(), Qt::LeftButton, {}, cell(1).topRight() + QPoint(-11, 10));
    EXPECT_THAT(picks, IsEmpty());
    QTest::mouseClick(control("Favourites"), Qt::LeftButton);
    EXPECT_THAT(shown(), ElementsAre("blue"));
    QTest::mouseClick(control("Favourites"), Qt::LeftButton);
    QTest::mouseClick(control("Red"), Qt::LeftButton);
    EXPECT_THAT(shown(), ElementsAre("cherry"));
    QTest::mouseClick(control("Red"), Qt::LeftButton);
    control<QComboBox>("Source")->setCurrentText("My library");
    EXPECT_THAT(shown(), IsEmpty());
    control<QComboBox>("Source")->setCurrentText("matcaps");
    EXPECT_EQ(shown().size(), 4);
}

TEST_F(Browser, SimilarRanksEverythingByLikeness)
{
    QTest::keyClicks(control("Search"), "cherry");
    click(0);
    action("Similar")->trigger();
    EXPECT_THAT(shown(), ElementsAre("cherry", "amber", "blue", "broken"));
}

TEST_F(Browser, TagsSeveralAtOnceAndKeepsWhatOnlySomeHave)
{
    const auto type = [&](const char* tags, const char* author) {
        action("Tags and Details")->trigger();
        auto* dialog = browser.findChildren<DetailsDialog*>().last();
        QTest::keyClicks(dialog->findChildren<QLineEdit*>()[0], tags);
        QTest::keyClicks(dialog->findChildren<QLineEdit*>()[1], author);
        dialog->accept();
    };
    click(0);
    type("resin", "Me");
    click(3, Qt::ControlModifier);
    type("warm, for faces", "");
    EXPECT_THAT(notesOf("amber").tags, ElementsAre("resin", "warm", "for faces"));
    EXPECT_EQ(notesOf("amber").author, "Me");
    EXPECT_THAT(notesOf("cherry").tags, ElementsAre("warm", "for faces"));
    EXPECT_EQ(grid.selectedItems().size(), 2U);
}

TEST_F(Browser, RenamesInPlaceWithoutTouchingTheFile)
{
    click(0);
    QTest::keyClick(&grid, Qt::Key_F2);
    auto* editor = grid.findChild<QLineEdit*>();
    ASSERT_TRUE(editor);
    QTest::keyClicks(editor, "<b>Zest");
    publish();
    QTest::keyClick(editor, Qt::Key_Return);
    EXPECT_TRUE(QTest::qWaitFor([&] { return shown().contains("<b>Zest"); }));
    EXPECT_EQ(openLibrary().itemNamed("<b>zest").file.source, folder() + "/amber.png");
    EXPECT_TRUE(grid.currentIndex().data(Qt::ToolTipRole).toString().contains("&lt;b&gt;Zest"));
}

TEST_F(Browser, OffersOnlyWhatFitsTheSelection)
{
    click(0);
    EXPECT_TRUE(action("Use for Specular")->isEnabled());
    EXPECT_FALSE(action("Move to Trash")->isEnabled()) << "it is in an added folder";
    EXPECT_FALSE(action("Edit Recipe")->isEnabled());
    click(2);
    EXPECT_FALSE(action("Export as EXR")->isEnabled());
    EXPECT_TRUE(action("Show in Folder")->isEnabled());
}

TEST_F(Browser, ShowsBallsOrTheSculpt)
{
    EXPECT_TRUE(comesToShow(1, QColor(30, 60, 220)));
    // A flat wall that faces the highlight, which ballPng puts at this point of the disc.
    grid.setSurface(std::make_shared<Image>(16, 16, glm::vec4(-0.44f * 0.416f, 0.44f * 0.909f, 0.9f, 1)));
    EXPECT_TRUE(
        QTest::qWaitFor([&] { return grid.viewport()->grab(cell(1)).toImage().pixelColor(20, 20).red() > 200; }));
}

TEST_F(Browser, LoadsOnlyThumbnailsNearTheScreen)
{
    std::mt19937 random(1);
    browser.setSnapshot(madeUpSnapshot(6000, random));
    const LibraryModel& model = browser.model();
    const auto isLoaded = [&](int row) { return grid.thumbnails().picture(model.item(row)) != nullptr; };
    grid.scrollToBottom();
    EXPECT_TRUE(QTest::qWaitFor([&] { return isLoaded(model.rowCount() - 1); }));
    int loaded = 0;
    for (int row = 0; row < model.rowCount(); ++row)
        loaded += isLoaded(row);
    EXPECT_LT(loaded, 100);
}

TEST_F(Browser, KeepsItsPlaceWhenTheCurrentMatcapGoes)
{
    std::mt19937 random(1);
    const auto before = madeUpSnapshot(300, random);
    browser.setSnapshot(before);
    click(1);
    const auto after = std::make_shared<LibrarySnapshot>(*before);
    after->items.erase(after->items.begin() + 1);
    browser.setSnapshot(after);
    QApplication::processEvents();
    EXPECT_EQ(cell(0).top(), 0);
    EXPECT_THAT(grid.selectedItems(), IsEmpty());
}

TEST(CircleDialog, DraggingMovesAndResizesToATrueCircleAndAutomaticForgets)
{
    const Ball found{{0.5f, 0.5f}, {0.2f, 0.3f}};
    CircleDialog dialog(QImage(200, 100, QImage::Format_Mono), found, {});
    dialog.show();
    auto* editor = dialog.findChild<CircleEditor*>();
    const auto drag = [&](const glm::vec2& from, const glm::vec2& to) {
        QTest::mousePress(editor, Qt::LeftButton, {}, editor->placeOf(from).toPoint());
        QTest::mouseMove(editor, editor->placeOf(to).toPoint());
        QTest::mouseRelease(editor, Qt::LeftButton, {}, editor->placeOf(to).toPoint());
    };
    drag({0.5f, 0.5f}, {0.3f, 0.5f});
    drag({0.5f, 0.5f}, {0.4f, 0.5f});
    ASSERT_TRUE(dialog.ball());
    EXPECT_TRUE(near({dialog.ball()->center, 0}, {0.3f, 0.5f, 0}, 0.01f));
    EXPECT_TRUE(near({dialog.ball()->radius, 0}, {0.1f, 0.2f, 0}, 0.01f));
    for (QPushButton* button : dialog.findChildren<QPushButton*>()) {
        if (button->text() == "Automatic")
            button->click();
    }
    EXPECT_FALSE(dialog.ball());
}

}  // namespace
}  // namespace claylight::test
