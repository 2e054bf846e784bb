#include "widgets/layers/ShowSwitch.h"

#include <QAction>
#include <QEvent>
#include <QHBoxLayout>
#include <QToolButton>

namespace claylight {

ShowSwitch::ShowSwitch(QWidget& viewport)
    : QFrame(&viewport)
{
    setObjectName("card");
    setAccessibleName(tr("What the viewport shows"));
    // A click on the switch is not a click on the sculpt behind it.
    setAttribute(Qt::WA_NoMousePropagation);
    setCursor(Qt::ArrowCursor);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(3, 2, 3, 2);
    row->setSpacing(1);
    row->setSizeConstraint(QLayout::SetFixedSize);
    viewport.installEventFilter(this);
    hide();
}

QWidget* ShowSwitch::add(QAction* action)
{
    auto* button = new QToolButton;
    button->setObjectName("switch");
    button->setDefaultAction(action);
    button->setAccessibleName(action->iconText());
    button->setFocusPolicy(Qt::TabFocus);
    layout()->addWidget(button);
    return button;
}

bool ShowSwitch::eventFilter(QObject*, QEvent* event)
{
    if (event->type() == QEvent::Resize)
        place();
    return false;
}

void ShowSwitch::resizeEvent(QResizeEvent*)
{
    place();
}

void ShowSwitch::place()
{
    move((parentWidget()->width() - width()) / 2, parentWidget()->height() - height() - 4);
}

}  // namespace claylight
