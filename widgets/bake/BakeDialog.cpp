#include "widgets/bake/BakeDialog.h"

#include "widgets/controls/Disclosure.h"

#include <QFormLayout>
#include <QKeyEvent>
#include <QScreen>
#include <QScrollArea>
#include <QTabWidget>

namespace claylight {

BakeDialog::BakeDialog(QWidget* lightingEditor, QWidget* parent)
    : QDialog(parent, Qt::Tool)
    , m_tabs(new QTabWidget)
{
    setWindowTitle(tr("Bake"));
    m_tabs->setDocumentMode(true);
    m_tabs->setAccessibleName(tr("Kind of bake"));
    for (const QString& title : {tr("Vertex colours"), tr("Matcap")}) {
        auto* scroll = new QScrollArea;
        scroll->setWidgetResizable(true);
        scroll->setFrameShape(QFrame::NoFrame);
        m_tabs->addTab(scroll, title);
    }
    auto* lighting = new Disclosure(tr("Lighting"), Disclosure::Start::Open);
    lighting->form()->addRow(lightingEditor);
    m_lighting = lighting;

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(6, 4, 6, 6);
    column->setSpacing(4);
    column->addWidget(m_tabs, 1);
    column->addWidget(m_lighting);
    connect(m_tabs, &QTabWidget::currentChanged, this, &BakeDialog::showingChanged);
}

void BakeDialog::setContents(BakePage page, QWidget* contents)
{
    static_cast<QScrollArea*>(m_tabs->widget(int(page)))->setWidget(contents);
    contents->show();
}

void BakeDialog::setPage(BakePage page)
{
    m_tabs->setCurrentIndex(int(page));
}

BakePage BakeDialog::page() const
{
    return BakePage(m_tabs->currentIndex());
}

void BakeDialog::setLightingShown(bool shown)
{
    m_lighting->setVisible(shown);
}

void BakeDialog::placeBesideSculpt()
{
    constexpr int titleBar = 30;
    const QRect room = parentWidget()->geometry() & parentWidget()->screen()->availableGeometry();
    resize(std::max(fontMetrics().averageCharWidth() * 50, 368), std::min(room.height() - 2 * titleBar, 860));
    move(room.right() - width() - 4, room.top() + 4);
}

void BakeDialog::showEvent(QShowEvent* event)
{
    QDialog::showEvent(event);
    Q_EMIT showingChanged();
}

void BakeDialog::hideEvent(QHideEvent* event)
{
    QDialog::hideEvent(event);
    Q_EMIT showingChanged();
}

void BakeDialog::keyPressEvent(QKeyEvent* event)
{
    // Return ends the typing of a number; it must not also press a button.
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter)
        QDialog::keyPressEvent(event);
}

}  // namespace claylight
