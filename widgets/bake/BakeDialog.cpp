#include "widgets/bake/BakeDialog.h"

#include <QDockWidget>
#include <QKeyEvent>
#include <QMainWindow>
#include <QScreen>
#include <QTabWidget>
#include <QVBoxLayout>

#include <algorithm>

namespace claylight {

BakeDialog::BakeDialog(QMainWindow& window)
    : QDialog(&window, Qt::Tool)
    , m_window(window)
    , m_tabs(new QTabWidget)
{
    setWindowTitle(tr("Bake"));
    m_tabs->setDocumentMode(true);
    m_tabs->setAccessibleName(tr("Kind of bake"));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(4, 2, 4, 6);
    column->addWidget(m_tabs);
    connect(m_tabs, &QTabWidget::currentChanged, this, &BakeDialog::showingChanged);
}

void BakeDialog::addPage(const QString& title, QWidget* contents)
{
    m_tabs->addTab(contents, title);
}

void BakeDialog::open(BakePage page)
{
    m_tabs->setCurrentIndex(int(page));
    if (!isVisible())
        makeRoom();
    show();
    raise();
    activateWindow();
}

bool BakeDialog::isShowing(BakePage page) const
{
    return isVisible() && m_tabs->currentIndex() == int(page);
}

void BakeDialog::makeRoom()
{
    constexpr int frame = 4;
    // A place that the artist has given the dialog is kept.
    if (!testAttribute(Qt::WA_Moved)) {
        const QWidget& view = *m_window.centralWidget();
        const QRect beside(m_window.mapToGlobal(QPoint(0, view.y())), QSize(m_window.width(), view.height()));
        const QRect room = beside & m_window.screen()->availableGeometry();
        resize(std::max(fontMetrics().averageCharWidth() * 44, minimumSizeHint().width()),
               room.height() - (m_window.frameGeometry().height() - m_window.height()));
        move(room.topLeft());
    }
    const int wanted = m_window.mapFromGlobal(pos()).x() + width() + frame;
    for (QDockWidget* dock : m_window.findChildren<QDockWidget*>()) {
        if (!dock->visibleRegion().isEmpty() && m_window.dockWidgetArea(dock) == Qt::LeftDockWidgetArea
            && dock->width() < wanted && wanted < dock->width() + width() / 2) {
            m_widened = dock;
            m_dockWidth = dock->width();
        }
    }
    if (m_widened)
        m_window.resizeDocks({m_widened}, {wanted}, Qt::Horizontal);
}

void BakeDialog::showEvent(QShowEvent* event)
{
    QDialog::showEvent(event);
    Q_EMIT showingChanged();
}

void BakeDialog::hideEvent(QHideEvent* event)
{
    QDialog::hideEvent(event);
    if (m_widened && !event->spontaneous())
        m_window.resizeDocks({std::exchange(m_widened, nullptr)}, {m_dockWidth}, Qt::Horizontal);
    Q_EMIT showingChanged();
}

void BakeDialog::keyPressEvent(QKeyEvent* event)
{
    // Return ends the typing of a number; it must not also press a button.
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter)
        QDialog::keyPressEvent(event);
}

}  // namespace claylight
