#include "widgets/controls/Disclosure.h"

#include "widgets/PlainText.h"
#include "widgets/controls/Icons.h"

#include <QFormLayout>
#include <QToolButton>

namespace claylight {

QFormLayout* makeForm(QWidget* owner)
{
    auto* form = new QFormLayout(owner);
    form->setContentsMargins({});
    form->setHorizontalSpacing(8);
    form->setVerticalSpacing(4);
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    return form;
}

Disclosure::Disclosure(const QString& title, Start start)
    : m_heading(iconButton(Icon::Collapsed, title, tr("Show or hide: %1").arg(title)))
    , m_form(makeForm(new QWidget(this)))
{
    m_heading->setObjectName("heading");
    m_heading->setText(plainMenuText(title));
    m_heading->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    m_heading->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    m_heading->setCheckable(true);
    m_form->setContentsMargins(6, 0, 0, 2);
    m_form->parentWidget()->hide();

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addWidget(m_heading);
    column->addWidget(m_form->parentWidget());

    connect(m_heading, &QToolButton::toggled, this, [this](bool open) {
        m_heading->setIcon(icon(open ? Icon::Expanded : Icon::Collapsed));
        m_form->parentWidget()->setVisible(open);
    });
    m_heading->setChecked(start == Start::Open);
}

}  // namespace claylight
