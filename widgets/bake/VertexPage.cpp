#include "widgets/bake/VertexPage.h"

#include "widgets/PlainText.h"
#include "widgets/bake/BakeForm.h"
#include "widgets/bake/LayerPanel.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/FractionBar.h"
#include "widgets/library/Banner.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace claylight {

VertexPage::VertexPage()
    : m_empty(hintLabel(tr("Open a sculpt to bake light into its vertex colours.")))
    , m_presets(makePresets())
    , m_form(new BakeForm)
    , m_surface(hintLabel())
    , m_suggestion(new Banner(tr("Subdivide")))
    , m_warnings(new Banner)
    , m_fault(new Banner(tr("Cure")))
    , m_bake(pushButton(tr("Bake"), tr("Bake a new colour layer with these settings (Ctrl+Return)")))
    , m_bar(new FractionBar)
    , m_cancel(pushButton(tr("Cancel"), tr("Stop the bake and leave everything as it was")))
    , m_layers(new LayerPanel)
{
    m_empty->setWordWrap(true);
    m_surface->setWordWrap(true);
    m_surface->hide();
    m_bake->setObjectName("primary");
    describeControl(m_bar, tr("Bake progress"), tr("How far the bake has come"));
    auto* running = new QHBoxLayout;
    running->addWidget(m_bake, 1);
    running->addWidget(m_bar, 1);
    running->addWidget(m_cancel);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(4, 8, 4, 0);
    column->setSpacing(6);
    for (QWidget* part :
         std::initializer_list<QWidget*>{m_empty, m_presets, m_form, m_surface, m_suggestion, m_warnings})
        column->addWidget(part);
    column->addLayout(running);
    column->addWidget(m_fault);
    column->addWidget(m_layers);
    column->addStretch(1);

    connect(m_bake, &QPushButton::clicked, this, &VertexPage::bakeRequested);
    connect(m_cancel, &QPushButton::clicked, this, &VertexPage::cancelRequested);
    connect(m_suggestion, &Banner::accepted, this, &VertexPage::subdivisionAccepted);
    connect(m_fault, &Banner::accepted, this, &VertexPage::cureAccepted);
    connect(&m_ticker, &QTimer::timeout, this, &VertexPage::showProgress);
    watch({});
}

QWidget* VertexPage::makePresets()
{
    auto* owner = new QWidget;
    auto* row = new QHBoxLayout(owner);
    row->setContentsMargins({});
    row->setSpacing(4);
    const auto add = [&](BakePreset preset, const QString& name, const QString& toolTip) {
        QPushButton* button = pushButton(name, toolTip);
        connect(button, &QPushButton::clicked, this, [this, preset] { Q_EMIT presetChosen(preset); });
        button->setMinimumWidth(1);
        row->addWidget(button, 1);
    };
    add(BakePreset::Occlusion, tr("Occlusion"), tr("Bake now: darken the crevices, keeping the paint"));
    add(BakePreset::Daylight, tr("Daylight"), tr("Bake now: a warm sun, a cool sky and bounced light"));
    add(BakePreset::Studio, tr("Studio"), tr("Bake now: soft key, fill and rim lights, or the scene's own lamps"));
    add(BakePreset::Matcap, tr("Matcap"),
        tr("Bake now: the light of the matcap as you see it, with true shadows and bounces"));
    return owner;
}

void VertexPage::setSceneOpen(bool open)
{
    m_empty->setVisible(!open);
    m_presets->setEnabled(open);
    m_bake->setEnabled(open);
}

void VertexPage::suggestLongestEdge(float edge)
{
    m_suggestion->setText(edge > 0 ? tr("These faces are too large to show shadows.") : QString());
    m_suggestion->setToolTip(tr("Divide edges longer than %L1 when baking. This adds vertices.").arg(double(edge)));
}

void VertexPage::setWarnings(const QStringList& warnings)
{
    m_warnings->setText(warnings.join('\n'));
}

void VertexPage::setSurface(const QString& source)
{
    m_surface->setText(tr("The surface takes %1.").arg(source));
    m_surface->setVisible(!source.isEmpty());
}

void VertexPage::showFault(const QString& text, const QString& cure)
{
    m_fault->setText(text);
    if (!cure.isEmpty())
        m_fault->setActionText(cure);
}

void VertexPage::watch(std::optional<Progress> progress)
{
    m_progress = std::move(progress);
    m_bake->setVisible(!m_progress);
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
