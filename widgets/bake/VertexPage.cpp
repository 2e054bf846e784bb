#include "widgets/bake/VertexPage.h"

#include "render/base/Text.h"
#include "widgets/PlainText.h"
#include "widgets/bake/BakeForm.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/ElidedLabel.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/FractionBar.h"
#include "widgets/library/Banner.h"

#include <QComboBox>
#include <QFormLayout>
#include <QGridLayout>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

namespace claylight {

VertexPage::VertexPage(QMenu* addMenu)
    : m_title(new ElidedLabel)
    , m_kind(choiceBox(tr("Kind of layer"), tr("Occlusion darkens crevices. Light adds lamps, skies and bounces.")))
    , m_start(makeStart())
    , m_form(new BakeForm)
    , m_suggestion(new Banner(tr("Subdivide")))
    , m_warnings(new Banner)
    , m_fault(new Banner(tr("Cure")))
    , m_bake(pushButton(tr("Bake"), tr("Bake a new layer with these settings (Ctrl+Return)")))
    , m_bar(new FractionBar)
    , m_cancel(pushButton(tr("Cancel"), tr("Stop the bake and leave everything as it was")))
{
    m_title->setObjectName("heading");
    m_title->setAccessibleName(tr("Layer being baked"));
    m_bake->setObjectName("primary");
    describeControl(m_bar, tr("Bake progress"), tr("How far the bake has come"));
    QPushButton* add = pushButton(tr("Add"), tr("Bake a new layer"));
    add->setMenu(addMenu);
    auto* top = new QHBoxLayout;
    top->addWidget(m_title, 1);
    top->addWidget(add);

    auto* settings = new QWidget;
    auto* inner = new QVBoxLayout(settings);
    inner->setContentsMargins({});
    inner->addWidget(m_start);
    inner->addWidget(m_form);
    inner->addStretch(1);
    auto* scroll = new QScrollArea;
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll->setWidgetResizable(true);
    scroll->setWidget(settings);

    auto* running = new QHBoxLayout;
    running->addWidget(m_bake, 1);
    running->addWidget(m_bar, 1);
    running->addWidget(m_cancel);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(4, 6, 4, 0);
    column->setSpacing(6);
    column->addLayout(top);
    column->addWidget(scroll, 1);
    for (QWidget* banner : {m_suggestion, m_warnings, m_fault})
        column->addWidget(banner);
    column->addLayout(running);

    connect(m_bake, &QPushButton::clicked, this, &VertexPage::bakeRequested);
    connect(m_cancel, &QPushButton::clicked, this, &VertexPage::cancelRequested);
    connect(m_suggestion, &Banner::accepted, this, &VertexPage::subdivisionAccepted);
    connect(m_fault, &Banner::accepted, this, &VertexPage::cureAccepted);
    connect(&m_ticker, &QTimer::timeout, this, &VertexPage::showProgress);
    watch({});
}

QWidget* VertexPage::makeStart()
{
    auto* presets = new QGridLayout;
    presets->setSpacing(4);
    for (const auto& [preset, name] : bakePresetNames) {
        QPushButton* button = pushButton(presetLabel(preset), describePreset(preset));
        connect(button, &QPushButton::clicked, this, [this, chosen = preset] { Q_EMIT presetChosen(chosen); });
        presets->addWidget(button, int(preset) / 2, int(preset) % 2);
    }
    for (const Named<BakeMode>& mode : bakeModeNames)
        m_kind->addItem(modeLabel(mode.value));
    connect(m_kind, &QComboBox::activated, this, [this](int index) { Q_EMIT kindChosen(BakeMode(index)); });

    auto* owner = new QWidget;
    QFormLayout* form = makeForm(owner);
    form->addRow(hintLabel(tr("Bake with one click:")));
    form->addRow(presets);
    form->addItem(new QSpacerItem(0, 6));
    form->addRow(hintLabel(tr("Or set the layer up first:")));
    form->addRow(m_kind);
    return owner;
}

void VertexPage::setSceneOpen(bool open)
{
    m_start->setEnabled(open);
    m_bake->setEnabled(open);
}

void VertexPage::showLayer(const std::optional<QString>& name, BakeMode mode)
{
    m_title->setText(name.value_or(m_start->isEnabled() ? tr("New layer") : tr("Open a sculpt to bake it")));
    m_kind->setCurrentIndex(int(mode));
    m_start->setVisible(!name);
    m_bake->setVisible(!name);
}

void VertexPage::say(Banner& banner, const QString& text)
{
    if (std::exchange(m_said[&banner], text) != text)
        banner.setText(text);
}

void VertexPage::suggestLongestEdge(float edge)
{
    say(*m_suggestion, edge > 0 ? tr("These faces are too large to show shadows.") : QString());
    m_suggestion->setToolTip(tr("Divide edges longer than %L1 when baking. This adds vertices.").arg(double(edge)));
}

void VertexPage::setWarnings(const QStringList& warnings)
{
    say(*m_warnings, warnings.join('\n'));
}

void VertexPage::showFault(const QString& text, const QString& cure)
{
    say(*m_fault, text);
    if (!cure.isEmpty())
        m_fault->setActionText(cure);
}

void VertexPage::watch(std::optional<Progress> progress)
{
    m_progress = std::move(progress);
    m_bar->setVisible(m_progress.has_value());
    m_cancel->setVisible(m_progress.has_value());
    if (m_progress) {
        m_ticker.start(100);
        showProgress();
    } else {
        m_ticker.stop();
    }
}

void VertexPage::showProgress()
{
    const std::optional<double> left = m_progress->secondsLeft();
    m_bar->setFraction(m_progress->fraction());
    m_bar->setFormat(left ? tr("%1, %2 left").arg(m_progress->stage(), describeDuration(*left)) : m_progress->stage());
}

}  // namespace claylight
