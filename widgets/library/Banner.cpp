#include "widgets/library/Banner.h"

#include "widgets/PlainText.h"
#include "widgets/controls/Icons.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QToolButton>

namespace claylight {

Banner::Banner(const QString& actionText)
    : m_label(plainLabel())
{
    m_label->setWordWrap(true);
    // A long name must not widen the dock.
    m_label->setMinimumWidth(1);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(8, 3, 2, 3);
    row->setSpacing(2);
    row->addWidget(m_label, 1);
    if (!actionText.isEmpty()) {
        m_action = new QToolButton;
        setActionText(actionText);
        connect(m_action, &QToolButton::clicked, this, &Banner::accepted);
        row->addWidget(m_action);
    }
    QToolButton* close = iconButton(Icon::Close, tr("Close"));
    connect(close, &QToolButton::clicked, this, [this] {
        hide();
        Q_EMIT closed();
    });
    row->addWidget(close);
    hide();
}

void Banner::setText(const QString& text)
{
    m_label->setText(text);
    setAccessibleName(text);
    setVisible(!text.isEmpty());
}

void Banner::setActionText(const QString& text)
{
    m_action->setText(text);
    describeControl(m_action, text, text);
}

void Banner::paintEvent(QPaintEvent*)
{
    QColor tint = palette().color(QPalette::Active, QPalette::Highlight);
    tint.setAlphaF(0.16f);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(tint);
    painter.drawRoundedRect(rect(), 5, 5);
}

}  // namespace claylight
