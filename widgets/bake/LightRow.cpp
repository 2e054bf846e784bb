#include "widgets/bake/LightRow.h"

#include "widgets/PlainText.h"
#include "widgets/controls/ColorButton.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/SliderRow.h"

#include <QCheckBox>
#include <QHBoxLayout>
#include <QToolButton>

#include <algorithm>

namespace claylight {

LightRow::LightRow(const QString& name, const SliderRange& range)
    : m_on(checkBox(tr("%1 on").arg(name), tr("Switch %1 on or off").arg(name)))
    , m_name(new QToolButton)
    , m_color(new ColorButton(tr("%1 colour").arg(name), tr("The colour of %1").arg(name)))
    , m_strength(new SliderRow(tr("%1 strength").arg(name), tr("Dims or brightens %1").arg(name), range))
{
    const int nameWidth = 10 * fontMetrics().averageCharWidth();
    m_on->setText({});
    m_name->setObjectName("row");
    m_name->setText(plainMenuText(fontMetrics().elidedText(name, Qt::ElideRight, nameWidth - 6)));
    m_name->setFixedWidth(nameWidth);
    m_name->setCheckable(true);
    describeControl(m_name, name, tr("Choose %1, for its other settings").arg(name));
    m_color->hideReset();
    m_color->setFixedWidth(26);
    m_strength->hideReset();
    m_strength->setTypedRange(range.min, 1e6f);
    QSizePolicy keepsPlace = m_color->sizePolicy();
    keepsPlace.setRetainSizeWhenHidden(true);
    m_color->setSizePolicy(keepsPlace);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(4);
    for (QWidget* part : QWidgetList{m_on, m_name, m_color})
        row->addWidget(part);
    row->addWidget(m_strength, 1);

    const auto report = [this] { Q_EMIT powerEdited(m_color->color() * m_strength->value()); };
    connect(m_on, &QCheckBox::clicked, this, &LightRow::switched);
    connect(m_name, &QToolButton::clicked, this, &LightRow::chosen);
    connect(m_color, &ColorButton::edited, this, report);
    connect(m_strength, &SliderRow::edited, this, report);
    connect(m_color, &ColorButton::finished, this, &LightRow::finished);
    connect(m_strength, &SliderRow::finished, this, &LightRow::finished);
}

void LightRow::setState(const State& state)
{
    m_on->setChecked(state.on);
    m_on->setVisible(state.hasSwitch);
    m_name->setChecked(state.chosen);
    m_color->setVisible(state.hasColor);
    m_on->setEnabled(state.exists);
    m_strength->setEnabled(state.exists);
    // Splitting the power afresh would undo the picking of a dark colour.
    const float brightest = std::max({state.power.r, state.power.g, state.power.b});
    if (glm::distance(state.power, m_color->color() * m_strength->value()) > 1e-4f * brightest) {
        m_strength->setValue(brightest);
        m_color->setColor(state.power / m_strength->value());
    }
}

}  // namespace claylight
