#include "widgets/bake/LayerPanel.h"

#include "widgets/PlainText.h"
#include "widgets/controls/ColorButton.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/Icons.h"
#include "widgets/controls/SliderRow.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QInputDialog>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>

namespace claylight {

LayerPanel::LayerPanel()
    : m_form(makeForm(this))
    , m_list(choiceBox(tr("Colour layer"),
                       tr("The layer whose lights are mixed here. B flips to before baking and back.")))
    , m_more(iconButton(Icon::More, tr("Layer actions"), tr("Rename or delete this layer")))
    , m_view(choiceBox(tr("Show layer"), tr("Alone shows the colours without the matcap"),
                       {tr("Under the matcap"), tr("Alone")}))
    , m_bounces(choiceBox(tr("Bounces shown"), tr("The light as it was after each bounce")))
    , m_mixer(new QWidget)
{
    auto* menu = new QMenu(this);
    menu->addAction(tr("Rename…"), this, &LayerPanel::askForName);
    menu->addAction(tr("Delete"), this, &LayerPanel::removeRequested);
    m_more->setMenu(menu);
    m_more->setPopupMode(QToolButton::InstantPopup);
    QPushButton* exportButton = pushButton(tr("Export…"), tr("Write the mesh with these colours (Ctrl+E)"));

    auto* layerRow = new QHBoxLayout;
    layerRow->addWidget(m_list, 1);
    layerRow->addWidget(m_more);
    layerRow->addWidget(exportButton);
    auto* viewRow = new QHBoxLayout;
    viewRow->addWidget(m_view, 1);
    viewRow->addWidget(m_bounces, 1);
    m_form->addRow(tr("Layer"), layerRow);
    m_form->addRow(tr("Show"), viewRow);
    m_form->addRow(m_mixer);

    connect(m_list, &QComboBox::activated, this, [this](int index) { Q_EMIT layerChosen(index - 1); });
    connect(m_view, &QComboBox::activated, this, [this](int index) { Q_EMIT aloneChosen(index == 1); });
    connect(m_bounces, &QComboBox::activated, this, [this] {
        reportMix();
        Q_EMIT mixFinished();
    });
    connect(exportButton, &QPushButton::clicked, this, &LayerPanel::exportRequested);
    setState({});
}

QWidget* LayerPanel::makeMixer(const QStringList& groups)
{
    auto* mixer = new QWidget;
    auto* grid = new QGridLayout(mixer);
    grid->setContentsMargins({});
    grid->setSpacing(4);
    grid->setColumnStretch(2, 1);
    m_strips.clear();
    for (const QString& name : groups) {
        const Strip strip{checkBox(name, tr("Switch %1 on or off, with no new bake").arg(name)),
                          new ColorButton(tr("%1 tint").arg(name), tr("Tints the light of %1").arg(name)),
                          new SliderRow(tr("%1 level").arg(name), tr("Dims or brightens %1").arg(name), {0, 3, 1})};
        strip.on->setText(
            plainMenuText(fontMetrics().elidedText(name, Qt::ElideRight, 9 * fontMetrics().averageCharWidth())));
        strip.tint->setFixedWidth(60);
        strip.strength->setTypedRange(0, 1000);
        const int row = int(m_strips.size());
        grid->addWidget(strip.on, row, 0);
        grid->addWidget(strip.tint, row, 1);
        grid->addWidget(strip.strength, row, 2);
        connect(strip.on, &QCheckBox::clicked, this, &LayerPanel::reportMix);
        connect(strip.on, &QCheckBox::clicked, this, &LayerPanel::mixFinished);
        connect(strip.tint, &ColorButton::edited, this, &LayerPanel::reportMix);
        connect(strip.tint, &ColorButton::finished, this, &LayerPanel::mixFinished);
        connect(strip.strength, &SliderRow::edited, this, &LayerPanel::reportMix);
        connect(strip.strength, &SliderRow::finished, this, &LayerPanel::mixFinished);
        m_strips.push_back(strip);
    }
    return mixer;
}

void LayerPanel::setState(const LayerPanelState& state)
{
    if (state == m_state && m_list->count() > 0)
        return;
    if (state.groups != m_state.groups) {
        QWidget* mixer = makeMixer(state.groups);
        delete m_form->replaceWidget(m_mixer, mixer);
        m_mixer->hide();
        std::exchange(m_mixer, mixer)->deleteLater();
    }
    m_state = state;
    m_list->clear();
    m_list->addItem(tr("Before baking"));
    m_list->addItems(state.layers);
    m_list->setCurrentIndex(state.shown + 1);
    m_more->setEnabled(state.shown >= 0);
    m_view->setCurrentIndex(state.alone);

    m_bounces->clear();
    for (size_t bounces = 0; bounces < state.bounceSteps; ++bounces)
        m_bounces->addItem(bounces == 0   ? tr("Direct light")
                           : bounces == 1 ? tr("1 bounce")
                                          : tr("%1 bounces").arg(bounces));
    m_bounces->setCurrentIndex(int(state.mix.bounces.value_or(state.bounceSteps - 1)));
    m_bounces->setVisible(state.bounceSteps > 1);
    for (size_t i = 0; i < m_strips.size(); ++i) {
        const GroupMix mix = i < state.mix.groups.size() ? state.mix.groups[i] : GroupMix{};
        m_strips[i].on->setChecked(mix.on);
        m_strips[i].tint->setColor(mix.tint);
        m_strips[i].strength->setValue(mix.strength);
    }
}

void LayerPanel::askForName()
{
    const QString name =
        QInputDialog::getText(this, tr("Rename Layer"), tr("Name"), QLineEdit::Normal, m_state.name).trimmed();
    if (!name.isEmpty())
        Q_EMIT renamed(name);
}

void LayerPanel::reportMix()
{
    LightMix mix{{}, size_t(m_bounces->currentIndex())};
    for (const Strip& strip : m_strips)
        mix.groups.push_back({strip.on->isChecked(), strip.tint->color(), strip.strength->value()});
    Q_EMIT mixEdited(mix);
}

}  // namespace claylight
