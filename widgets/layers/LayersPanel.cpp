#include "widgets/layers/LayersPanel.h"

#include "widgets/PlainText.h"
#include "widgets/controls/ColorButton.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/Icons.h"
#include "widgets/controls/SliderRow.h"
#include "widgets/layers/LayerList.h"
#include "widgets/library/Banner.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QHBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>

#include <algorithm>

namespace claylight {

LayersPanel::LayersPanel(QMenu* addMenu, QAction* repeat)
    : m_empty(hintLabel(tr("Press Add to bake light, occlusion or curvature into a layer.")))
    , m_stale(new Banner(tr("Bake All")))
    , m_list(new LayerList)
    , m_more(iconButton(Icon::More, tr("Layer actions"), tr("Rename, duplicate, move or delete the chosen layer")))
    , m_levels(makeForm(new QWidget(this)))
    , m_channel(choiceBox(tr("Channel"), tr("A single channel holds data, which is exported with no colour conversion"),
                          {tr("Colour"), tr("Red"), tr("Green"), tr("Blue"), tr("Alpha")}))
    , m_contrast(new SliderRow(tr("Contrast"), tr("Above 1 deepens the shadows"), {0.2f, 5, 1}))
    , m_dark(new ColorButton(tr("Dark level"), tr("What the layer's black becomes"), glm::vec3(0)))
    , m_light(new ColorButton(tr("Light level"), tr("What the layer's white becomes; the colour of a fill")))
    , m_invert(checkBox(tr("Invert"), tr("Swap the layer's light and dark")))
    , m_ramp(new QHBoxLayout)
{
    m_empty->setWordWrap(true);
    m_more->setMenu(new QMenu(this));
    m_more->setPopupMode(QToolButton::InstantPopup);
    QPushButton* add = pushButton(tr("Add"), tr("Bake a new layer"));
    add->setAccessibleName(tr("Add layer"));
    add->setMenu(addMenu);
    auto* again = new QToolButton;
    again->setObjectName("primary");
    again->setDefaultAction(repeat);
    again->setAccessibleName(tr("Same layers"));
    again->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    const auto offer = [again, repeat] { again->setVisible(repeat->isEnabled()); };
    connect(repeat, &QAction::changed, again, offer);
    makeLevels();

    auto* top = new QHBoxLayout;
    top->addWidget(add);
    top->addStretch(1);
    top->addWidget(m_more);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(6, 4, 6, 6);
    column->setSpacing(4);
    column->addLayout(top);
    for (QWidget* part : QWidgetList{again, m_empty, m_stale})
        column->addWidget(part);
    column->addWidget(m_list, 1);
    column->addWidget(m_levels->parentWidget());
    offer();
    m_levels->parentWidget()->hide();

    connect(m_list, &LayerList::shapeEdited, this, &LayersPanel::shapeEdited);
    connect(m_list, &LayerList::shapeFinished, this, &LayersPanel::shapeFinished);
    connect(m_stale, &Banner::accepted, this, &LayersPanel::bakeAllRequested);
}

void LayersPanel::makeLevels()
{
    m_contrast->setTypedRange(LayerShape::leastContrast, LayerShape::mostContrast);
    m_ramp->addWidget(m_dark, 1);
    m_ramp->addWidget(m_light, 1);
    auto* into = new QHBoxLayout;
    into->addWidget(m_channel, 1);
    into->addWidget(m_invert);
    m_levels->addRow(tr("Channel"), into);
    m_levels->addRow(tr("Contrast"), m_contrast);
    m_levels->addRow(tr("Levels"), m_ramp);

    const auto reportOnce = [this] {
        reportShape();
        Q_EMIT shapeFinished();
    };
    connect(m_channel, &QComboBox::activated, this, reportOnce);
    connect(m_invert, &QCheckBox::clicked, this, reportOnce);
    connect(m_contrast, &SliderRow::edited, this, &LayersPanel::reportShape);
    connect(m_contrast, &SliderRow::finished, this, &LayersPanel::shapeFinished);
    for (ColorButton* button : {m_dark, m_light}) {
        connect(button, &ColorButton::edited, this, &LayersPanel::reportShape);
        connect(button, &ColorButton::finished, this, &LayersPanel::shapeFinished);
    }
}

void LayersPanel::addLayerAction(QAction* action)
{
    m_more->menu()->addAction(action);
    m_list->addAction(action);
}

void LayersPanel::setState(const std::vector<LayerRowState>& rows, LayerId chosen, bool anyStale)
{
    // A repaint of the window holds up the viewport, so a drag of a light must cause none.
    if (rows == m_rows && chosen == m_chosen.id && anyStale == m_anyStale)
        return;
    m_rows = rows;
    m_list->setRows(rows, chosen);
    m_empty->setVisible(rows.size() <= 1);
    if (std::exchange(m_anyStale, anyStale) != anyStale)
        m_stale->setText(anyStale ? tr("Some layers are stale.") : QString());

    const auto found = std::ranges::find(rows, chosen, &LayerRowState::id);
    m_chosen = found == rows.end() ? LayerRowState() : *found;
    m_levels->parentWidget()->setVisible(rows.size() > 1);
    m_levels->parentWidget()->setEnabled(m_chosen.id != LayerId{});
    m_channel->setCurrentIndex(int(m_chosen.shape.channel));
    m_contrast->setValue(m_chosen.shape.contrast);
    m_dark->setColor(m_chosen.shape.dark);
    m_light->setColor(m_chosen.shape.light);
    m_invert->setChecked(m_chosen.shape.invert);
    for (QWidget* control : QWidgetList{m_contrast, m_invert})
        control->setEnabled(!m_chosen.isFill);
    m_dark->setVisible(!m_chosen.isFill);
    static_cast<QLabel*>(m_levels->labelForField(m_ramp))->setText(m_chosen.isFill ? tr("Colour") : tr("Levels"));
}

void LayersPanel::reportShape()
{
    Q_EMIT shapeEdited(m_chosen.id,
                       {m_chosen.shape.strength, m_contrast->value(), m_invert->isChecked(), m_dark->color(),
                        m_light->color(), m_chosen.shape.blend, ColorChannel(m_channel->currentIndex())});
}

}  // namespace claylight
