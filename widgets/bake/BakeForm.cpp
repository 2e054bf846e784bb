#include "widgets/bake/BakeForm.h"

#include "widgets/PlainText.h"
#include "widgets/bake/LightingEditor.h"
#include "widgets/controls/ColorButton.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/SliderRow.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace claylight {
namespace {

/// The entries of the Surface list.
enum class SurfaceChoice { OwnOrClay, Own, OneColor, LightOnly };

SurfaceChoice surfaceChoiceOf(const BakeSettings& settings)
{
    using enum SurfaceChoice;
    return settings.lightOnly                          ? LightOnly
           : settings.albedo                           ? OneColor
           : settings.unpainted == Unpainted::Material ? Own
                                                       : OwnOrClay;
}

}  // namespace

BakeForm::BakeForm()
    : m_form(makeForm())
    , m_preset(choiceBox(tr("Lighting preset"), tr("Replace this layer's lights and settings with a preset's"),
                         {tr("Daylight"), tr("Studio"), tr("The matcap's light")}))
    , m_lights(new LightingEditor)
    , m_quality(choiceBox(tr("Quality"), tr("Draft is quickest; Best takes about ten times as long as Good"),
                          {tr("Draft"), tr("Good"), tr("Best")}))
    , m_bounces(new SliderRow(tr("Bounces"), tr("How often light reflects; 0 is direct light only"), {0, 8, 3, 0}))
    , m_distance(numberBox(tr("Reach"),
                           tr("In scene units: how far occlusion looks, or the thickness that is white. "
                              "0 is the whole scene."),
                           0, tr("Whole scene")))
    , m_blur(
          new SliderRow(tr("Blur"), tr("Higher values show larger forms, and less of the fine detail"), {1, 30, 1, 0}))
    , m_takeLook(pushButton(tr("Take the Present Look and View"), tr("Bake the matcap as the viewport has it now")))
    , m_ground(checkBox(tr("Ground"), tr("A grey floor under the scene blocks and bounces light")))
    , m_selectedOnly(checkBox(tr("Selected parts only"), tr("The others keep their colours, but still block light")))
    , m_note(hintLabel())
{
    m_preset->setPlaceholderText(tr("Switch to a preset"));
    m_preset->setCurrentIndex(-1);
    m_bounces->setTypedRange(0, Effort::mostBounces);
    m_blur->setTypedRange(0, BakeSettings::mostSmoothing);
    m_note->setWordWrap(true);
    m_form->addRow(m_preset);
    m_form->addRow(m_lights);
    m_form->addRow(tr("Bounces"), m_bounces);
    m_form->addRow(tr("Quality"), m_quality);
    m_form->addRow(tr("Reach"), m_distance);
    m_form->addRow(tr("Blur"), m_blur);
    for (QWidget* row : QWidgetList{m_takeLook, m_ground, m_selectedOnly})
        m_form->addRow(row);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addLayout(m_form);
    column->addWidget(m_note);
    column->addWidget(makeOptions());
    connectControls();
    setSettings({}, {});
}

QWidget* BakeForm::makeOptions()
{
    m_surface =
        choiceBox(tr("Surface"),
                  tr("The colour that light falls on. Clay stands in for a material that is missing, black or white."),
                  {tr("Its own colour, or clay"), tr("Its own colour"), tr("One colour"), tr("None: the light alone")});
    m_albedo = new ColorButton(tr("Surface colour"), tr("Stands in for paint and materials"), clayColor);
    m_fit = choiceBox(tr("Fit"), tr("Fitting the surface gives truer shadows on large faces"),
                      {tr("The vertices"), tr("The surface"), tr("The surface, if coarse")});
    m_smooth = new SliderRow(tr("Noise filter"), tr("Keeps creases and shadow edges; 0 is off"), {0, 5, 1, 1});
    m_smooth->setTypedRange(0, BakeSettings::mostSmoothing);
    m_samples = numberBox(tr("Rays"), tr("For each vertex; 0 leaves it to the quality"), 0, tr("By quality"));
    m_samples->setMaximum(Effort::mostSamples);
    m_longestEdge = numberBox(
        tr("Longest edge"),
        tr("In scene units. Larger faces are divided first, for all the layers that show. This adds vertices."), 0,
        tr("Do not subdivide"));
    m_method = choiceBox(tr("Method"), tr("Raster draws a small view from every vertex: only for small scenes"),
                         {tr("Rays"), tr("Raster")});

    auto* options = new Disclosure(tr("More options"));
    m_options = options->form();
    m_options->addRow(tr("Surface"), m_surface);
    m_options->addRow(tr("Colour"), m_albedo);
    m_options->addRow(tr("Fit"), m_fit);
    m_options->addRow(tr("Noise filter"), m_smooth);
    m_options->addRow(tr("Rays"), m_samples);
    m_options->addRow(tr("Longest edge"), m_longestEdge);
    m_options->addRow(tr("Method"), m_method);
    return options;
}

void BakeForm::connectControls()
{
    const auto reportOnce = [this] {
        report();
        Q_EMIT finished();
    };
    for (QComboBox* box : {m_quality, m_surface, m_method, m_fit})
        connect(box, &QComboBox::activated, this, reportOnce);
    for (QCheckBox* box : {m_ground, m_selectedOnly})
        connect(box, &QCheckBox::clicked, this, reportOnce);
    for (QDoubleSpinBox* box : {m_distance, m_samples, m_longestEdge})
        connect(box, &QDoubleSpinBox::valueChanged, this, reportOnce);
    for (SliderRow* slider : {m_bounces, m_blur, m_smooth}) {
        connect(slider, &SliderRow::edited, this, &BakeForm::report);
        connect(slider, &SliderRow::finished, this, &BakeForm::finished);
    }
    connect(m_albedo, &ColorButton::edited, this, &BakeForm::report);
    connect(m_albedo, &ColorButton::finished, this, &BakeForm::finished);
    connect(m_takeLook, &QPushButton::clicked, this, &BakeForm::lookRequested);
    connect(m_preset, &QComboBox::activated, this, [this](int index) {
        m_preset->setCurrentIndex(-1);
        Q_EMIT presetChosen(BakePreset(int(BakePreset::Daylight) + index));
    });
}

void BakeForm::setSettings(const BakeSettings& settings, const QString& surface)
{
    const ModeFacts facts = settings.facts();
    m_note->setText(
        facts.usesLighting && !settings.lightOnly ? tr("The light falls on %1.").arg(surface)
        : facts.isUnderpaint                      ? tr(
                                   "Choose its colour in the Layers panel. Under a Light layer, it is the surface that the light falls on.")
                             : QString());
    m_note->setVisible(!m_note->text().isEmpty());
    m_settings = settings;
    m_quality->setCurrentIndex(int(settings.effort.quality));
    m_bounces->setValue(float(settings.effort.bounces));
    showNumber(m_distance, settings.distance);
    m_ground->setChecked(settings.ground);
    m_selectedOnly->setChecked(settings.selectedOnly);
    m_surface->setCurrentIndex(int(surfaceChoiceOf(settings)));
    m_albedo->setColor(settings.albedo.value_or(m_albedo->color()));
    m_fit->setCurrentIndex(int(settings.fit));
    m_blur->setValue(settings.smooth);
    m_smooth->setValue(settings.smooth);
    showNumber(m_samples, settings.effort.samples);
    showNumber(m_longestEdge, settings.longestEdge);
    m_method->setCurrentIndex(int(settings.method));
    showRows();
}

void BakeForm::showRows()
{
    const ModeFacts facts = m_settings.facts();
    m_quality->setEnabled(m_settings.effort.samples == 0);
    for (QWidget* row : QWidgetList{m_preset, m_lights, m_bounces})
        m_form->setRowVisible(row, facts.usesLighting);
    m_form->setRowVisible(m_quality, facts.isTraced());
    m_form->setRowVisible(m_distance, facts.hasReach());
    m_form->setRowVisible(m_blur, m_settings.mode == BakeMode::Curvature);
    m_form->setRowVisible(m_takeLook, facts.usesLook);
    m_form->setRowVisible(m_ground, facts.gathersLight());
    m_options->setRowVisible(m_surface, facts.usesLighting);
    m_options->setRowVisible(m_albedo, facts.usesLighting && m_settings.albedo);
    m_options->setRowVisible(m_fit, facts.gathersLight());
    m_options->setRowVisible(m_smooth, facts.isTraced());
    m_options->setRowVisible(m_samples, facts.isTraced());
    m_options->setRowVisible(m_method, facts.gathersLight());
}

void BakeForm::report()
{
    BakeSettings settings = m_settings;
    // A box shows a rounded number, which must not replace the exact one unless it was edited.
    const auto take = [this](float& value, const QObject* control, float shown) {
        value = sender() == control ? shown : value;
    };
    take(settings.smooth, m_smooth, m_smooth->value());
    take(settings.smooth, m_blur, m_blur->value());
    take(settings.distance, m_distance, float(m_distance->value()));
    take(settings.longestEdge, m_longestEdge, float(m_longestEdge->value()));
    settings.method = BakeMethod(m_method->currentIndex());
    settings.effort.quality = Quality(m_quality->currentIndex());
    settings.effort.samples = int(m_samples->value());
    settings.effort.bounces = int(m_bounces->value());
    settings.ground = m_ground->isChecked();
    settings.selectedOnly = m_selectedOnly->isChecked();
    settings.fit = Fit(m_fit->currentIndex());
    if (const auto surface = SurfaceChoice(m_surface->currentIndex()); surface != surfaceChoiceOf(settings)) {
        settings.lightOnly = surface == SurfaceChoice::LightOnly;
        settings.albedo = surface == SurfaceChoice::OneColor ? std::optional(m_albedo->color()) : std::nullopt;
        settings.unpainted = surface == SurfaceChoice::Own ? Unpainted::Material : Unpainted::UsableMaterialOrClay;
    }
    if (settings.albedo)
        settings.albedo = m_albedo->color();
    Q_EMIT edited(settings);
}

}  // namespace claylight
