#include "widgets/layers/LayerList.h"

#include "widgets/PlainText.h"

#include <QApplication>
#include <QMouseEvent>

#include <algorithm>

namespace claylight {

LayerList::LayerList()
    : m_dropLine(new QWidget(viewport()))
{
    setObjectName("layers");
    describeControl(this, tr("Layer stack"), {});
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollMode(ScrollPerPixel);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    m_dropLine->setAutoFillBackground(true);
    m_dropLine->setBackgroundRole(QPalette::Text);
    m_dropLine->hide();
    // The current row also changes when the list gets the focus, which is no choice.
    connect(this, &QListWidget::itemSelectionChanged, this, [this] {
        if (!selectedItems().isEmpty())
            Q_EMIT chosen(rowAt(row(selectedItems().first())).state().id);
    });
    connect(this, &QListWidget::itemDoubleClicked, this, &LayerList::opened);
}

LayerRow& LayerList::rowAt(int row) const
{
    return *static_cast<LayerRow*>(itemWidget(item(row)));
}

void LayerList::insertRow(int place)
{
    auto* row = new LayerRow;
    insertItem(place, QString());
    setItemWidget(item(place), row);
    connect(row, &LayerRow::visibilityChosen, this,
            [this, row](bool visible) { Q_EMIT visibilityChosen(row->state().id, visible); });
    connect(row, &LayerRow::soloChosen, this, [this, row](bool solo) { Q_EMIT soloChosen(row->state().id, solo); });
    connect(row, &LayerRow::renamed, this, [this, row](const QString& name) { Q_EMIT renamed(row->state().id, name); });
    connect(row, &LayerRow::shapeEdited, this,
            [this, row](const LayerShape& shape) { Q_EMIT shapeEdited(row->state().id, shape); });
    connect(row, &LayerRow::shapeFinished, this, &LayerList::shapeFinished);
}

void LayerList::setRows(const std::vector<LayerRowState>& rows, LayerId chosen)
{
    // A layer keeps its row, which may be in the middle of a drag or of sending a signal.
    const QSignalBlocker quiet(this);
    for (int row = count() - 1; row >= 0; --row) {
        if (std::ranges::count(rows, rowAt(row).state().id, &LayerRowState::id) == 0)
            delete takeItem(row);
    }
    int current = -1;
    for (int row = 0; row < int(rows.size()); ++row) {
        const LayerRowState& state = rows.rbegin()[row];
        int found = row;
        while (found < count() && rowAt(found).state().id != state.id)
            ++found;
        if (found == count())
            insertRow(row);
        else if (found != row)
            model()->moveRow({}, found, {}, row);
        const bool isLayer = state.id != LayerId{};
        if (rowAt(row).state() != state) {
            rowAt(row).setState(state);
            rowAt(row).setThumbnail(m_thumbnails[state.id]);
            item(row)->setSizeHint({1, rowAt(row).sizeHint().height()});
            item(row)->setData(Qt::AccessibleTextRole, state.name);
            item(row)->setFlags(isLayer && state.exists ? Qt::ItemIsEnabled | Qt::ItemIsSelectable : Qt::NoItemFlags);
        }
        current = isLayer && state.id == chosen ? row : current;
    }
    if (current < 0)
        clearSelection();
    else if (current != currentRow() || !item(current)->isSelected())
        setCurrentRow(current, QItemSelectionModel::ClearAndSelect);
}

void LayerList::setThumbnails(const std::map<LayerId, QImage>& thumbnails)
{
    m_thumbnails = thumbnails;
    for (int row = 0; row < count(); ++row)
        rowAt(row).setThumbnail(m_thumbnails[rowAt(row).state().id]);
}

void LayerList::startRenaming()
{
    if (!selectedItems().isEmpty())
        rowAt(currentRow()).startRenaming();
}

int LayerList::gapAt(int y) const
{
    int gap = 0;
    while (gap < count() - 1 && visualItemRect(item(gap)).center().y() < y)
        ++gap;
    return gap;
}

void LayerList::mousePressEvent(QMouseEvent* event)
{
    const QListWidgetItem* pressed = itemAt(event->pos());
    if (!pressed || !pressed->flags().testFlag(Qt::ItemIsSelectable))
        return;
    QListWidget::mousePressEvent(event);
    Q_EMIT chosen(rowAt(row(pressed)).state().id);
    if (event->button() == Qt::LeftButton)
        m_grip = event->pos();
}

void LayerList::mouseMoveEvent(QMouseEvent* event)
{
    if (!m_grip
        || (m_dropLine->isHidden() && (event->pos() - *m_grip).manhattanLength() < QApplication::startDragDistance()))
        return;
    m_dropLine->setGeometry(0, std::max(visualItemRect(item(gapAt(event->pos().y()))).top() - 1, 0), width(), 2);
    m_dropLine->raise();
    m_dropLine->show();
}

void LayerList::mouseReleaseEvent(QMouseEvent* event)
{
    const bool wasDragged = std::exchange(m_grip, std::nullopt) && !m_dropLine->isHidden();
    m_dropLine->hide();
    if (!wasDragged)
        return QListWidget::mouseReleaseEvent(event);
    int place = 0;
    for (int row = gapAt(event->pos().y()); row < count() - 1; ++row)
        place += row != currentRow() && rowAt(row).state().exists;
    Q_EMIT moved(rowAt(currentRow()).state().id, place);
}

}  // namespace claylight
