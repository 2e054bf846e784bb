#include "widgets/library/FilterBar.h"

#include "widgets/PlainText.h"
#include "widgets/controls/Icons.h"
#include "widgets/library/ColorStrip.h"

#include <QActionGroup>
#include <QComboBox>
#include <QDir>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMenu>
#include <QRegularExpression>
#include <QToolButton>

namespace claylight {
namespace {

enum class Shelf { All, Builtin, Own, Folder, Tag };

/// A combo box entry's data: the kind of shelf, and its folder or tag.
QVariant shelfData(Shelf shelf, const QString& which = {})
{
    return QVariantList{int(shelf), which};
}

}  // namespace

FilterBar::FilterBar(QMenu* addMenu)
    : m_search(new QLineEdit)
    , m_shelf(new QComboBox)
    , m_favorites(iconButton(Icon::Star, tr("Favourites"), tr("Show only favourites")))
    , m_recent(iconButton(Icon::Clock, tr("Recent"), tr("Show the matcaps that you have used, latest first")))
    , m_orders(new QActionGroup(this))
    , m_colors(new ColorStrip)
{
    m_search->setPlaceholderText(tr("Search names and tags"));
    m_search->setClearButtonEnabled(true);
    describeControl(m_search, tr("Search"), tr("Find matcaps by any part of a name or a tag"));
    describeControl(m_shelf, tr("Source"), tr("Show one source or one tag"));
    m_shelf->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_shelf->setMinimumContentsLength(6);
    // The choices drop down as a list: a menu over the box would scroll "All matcaps" out of sight.
    m_shelf->setStyleSheet("QComboBox { combobox-popup: 0; }");
    m_shelf->setMaxVisibleItems(24);
    QToolButton* add = iconButton(Icon::Plus, tr("Add"), tr("Add matcaps or a folder of them"));
    add->setMenu(addMenu);
    add->setPopupMode(QToolButton::InstantPopup);

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setHorizontalSpacing(2);
    grid->setVerticalSpacing(5);
    grid->setColumnStretch(0, 1);
    grid->addWidget(m_search, 0, 0, 1, 3);
    grid->addWidget(add, 0, 3);
    grid->addWidget(m_shelf, 1, 0);
    grid->addWidget(m_favorites, 1, 1);
    grid->addWidget(m_recent, 1, 2);
    grid->addWidget(makeOrderButton(), 1, 3);
    grid->addWidget(m_colors, 2, 0, 1, 4);

    for (QToolButton* toggle : {m_favorites, m_recent}) {
        toggle->setCheckable(true);
        connect(toggle, &QToolButton::clicked, this, &FilterBar::changed);
    }
    connect(m_search, &QLineEdit::textEdited, this, &FilterBar::changed);
    connect(m_shelf, &QComboBox::currentIndexChanged, this, &FilterBar::changed);
    connect(m_colors, &ColorStrip::changed, this, &FilterBar::changed);
    setSnapshot({});
}

QToolButton* FilterBar::makeOrderButton()
{
    auto* menu = new QMenu(this);
    for (const auto& [order, text] : {std::pair{LibraryOrder::Source, tr("By Source")},
                                      {LibraryOrder::Name, tr("By Name")},
                                      {LibraryOrder::Date, tr("By Date, Newest First")},
                                      {LibraryOrder::Hue, tr("By Hue")},
                                      {LibraryOrder::Brightness, tr("By Brightness")}}) {
        QAction* action = m_orders->addAction(menu->addAction(text));
        action->setCheckable(true);
        action->setChecked(order == LibraryOrder::Source);
        action->setData(int(order));
    }
    connect(m_orders, &QActionGroup::triggered, this, [this] {
        m_recent->setChecked(false);
        Q_EMIT orderChosen();
    });
    QToolButton* button = iconButton(Icon::Sort, tr("Sort"), tr("Sort by source, name, date, hue or brightness"));
    button->setMenu(menu);
    button->setPopupMode(QToolButton::InstantPopup);
    return button;
}

LibraryQuery FilterBar::query() const
{
    LibraryQuery query;
    query.text = m_search->text();
    query.favorites = m_favorites->isChecked();
    query.recent = m_recent->isChecked();
    query.color = m_colors->color();
    query.order = LibraryOrder(m_orders->checkedAction()->data().toInt());
    const QVariantList chosen = m_shelf->currentData().toList();
    const auto shelf = Shelf(chosen.value(0).toInt());
    if (shelf == Shelf::Builtin || shelf == Shelf::Own)
        query.origin = shelf == Shelf::Builtin ? Origin::Builtin : Origin::Own;
    (shelf == Shelf::Folder ? query.folder : query.tag) = chosen.value(1).toString();
    return query;
}

void FilterBar::setSnapshot(const LibrarySnapshot& snapshot)
{
    const QList<QStringList> shelves{snapshot.folders, snapshot.missing, snapshot.tags};
    if (std::exchange(m_shelved, shelves) == shelves)
        return;
    const QVariant chosen = m_shelf->currentData();
    QSignalBlocker quiet(m_shelf);
    m_shelf->clear();
    m_shelf->addItem(tr("All matcaps"), shelfData(Shelf::All));
    m_shelf->addItem(tr("Built-in"), shelfData(Shelf::Builtin));
    m_shelf->addItem(tr("My library"), shelfData(Shelf::Own));
    for (const QString& folder : snapshot.folders) {
        const QString title = folderTitle(folder);
        m_shelf->addItem(snapshot.missing.contains(folder) ? tr("%1 (not there)").arg(title) : title,
                         shelfData(Shelf::Folder, folder));
        m_shelf->setItemData(m_shelf->count() - 1, plainToolTip(QDir::toNativeSeparators(folder)), Qt::ToolTipRole);
    }
    if (!snapshot.tags.isEmpty())
        m_shelf->insertSeparator(m_shelf->count());
    for (const QString& tag : snapshot.tags)
        m_shelf->addItem("# " + tag, shelfData(Shelf::Tag, tag));
    m_shelf->setCurrentIndex(std::max(0, m_shelf->findData(chosen)));
    quiet.unblock();
    if (m_shelf->currentData() != chosen)
        Q_EMIT changed();
}

void FilterBar::setOrder(LibraryOrder order)
{
    for (QAction* action : m_orders->actions()) {
        if (action->data() == int(order))
            action->trigger();
    }
}

void FilterBar::reset(const QString& folder)
{
    m_search->clear();
    m_favorites->setChecked(false);
    m_recent->setChecked(false);
    m_colors->clear();
    m_shelf->setCurrentIndex(std::max(0, m_shelf->findData(shelfData(Shelf::Folder, folder))));
    Q_EMIT changed();
}

void FilterBar::focusSearch()
{
    m_search->setFocus();
    m_search->selectAll();
}

void FilterBar::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Escape) {
        reset();
        // Or the window's one-key shortcuts would type into the field.
        m_search->clearFocus();
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter || event->key() == Qt::Key_Down) {
        Q_EMIT searchFinished();
    } else {
        QWidget::keyPressEvent(event);
    }
}

QString folderTitle(const QString& folder)
{
    // Every Blender version's folder is called "matcap".
    static const QRegularExpression blenders(R"((\d+\.\d+)?/datafiles/studiolights/matcap$)");
    const QRegularExpressionMatch match = blenders.match(folder);
    if (match.hasMatch())
        return ("Blender " + match.captured(1)).trimmed();
    return folder.endsWith('/') ? folder : folder.section('/', -1);
}

}  // namespace claylight
