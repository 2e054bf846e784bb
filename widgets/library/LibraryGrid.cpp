#include "widgets/library/LibraryGrid.h"

#include "widgets/MatcapDrag.h"
#include "widgets/Pointing.h"
#include "widgets/library/LibraryDelegate.h"
#include "widgets/library/LibraryModel.h"
#include "widgets/library/ThumbnailLoader.h"

#include <QDrag>
#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>

namespace claylight {
namespace {

constexpr const char* slimScrollBar = R"(
    QScrollBar { background: palette(base); width: 10px; }
    QScrollBar::handle { background: rgba(255, 255, 255, 55); border-radius: 3px; margin: 2px; min-height: 32px; }
    QScrollBar::handle:hover { background: rgba(255, 255, 255, 100); }
    QScrollBar::handle:disabled { background: none; }
    QScrollBar::add-line, QScrollBar::sub-line { height: 0; }
    QScrollBar::add-page, QScrollBar::sub-page { background: none; })";

}  // namespace

LibraryGrid::LibraryGrid(LibraryModel& model)
    : m_model(model)
    , m_thumbnails(new ThumbnailLoader(this))
    , m_delegate(new LibraryDelegate(model, *m_thumbnails, this))
{
    QFont small = font();
    if (small.pointSizeF() > 0)
        small.setPointSizeF(small.pointSizeF() * 0.88);
    setFont(small);
    setAccessibleName(tr("Matcaps"));
    setModel(&model);
    setItemDelegate(m_delegate);
    setFlow(LeftToRight);
    setWrapping(true);
    setResizeMode(Adjust);
    setUniformItemSizes(true);
    setSelectionMode(ExtendedSelection);
    setEditTriggers(NoEditTriggers);
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    // A bar that came and went would change the cells' size with each letter of a search.
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    verticalScrollBar()->setStyleSheet(slimScrollBar);
    setFrameShape(NoFrame);
    setMouseTracking(true);
    viewport()->setAttribute(Qt::WA_Hover);
    connect(verticalScrollBar(), &QScrollBar::rangeChanged, this,
            [this](int, int most) { verticalScrollBar()->setEnabled(most > 0); });
    connect(&model, &LibraryModel::dataChanged, this, &LibraryGrid::goToApplied);
    connect(m_thumbnails, &ThumbnailLoader::loaded, viewport(), qOverload<>(&QWidget::update));
}

void LibraryGrid::setThumbnailSize(int pixels)
{
    m_wantedSize = pixels;
    fitCells();
}

int LibraryGrid::picturePixels() const
{
    return int(std::lround(m_delegate->pictureSize() * devicePixelRatioF()));
}

void LibraryGrid::setSurface(std::shared_ptr<const Image> normals)
{
    m_thumbnails->setSurface(std::move(normals));
    viewport()->update();
}

void LibraryGrid::setApplied(const QString& source)
{
    if (source == m_delegate->applied())
        return;
    m_delegate->setApplied(source);
    viewport()->update();
    m_awaitsApplied = true;
    goToApplied();
}

void LibraryGrid::goToApplied()
{
    if (!m_awaitsApplied)
        return;
    m_awaitsApplied = !m_model.snapshot().find(m_delegate->applied());
    // A selection of several is the artist's work in progress; a single one only follows the matcap.
    if (const QModelIndex index = m_model.indexOf(m_delegate->applied());
        index.isValid() && selectedIndexes().size() <= 1)
        selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect);
}

void LibraryGrid::rowsAboutToBeRemoved(const QModelIndex& parent, int first, int last)
{
    // Rows leave from the end, and the view would scroll there to follow the current one's neighbour.
    if (currentIndex().row() >= first)
        selectionModel()->clearCurrentIndex();
    QListView::rowsAboutToBeRemoved(parent, first, last);
}

void LibraryGrid::setEmptyText(const QString& text)
{
    m_emptyText = text;
    viewport()->update();
}

std::vector<LibraryItem> LibraryGrid::selectedItems() const
{
    QModelIndexList indexes = selectedIndexes();
    std::ranges::sort(indexes, {}, &QModelIndex::row);
    std::vector<LibraryItem> items;
    for (const QModelIndex& index : indexes)
        items.push_back(m_model.item(index.row()));
    return items;
}

void LibraryGrid::step(int direction)
{
    const int count = m_model.rowCount();
    const QModelIndex applied = m_model.indexOf(m_delegate->applied());
    int row = applied.isValid() ? applied.row() : direction > 0 ? -1 : 0;
    for (int tried = 0; tried < count; ++tried) {
        row = (row + direction + count) % count;
        if (m_model.item(row).problem().isEmpty()) {
            selectionModel()->setCurrentIndex(m_model.index(row), QItemSelectionModel::ClearAndSelect);
            pick(m_model.index(row));
            return;
        }
    }
}

void LibraryGrid::pick(const QModelIndex& index)
{
    if (!index.isValid())
        return;
    const LibraryItem& item = m_model.item(index.row());
    if (item.problem().isEmpty())
        m_delegate->setApplied(item.file.source);
    viewport()->update();
    Q_EMIT picked(item.file.source);
}

void LibraryGrid::hover(const QModelIndex& index)
{
    const bool usable = index.isValid() && m_model.item(index.row()).problem().isEmpty();
    const QString source = usable ? m_model.item(index.row()).file.source : QString();
    if (std::exchange(m_hovered, source) != source)
        Q_EMIT hovered(source);
}

void LibraryGrid::fitCells()
{
    const int topRow = indexAt({1, 1}).row();
    const QSize before = gridSize();
    // QListView wraps a row that reaches its last pixel.
    m_delegate->fit(viewport()->width() - 1, m_wantedSize, fontMetrics());
    if (m_delegate->cellSize() == before)
        return;
    setGridSize(m_delegate->cellSize());
    scrollTo(m_model.index(topRow), PositionAtTop);
    Q_EMIT pictureSizeChanged();
}

void LibraryGrid::wantVisibleThumbnails()
{
    const QSize cell = m_delegate->cellSize();
    const int columns = std::max(1, (viewport()->width() - 1) / cell.width());
    const int first = verticalOffset() / cell.height() * columns;
    const int onScreen = (viewport()->height() / cell.height() + 2) * columns;
    // What is in sight, and then a screenful more, since that is where the artist will scroll.
    std::vector<const LibraryItem*> items;
    for (int row = first; row < std::min(first + 2 * onScreen, m_model.rowCount()); ++row)
        items.push_back(&m_model.item(row));
    m_thumbnails->setPixels(picturePixels());
    m_thumbnails->want(items);
}

void LibraryGrid::resizeEvent(QResizeEvent* event)
{
    QListView::resizeEvent(event);
    fitCells();
}

void LibraryGrid::paintEvent(QPaintEvent* event)
{
    wantVisibleThumbnails();
    QListView::paintEvent(event);
    if (m_model.rowCount() > 0)
        return;
    QPainter painter(viewport());
    painter.setFont(parentWidget() ? parentWidget()->font() : font());
    painter.setPen(palette().placeholderText().color());
    painter.drawText(viewport()->rect().adjusted(18, 40, -18, 0), Qt::AlignHCenter | Qt::TextWordWrap, m_emptyText);
}

bool LibraryGrid::viewportEvent(QEvent* event)
{
    if (event->type() == QEvent::Leave || event->type() == QEvent::Hide || event->type() == QEvent::ContextMenu)
        hover({});
    if (event->type() == QEvent::NativeGesture) {
        constexpr float stepsPerPinch = 6;
        const auto& gesture = *static_cast<QNativeGestureEvent*>(event);
        if (gesture.gestureType() == Qt::ZoomNativeGesture)
            zoomBy(stepsPerPinch * float(gesture.value()));
        return true;
    }
    return QListView::viewportEvent(event);
}

void LibraryGrid::mousePressEvent(QMouseEvent* event)
{
    m_pressed = QModelIndex();
    const QModelIndex index = indexAt(event->pos());
    const bool plain = event->button() == Qt::LeftButton && event->modifiers() == Qt::NoModifier;
    if (plain && index.isValid() && m_delegate->starRect(visualRect(index)).contains(event->pos())) {
        Q_EMIT starClicked(m_model.item(index.row()));
        return;
    }
    QListView::mousePressEvent(event);
    m_pressed = plain ? index : QModelIndex();
}

void LibraryGrid::mouseReleaseEvent(QMouseEvent* event)
{
    // The pick is made on release, since a press may begin a drag onto one part.
    if (event->button() == Qt::LeftButton && m_pressed.isValid())
        pick(std::exchange(m_pressed, {}));
    else
        QListView::mouseReleaseEvent(event);
}

void LibraryGrid::dragOut()
{
    const LibraryItem& item = m_model.item(std::exchange(m_pressed, {}).row());
    auto* drag = new QDrag(this);
    drag->setMimeData(matcapMimeData(item.file.source));
    // The dragged picture is small and beside the pointer, so that the part under it can be seen.
    if (const ThumbnailLoader::Picture* picture = m_thumbnails->picture(item); picture && !picture->pixmap.isNull())
        drag->setPixmap(picture->pixmap.scaled(32, 32, Qt::KeepAspectRatio, Qt::SmoothTransformation));
    drag->setHotSpot({-12, -12});
    hover({});
    drag->exec(Qt::CopyAction);
    m_awaitsApplied = true;
    goToApplied();
}

void LibraryGrid::mouseDoubleClickEvent(QMouseEvent* event)
{
    mousePressEvent(event);
}

void LibraryGrid::mouseMoveEvent(QMouseEvent* event)
{
    if (event->buttons() == Qt::LeftButton && m_pressed.isValid() && !viewport()->rect().contains(event->pos()))
        return dragOut();
    // A click that slips into the next cell should not select a range.
    if (event->buttons() != Qt::NoButton)
        return;
    QListView::mouseMoveEvent(event);
    hover(indexAt(event->pos()));
}

void LibraryGrid::zoomBy(float steps)
{
    m_owedZoom += steps;
    // The factor keeps rounding from leaving the fractions of one notch just short of a whole step.
    const int whole = int(m_owedZoom * 1.001f);
    m_owedZoom -= float(whole);
    if (whole != 0)
        Q_EMIT zoomed(whole);
}

void LibraryGrid::wheelEvent(QWheelEvent* event)
{
    if (event->modifiers() & Qt::ControlModifier) {
        zoomBy(wheelNotches(*event));
        return;
    }
    verticalScrollBar()->setSingleStep(m_delegate->cellSize().height() / 3);
    QListView::wheelEvent(event);
    hover(indexAt(event->position().toPoint()));
}

void LibraryGrid::keyPressEvent(QKeyEvent* event)
{
    const QModelIndex before = currentIndex();
    const bool plain = (event->modifiers() & ~Qt::KeypadModifier) == Qt::NoModifier && state() != EditingState;
    if (plain && (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right)) {
        hover({});
        step(event->key() == Qt::Key_Left ? -1 : 1);
        return;
    }
    QListView::keyPressEvent(event);
    if (plain && (currentIndex() != before || event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)) {
        hover({});
        pick(currentIndex());
    }
}

}  // namespace claylight
