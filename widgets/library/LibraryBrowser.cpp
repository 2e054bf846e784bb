#include "widgets/library/LibraryBrowser.h"

#include "render/io/Json.h"
#include "widgets/PlainText.h"
#include "widgets/Pointing.h"
#include "widgets/controls/Icons.h"
#include "widgets/library/Banner.h"
#include "widgets/library/FilterBar.h"
#include "widgets/library/LibraryGrid.h"
#include "widgets/library/SelectionActions.h"

#include <QBoxLayout>
#include <QDropEvent>
#include <QLabel>
#include <QMenu>
#include <QSlider>
#include <QToolButton>

namespace claylight {
namespace {

constexpr int usualSize = 68;

/// A filter that is on must be plain to see, since it hides matcaps.
constexpr const char* flatButtons = R"(
    QToolButton[autoRaise="true"] { border: 1px solid transparent; border-radius: 4px; padding: 1px; }
    QToolButton[autoRaise="true"]:hover { background: rgba(255, 255, 255, 25); }
    QToolButton[autoRaise="true"]:focus { border-color: palette(text); }
    QToolButton[autoRaise="true"]:checked { background: palette(highlight); }
    QToolButton::menu-indicator { image: none; })";

}  // namespace

LibraryBrowser::LibraryBrowser()
    : m_addMenu(new QMenu(tr("&Add to Library"), this))
    , m_filters(new FilterBar(m_addMenu))
    , m_similarBanner(new Banner)
    , m_blenderBanner(new Banner(tr("Add")))
    , m_grid(new LibraryGrid(m_model))
    , m_actions(new SelectionActions(*m_grid, m_model))
    , m_count(plainLabel())
    , m_size(new QSlider(Qt::Horizontal))
    , m_onSculpt(new QAction(tr("Thumbnails on the Sculpt"), this))
{
    auto* top = new QVBoxLayout;
    top->setContentsMargins(6, 6, 6, 4);
    top->setSpacing(4);
    top->addWidget(m_filters);
    top->addWidget(m_similarBanner);
    auto* bottom = new QVBoxLayout;
    bottom->setContentsMargins(6, 4, 6, 4);
    bottom->setSpacing(4);
    bottom->addWidget(m_blenderBanner);
    bottom->addLayout(makeFooter());
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(top);
    column->addWidget(m_grid, 1);
    column->addLayout(bottom);
    setStyleSheet(flatButtons);
    setAcceptDrops(true);
    setFocusProxy(m_grid);
    connectParts();
    fillAddMenu();
}

LibraryBrowser::~LibraryBrowser()
{
    // The grid refers to the model, which would otherwise be destroyed first.
    delete m_grid;
}

QLayout* LibraryBrowser::makeFooter()
{
    m_count->setForegroundRole(QPalette::PlaceholderText);
    m_count->setMinimumWidth(1);
    m_size->setRange(LibraryGrid::smallestSize, LibraryGrid::largestSize);
    m_size->setSingleStep(12);
    m_size->setFixedWidth(72);
    describeControl(m_size, tr("Thumbnail size"), tr("Thumbnail size (Ctrl and the wheel)"));
    connect(m_size, &QSlider::valueChanged, m_grid, &LibraryGrid::setThumbnailSize);
    connect(m_grid, &LibraryGrid::zoomed, this,
            [this](int steps) { m_size->setValue(m_size->value() + steps * m_size->singleStep()); });
    m_size->setValue(usualSize);

    const QString tip = tr("Show each matcap on the open sculpt instead of a ball");
    QToolButton* onSculpt = iconButton(Icon::Bust, m_onSculpt->text(), tip);
    m_onSculpt->setCheckable(true);
    m_onSculpt->setIcon(onSculpt->icon());
    m_onSculpt->setIconVisibleInMenu(false);
    m_onSculpt->setToolTip(tip);
    onSculpt->setDefaultAction(m_onSculpt);

    auto* row = new QHBoxLayout;
    row->addSpacing(2);
    row->addWidget(m_count, 1);
    row->addWidget(m_size);
    row->addWidget(onSculpt);
    return row;
}

void LibraryBrowser::connectParts()
{
    connect(m_filters, &FilterBar::changed, this, &LibraryBrowser::applyQuery);
    connect(m_filters, &FilterBar::orderChosen, this, [this] { showSimilar(nullptr); });
    connect(m_filters, &FilterBar::searchFinished, this, [this] {
        m_grid->setFocus();
        if (m_grid->selectedItems().empty())
            m_grid->step(1);
    });
    connect(m_actions, &SelectionActions::similarWanted, this, [this](const LibraryItem& item) { showSimilar(&item); });
    connect(m_similarBanner, &Banner::closed, this, [this] { showSimilar(nullptr); });
    connect(m_blenderBanner, &Banner::accepted, this, [this] { Q_EMIT pathsGiven(m_model.snapshot().offered); });
    for (const auto answered : {&Banner::accepted, &Banner::closed})
        connect(m_blenderBanner, answered, this, [this] { m_blenderAnswered = true; });
    connect(m_addMenu, &QMenu::aboutToShow, this, &LibraryBrowser::fillAddMenu);

    connect(m_grid, &LibraryGrid::starClicked, this,
            [this](const LibraryItem& item) { m_actions->toggleFavorite({item}); });
    connect(&m_model, &LibraryModel::renamed, this, [this](const LibraryItem& item, const QString& name) {
        const QString given = name == item.file.stem() ? QString() : name;
        Q_EMIT m_actions->notesEdited({item}, [given](Notes& notes) { notes.name = given; });
    });
    m_grid->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(m_grid, &QWidget::customContextMenuRequested, this, [this](const QPoint& place) {
        QMenu* menu = m_grid->selectionModel()->hasSelection() ? m_actions->menu() : m_addMenu;
        menu->popup(m_grid->viewport()->mapToGlobal(place));
    });
}

void LibraryBrowser::fillAddMenu()
{
    const LibrarySnapshot& snapshot = m_model.snapshot();
    qDeleteAll(m_addMenu->findChildren<QMenu*>());
    m_addMenu->clear();
    m_addMenu->addAction(tr("&Import Matcaps…"), this, &LibraryBrowser::importWanted);
    m_addMenu->addAction(tr("Add &Folder…"), this, &LibraryBrowser::addFolderWanted);
    for (const QString& folder : snapshot.offered) {
        m_addMenu->addAction(tr("Add the Matcaps of %1").arg(plainMenuText(folderTitle(folder))), this,
                             [this, folder] { Q_EMIT pathsGiven({folder}); });
    }
    if (snapshot.folders.isEmpty())
        return;
    m_addMenu->addSeparator();
    QMenu* remove = m_addMenu->addMenu(tr("&Stop Showing Folder"));
    for (const QString& folder : snapshot.folders)
        remove->addAction(plainMenuText(folder), this, [this, folder] { Q_EMIT folderRemoved(folder); });
}

void LibraryBrowser::setSnapshot(SnapshotPtr snapshot)
{
    m_model.setSnapshot(std::move(snapshot));
    m_filters->setSnapshot(m_model.snapshot());
    updateTexts();
}

void LibraryBrowser::reveal(const QString& sourceOrFolder)
{
    if (!m_model.indexOf(sourceOrFolder).isValid())
        m_filters->reset(sourceOrFolder);
    if (const QModelIndex index = m_model.indexOf(sourceOrFolder); index.isValid()) {
        m_grid->selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect);
        m_grid->scrollTo(index, QAbstractItemView::PositionAtCenter);
    }
}

void LibraryBrowser::focusSearch()
{
    m_filters->focusSearch();
}

void LibraryBrowser::showSimilar(const LibraryItem* item)
{
    m_similarTo = item ? std::optional(*item->appearance()) : std::nullopt;
    m_similarBanner->setText(
        item ? tr("Similar to %1").arg(fontMetrics().elidedText(item->notes.name, Qt::ElideMiddle, 120)) : QString());
    // The search that found the matcap would hide most of the similar ones.
    if (item)
        m_filters->reset();
    else
        applyQuery();
}

void LibraryBrowser::applyQuery()
{
    LibraryQuery query = m_filters->query();
    query.similarTo = m_similarTo;
    m_model.setQuery(query);
    m_grid->scrollToTop();
    updateTexts();
}

void LibraryBrowser::updateTexts()
{
    const LibrarySnapshot& snapshot = m_model.snapshot();
    const auto total = int(snapshot.items.size());
    if (snapshot.unread > 0)
        m_count->setText(tr("Reading, %L1 to go").arg(snapshot.unread));
    else if (m_model.rowCount() == total)
        m_count->setText(tr("%L1 matcaps").arg(total));
    else
        m_count->setText(tr("%L1 of %L2").arg(m_model.rowCount()).arg(total));
    m_grid->setEmptyText(total == 0 ? QString() : emptyText());
    m_blenderBanner->setText(m_blenderAnswered || snapshot.offered.isEmpty() ? QString() : tr("Blender's matcaps"));
}

QString LibraryBrowser::emptyText() const
{
    const LibraryQuery& query = m_model.query();
    if (m_model.snapshot().missing.contains(query.folder))
        return tr("This folder is not there now. Its matcaps will return, with their tags, when it does.");
    if (!query.text.isEmpty() || query.color)
        return tr("No matcap matches.\nTry fewer words, or clear a filter.");
    if (query.favorites)
        return tr("No favourites here yet.\nPoint at a matcap and click its star.");
    if (query.recent)
        return tr("The matcaps that you use will appear here.");
    if (query.origin == Origin::Own)
        return tr("Drop matcap images, or a ZIP of them, here to import them. Those that you bake are kept here too.");
    return tr("There are no images in this folder or its subfolders.");
}

void LibraryBrowser::restoreSettings(const JsonReader& json)
{
    m_size->setValue(json.integer("thumbnail_size", usualSize, 1, 4096));
    m_onSculpt->setChecked(json.flag("on_sculpt", false));
    m_blenderAnswered = json.flag("blender_offered", false);
    m_filters->setOrder(json.choice("order", libraryOrderNames, LibraryOrder::Source));
}

QJsonObject LibraryBrowser::settings() const
{
    return {{"thumbnail_size", m_size->value()},
            {"on_sculpt", m_onSculpt->isChecked()},
            {"blender_offered", m_blenderAnswered},
            {"order", nameOf(libraryOrderNames, m_model.query().order)}};
}

void LibraryBrowser::dragEnterEvent(QDragEnterEvent* event)
{
    // The drop is never a move, after which the file manager would delete the original.
    event->setDropAction(Qt::CopyAction);
    event->setAccepted(!droppedFiles(*event).isEmpty());
}

void LibraryBrowser::dropEvent(QDropEvent* event)
{
    event->setDropAction(Qt::CopyAction);
    event->accept();
    Q_EMIT pathsGiven(droppedFiles(*event));
}

}  // namespace claylight
