#include "widgets/viewport/ViewList.h"

#include "widgets/PlainText.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/Icons.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QPushButton>
#include <QToolButton>
#include <QTreeWidget>

namespace claylight {

QKeySequence shortcutOf(const SavedView& view)
{
    return view.key == 0 ? QKeySequence() : QKeySequence(Qt::ALT | Qt::Key(Qt::Key_0 + view.key));
}

ViewList::ViewList()
    : m_list(new QTreeWidget)
{
    m_list->setColumnCount(2);
    m_list->setHeaderHidden(true);
    m_list->setRootIsDecorated(false);
    m_list->setFrameShape(QFrame::NoFrame);
    m_list->setEditTriggers(QAbstractItemView::NoEditTriggers);
    m_list->header()->setStretchLastSection(false);
    m_list->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    m_list->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    describeControl(m_list, tr("Saved views"), tr("Click to look from there, double-click to rename"));
    QPushButton* add = pushButton(tr("Save This View"), tr("Keep the camera as it is now, under a name and a key"));
    QToolButton* update =
        iconButton(Icon::Camera, tr("Update view"), tr("Put the present camera into the chosen view"));
    QToolButton* remove = iconButton(Icon::Minus, tr("Delete view"), tr("Delete the chosen view"));
    m_needSelection = {m_list, update, remove};

    auto* buttons = new QHBoxLayout;
    buttons->setSpacing(2);
    buttons->addWidget(add, 1);
    buttons->addWidget(update);
    buttons->addWidget(remove);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(m_list);
    column->addLayout(buttons);

    const auto current = [this] { return size_t(std::max(0, m_list->currentIndex().row())); };
    connect(add, &QPushButton::clicked, this, &ViewList::addWanted);
    connect(update, &QToolButton::clicked, this, [=, this] { Q_EMIT updateWanted(current()); });
    connect(remove, &QToolButton::clicked, this, [=, this] { Q_EMIT removeWanted(current()); });
    connect(m_list, &QTreeWidget::clicked, this, [=, this] { Q_EMIT chosen(current()); });
    connect(m_list, &QTreeWidget::doubleClicked, this, [=, this] { rename(current()); });
    connect(m_list, &QTreeWidget::itemChanged, this, [this](QTreeWidgetItem* item) {
        const auto index = size_t(m_list->indexOfTopLevelItem(item));
        if (const QString name = item->text(0).simplified(); name.isEmpty())
            setViews(m_views);
        else
            Q_EMIT renamed(index, name);
    });
    setViews({});
}

void ViewList::setViews(const std::vector<SavedView>& views)
{
    m_views = views;
    const QSignalBlocker quiet(m_list);
    const auto count = int(views.size());
    while (m_list->topLevelItemCount() > count)
        delete m_list->takeTopLevelItem(count);
    for (int row = 0; row < count; ++row) {
        QTreeWidgetItem* item =
            row < m_list->topLevelItemCount() ? m_list->topLevelItem(row) : new QTreeWidgetItem(m_list);
        item->setFlags(item->flags() | Qt::ItemIsEditable);
        item->setText(0, views[size_t(row)].name);
        item->setText(1, shortcutOf(views[size_t(row)]).toString(QKeySequence::NativeText));
        item->setForeground(1, palette().placeholderText());
    }
    if (count > 0 && m_list->selectedItems().isEmpty())
        m_list->setCurrentItem(m_list->topLevelItem(count - 1));
    m_list->setFixedHeight(std::min(count, 6) * std::max(m_list->sizeHintForRow(0), 0) + 2);
    for (QWidget* control : m_needSelection)
        control->setVisible(count > 0);
}

void ViewList::select(size_t index)
{
    m_list->setCurrentItem(m_list->topLevelItem(int(index)));
}

void ViewList::rename(size_t index)
{
    select(index);
    m_list->editItem(m_list->currentItem(), 0);
}

}  // namespace claylight
