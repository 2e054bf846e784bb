#include "widgets/inspect/ToolCard.h"

#include "widgets/PlainText.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/Icons.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QFormLayout>
#include <QLabel>
#include <QToolButton>

namespace claylight {

ToolCards::ToolCards(Viewport& viewport)
    : QWidget(&viewport)
{
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSizeConstraint(QLayout::SetFixedSize);
    move(8, 8);
}

ToolCard::ToolCard(const QString& title, ToolCards& stack)
    : m_form(makeForm())
    , m_heading(plainLabel(title))
{
    setObjectName("card");
    setAccessibleName(title);
    // A click on the card is not a click on the sculpt behind it.
    setAttribute(Qt::WA_NoMousePropagation);
    setCursor(Qt::ArrowCursor);
    setFixedWidth(fontMetrics().horizontalAdvance('0') * 33);
    m_heading->setObjectName("heading");
    QToolButton* close = iconButton(Icon::Close, tr("Close %1").arg(title));
    connect(close, &QToolButton::clicked, this, &ToolCard::closeRequested);

    auto* top = new QHBoxLayout;
    top->addWidget(m_heading, 1);
    top->addWidget(close);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(10, 4, 6, 8);
    column->setSpacing(2);
    column->addLayout(top);
    column->addLayout(m_form);
    stack.layout()->addWidget(this);
    hide();
}

void ToolCard::setTitle(const QString& title)
{
    m_heading->setText(title);
    setAccessibleName(title);
}

void ToolCard::follow(QAction* toggle)
{
    connect(toggle, &QAction::toggled, this, &QWidget::setVisible);
    connect(this, &ToolCard::closeRequested, toggle, [toggle] { toggle->setChecked(false); });
}

}  // namespace claylight
