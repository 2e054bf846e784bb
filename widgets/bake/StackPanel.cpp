#include "widgets/bake/StackPanel.h"

#include "widgets/PlainText.h"
#include "widgets/controls/ColorButton.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/Icons.h"
#include "widgets/controls/SliderRow.h"
#include "widgets/library/Banner.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QToolButton>

namespace claylight {

StackPanel::StackPanel()
    : m_empty(hintLabel(tr("Each bake becomes a layer here. Press Bake to make one.")))
    , m_outdated(new Banner(tr("Bake All")))
    , m_list(new QListWidget)
    , m_more(iconButton(Icon::More, tr("Stack actions"), tr("Move, bake again or delete the chosen layer")))
    , m_view(choiceBox(tr("Channel viewed"), tr("Shows one channel alone, in grey. The export keeps them all."),
                       {tr("All channels"), tr("Red alone"), tr("Green alone"), tr("Blue alone"), tr("Alpha alone")}))
    , m_shape(new QWidget)
    , m_blend(choiceBox(tr("Layer blend"),
                        tr("Multiply darkens what is under it, screen lightens it, and overlay does both"),
                        {tr("Replace"), tr("Multiply"), tr("Screen"), tr("Overlay")}))
    , m_channel(choiceBox(tr("Layer channel"),
                          tr("A single channel holds data, which is exported with no colour conversion"),
                          {tr("Colour"), tr("Red"), tr("Green"), tr("Blue"), tr("Alpha")}))
    , m_strength(new SliderRow(tr("Layer strength"), tr("How far the layer departs from doing nothing"), {0, 2, 1}))
    , m_contrast(new SliderRow(tr("Layer contrast"), tr("Above 1 deepens the shadows"), {0.2f, 5, 1}))
    , m_dark(new ColorButton(tr("Dark colour"), tr("What the layer's black becomes"), glm::vec3(0)))
    , m_light(new ColorButton(tr("Light colour of the layer"), tr("What the layer's white becomes")))
    , m_invert(checkBox(tr("Invert"), tr("Swap the layer's light and dark")))
{
    m_empty->setWordWrap(true);
    describeControl(m_list, tr("Layer stack"), tr("Tick a layer to show it, and double-click to rename it"));
    m_list->setContextMenuPolicy(Qt::ActionsContextMenu);
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_more->setMenu(new QMenu(this));
    m_more->setPopupMode(QToolButton::InstantPopup);
    makeShapeForm();
    auto* top = new QHBoxLayout;
    top->addWidget(m_view, 1);
    top->addWidget(m_more);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(6, 4, 6, 6);
    column->addLayout(top);
    for (QWidget* part : std::initializer_list<QWidget*>{m_empty, m_outdated, m_list, m_shape})
        column->addWidget(part);
    m_list->setMaximumHeight(12 * fontMetrics().lineSpacing());
    column->addStretch(1);

    connect(m_list, &QListWidget::currentRowChanged, this, [this](int row) {
        if (row >= 0)
            Q_EMIT chosen(indexOfRow(row));
    });
    connect(m_list, &QListWidget::itemChanged, this, [this](QListWidgetItem* item) {
        const int index = indexOfRow(m_list->row(item));
        const StackRow was = m_state.rows.at(size_t(index));
        const QString name = item->text().trimmed();
        if (was.visible != (item->checkState() == Qt::Checked))
            Q_EMIT visibilityChosen(index, !was.visible);
        else if (!name.isEmpty() && name != was.name)
            Q_EMIT renamed(index, name);
        showRows();
    });
    connect(m_view, &QComboBox::activated, this, [this](int index) { Q_EMIT channelViewed(ColorChannel(index)); });
    connect(m_outdated, &Banner::accepted, this, &StackPanel::bakeAllRequested);
    m_shape->setEnabled(false);
    showRows();
}

void StackPanel::makeShapeForm()
{
    m_strength->setTypedRange(0, LayerShape::mostStrength);
    m_contrast->setTypedRange(LayerShape::leastContrast, LayerShape::mostContrast);
    QFormLayout* form = makeForm(m_shape);
    form->addRow(tr("Blend"), m_blend);
    form->addRow(tr("Into"), m_channel);
    form->addRow(tr("Strength"), m_strength);
    form->addRow(tr("Contrast"), m_contrast);
    form->addRow(tr("Dark"), m_dark);
    form->addRow(tr("Light"), m_light);
    form->addRow(QString(), m_invert);
    const auto reportOnce = [this] {
        reportShape();
        Q_EMIT shapeFinished();
    };
    for (QComboBox* box : {m_blend, m_channel})
        connect(box, &QComboBox::activated, this, reportOnce);
    connect(m_invert, &QCheckBox::clicked, this, reportOnce);
    for (SliderRow* slider : {m_strength, m_contrast}) {
        connect(slider, &SliderRow::edited, this, &StackPanel::reportShape);
        connect(slider, &SliderRow::finished, this, &StackPanel::shapeFinished);
    }
    for (ColorButton* button : {m_dark, m_light}) {
        connect(button, &ColorButton::edited, this, &StackPanel::reportShape);
        connect(button, &ColorButton::finished, this, &StackPanel::shapeFinished);
    }
}

void StackPanel::addLayerAction(QAction* action)
{
    m_more->menu()->addAction(action);
    m_list->addAction(action);
}

void StackPanel::setState(const StackState& state)
{
    const StackState before = std::exchange(m_state, state);
    if (before == state)
        return;
    showRows();
    if (before.outdated != state.outdated)
        m_outdated->setText(state.outdated ? tr("The mesh has changed since it was baked.") : QString());
    m_shape->setEnabled(state.chosen >= 0);
    m_blend->setCurrentIndex(int(state.shape.blend));
    m_channel->setCurrentIndex(int(state.shape.channel));
    m_strength->setValue(state.shape.strength);
    m_contrast->setValue(state.shape.contrast);
    m_dark->setColor(state.shape.dark);
    m_light->setColor(state.shape.light);
    m_invert->setChecked(state.shape.invert);
}

void StackPanel::setViewedChannel(ColorChannel channel)
{
    m_view->setCurrentIndex(int(channel));
}

void StackPanel::showRows()
{
    // The items are reused, since this may be called from one item's signal.
    const QSignalBlocker quiet(m_list);
    const int rows = int(m_state.rows.size()) + 1;
    while (m_list->count() > rows)
        delete m_list->takeItem(0);
    while (m_list->count() < rows)
        m_list->insertItem(0, QString());
    for (int row = 0; row < rows; ++row) {
        QListWidgetItem& item = *m_list->item(row);
        if (row + 1 == rows) {
            item.setText(tr("Paint"));
            item.setToolTip(tr("The mesh's own colours, which no layer changes. Choose it to see them alone."));
            item.setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable);
            continue;
        }
        const StackRow& own = m_state.rows[size_t(indexOfRow(row))];
        item.setText(own.name);
        item.setToolTip(own.absence);
        item.setIcon(own.absence.isEmpty() ? QIcon() : icon(Icon::Warning));
        item.setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsEditable | Qt::ItemIsUserCheckable);
        item.setCheckState(own.visible ? Qt::Checked : Qt::Unchecked);
    }
    m_list->setCurrentRow(rows - 2 - m_state.chosen);
    m_empty->setVisible(m_state.rows.empty());
}

void StackPanel::reportShape()
{
    Q_EMIT shapeEdited({m_strength->value(), m_contrast->value(), m_invert->isChecked(), m_dark->color(),
                        m_light->color(), Blend(m_blend->currentIndex()), ColorChannel(m_channel->currentIndex())});
}

}  // namespace claylight
