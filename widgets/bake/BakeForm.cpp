#include "widgets/bake/BakeForm.h"

#include "widgets/controls/ColorButton.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/SliderRow.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>

namespace claylight {

BakeForm::BakeForm()
    : m_form(makeForm(this))
    , m_mode(choiceBox(tr("What to bake"), tr("Occlusion darkens crevices. Light adds lamps, skies and bounces.")))
    , m_quality(choiceBox(tr("Quality"), tr("Draft is quickest; Best takes about ten times as long as Good"),
                          {tr("Draft"), tr("Good"), tr("Best")}))
    , m_bounces(new SliderRow(tr("Bounces"), tr("How often light reflects; 0 is direct light only"), {0, 8, 3, 0}))
    , m_distance(numberBox(tr("Reach"),
                           tr("In scene units: how far occlusion looks, or the thickness that is white. "
                              "0 is the whole scene."),
                           0, tr("Whole scene")))
{
    for (const Named<BakeMode>& mode : bakeModeNames)
        m_mode->addItem(modeLabel(mode.value));
    m_bounces->setTypedRange(0, Effort::mostBounces);
    auto* row = new QHBoxLayout;
    row->addWidget(m_mode, 3);
    row->addWidget(m_quality, 2);
    m_form->addRow(tr("Bake"), row);
    m_form->addRow(tr("Bounces"), m_bounces);
    m_form->addRow(tr("Reach"), m_distance);
    makeOptions();

    for (QComboBox* box : {m_mode, m_quality, m_blend, m_channel, m_method, m_fit})
        connect(box, &QComboBox::activated, this, &BakeForm::report);
    for (QCheckBox* box : {m_ground, m_selectedOnly, m_lightOnly, m_clay, m_ownAlbedo})
        connect(box, &QCheckBox::clicked, this, &BakeForm::report);
    for (QDoubleSpinBox* box : {m_distance, m_samples, m_longestEdge})
        connect(box, &QDoubleSpinBox::valueChanged, this, &BakeForm::report);
    for (SliderRow* slider : {m_bounces, m_smooth})
        connect(slider, &SliderRow::edited, this, &BakeForm::report);
    connect(m_albedo, &ColorButton::edited, this, &BakeForm::report);
    setSettings({});
}

void BakeForm::makeOptions()
{
    m_ground = checkBox(tr("Ground"), tr("A grey floor under the scene blocks and bounces light"));
    m_selectedOnly = checkBox(tr("Selected parts only"), tr("The others keep their colours, but still block light"));
    m_lightOnly = checkBox(tr("Light only"), tr("Leave the surface's own colour and glow out of the result"));
    m_clay = checkBox(tr("Clay where there is no colour"),
                      tr("For a mesh with no paint, and a material that is missing, black or white"));
    m_fit = choiceBox(tr("Fit"), tr("Fitting the surface gives truer shadows on large faces"),
                      {tr("The vertices"), tr("The surface"), tr("The surface, if it is coarse")});
    m_ownAlbedo = checkBox(tr("One surface colour"), tr("Use one colour in place of paint and materials"));
    m_albedo = new ColorButton(tr("Surface colour"), tr("Stands in for paint and materials"), glm::vec3(0.5f));
    m_blend = choiceBox(tr("Blend"), tr("How the new layer meets the paint and the layers under it"),
                        {tr("Replace the paint"), tr("Multiply the paint"), tr("Screen"), tr("Overlay")});
    m_channel = choiceBox(tr("Channel"), tr("A single channel is added to the colours on show, to pack several bakes"),
                          {tr("Colour"), tr("Red"), tr("Green"), tr("Blue"), tr("Alpha")});
    m_smooth = new SliderRow(tr("Noise filter"), tr("Keeps creases and shadow edges; 0 is off"), {0, 5, 1, 1});
    m_smooth->setTypedRange(0, BakeSettings::mostSmoothing);
    m_samples = numberBox(tr("Rays"), tr("For each vertex; 0 leaves it to the quality"), 0, tr("By quality"));
    m_samples->setMaximum(Effort::mostSamples);
    m_longestEdge = numberBox(tr("Longest edge"),
                              tr("In scene units. Larger faces are divided first, which adds "
                                 "vertices; 0 keeps the mesh as it is."),
                              0, tr("Do not subdivide"));
    m_method = choiceBox(tr("Method"), tr("Raster draws a small view from every vertex: only for small scenes"),
                         {tr("Rays"), tr("Raster")});

    auto* options = new Disclosure(tr("More options"));
    m_options = options->form();
    for (QCheckBox* box : {m_ground, m_selectedOnly, m_lightOnly, m_clay, m_ownAlbedo})
        m_options->addRow(box);
    m_options->addRow(tr("Surface"), m_albedo);
    m_options->addRow(tr("Blend"), m_blend);
    m_options->addRow(tr("Channel"), m_channel);
    m_options->addRow(tr("Fit"), m_fit);
    m_options->addRow(tr("Noise filter"), m_smooth);
    m_options->addRow(tr("Rays"), m_samples);
    m_options->addRow(tr("Longest edge"), m_longestEdge);
    m_options->addRow(tr("Method"), m_method);
    m_form->addRow(options);
}

void BakeForm::setSettings(const BakeSettings& settings)
{
    m_settings = settings;
    m_mode->setCurrentIndex(int(settings.mode));
    m_quality->setCurrentIndex(int(settings.effort.quality));
    m_bounces->setValue(float(settings.effort.bounces));
    showNumber(m_distance, settings.distance);
    m_ground->setChecked(settings.ground);
    m_selectedOnly->setChecked(settings.selectedOnly);
    m_lightOnly->setChecked(settings.lightOnly);
    m_ownAlbedo->setChecked(settings.albedo.has_value());
    m_albedo->setColor(settings.albedo.value_or(m_albedo->color()));
    m_blend->setCurrentIndex(int(settings.blend));
    m_channel->setCurrentIndex(int(settings.channel));
    m_fit->setCurrentIndex(int(settings.fit));
    m_clay->setChecked(settings.unpainted == Unpainted::UsableMaterialOrClay);
    m_smooth->setValue(settings.smooth);
    showNumber(m_samples, settings.effort.samples);
    showNumber(m_longestEdge, settings.longestEdge);
    m_method->setCurrentIndex(int(settings.method));

    const bool lit = settings.facts().usesLighting;
    const bool traced = settings.facts().isTraced();
    m_quality->setEnabled(traced && settings.effort.samples == 0);
    m_form->setRowVisible(m_bounces, lit);
    m_form->setRowVisible(m_distance, settings.facts().hasReach());
    m_options->setRowVisible(m_ground, settings.facts().gathersLight());
    m_options->setRowVisible(m_lightOnly, lit);
    m_options->setRowVisible(m_clay, lit && !settings.albedo);
    m_options->setRowVisible(m_ownAlbedo, lit);
    m_options->setRowVisible(m_fit, settings.facts().gathersLight());
    m_options->setRowVisible(m_albedo, lit && settings.albedo);
    m_options->setRowVisible(m_smooth, !settings.facts().usesLook);
    m_options->setRowVisible(m_samples, traced);
    m_options->setRowVisible(m_method, settings.facts().gathersLight());
}

void BakeForm::report()
{
    BakeSettings settings = m_settings;
    settings.mode = BakeMode(m_mode->currentIndex());
    settings.method = BakeMethod(m_method->currentIndex());
    settings.effort.quality = Quality(m_quality->currentIndex());
    settings.effort.samples = int(m_samples->value());
    settings.effort.bounces = int(m_bounces->value());
    settings.smooth = m_smooth->value();
    settings.distance = float(m_distance->value());
    settings.albedo = m_ownAlbedo->isChecked() ? std::optional(m_albedo->color()) : std::nullopt;
    settings.lightOnly = m_lightOnly->isChecked();
    settings.blend = Blend(m_blend->currentIndex());
    settings.channel = ColorChannel(m_channel->currentIndex());
    settings.ground = m_ground->isChecked();
    settings.longestEdge = float(m_longestEdge->value());
    settings.selectedOnly = m_selectedOnly->isChecked();
    settings.fit = Fit(m_fit->currentIndex());
    settings.unpainted = m_clay->isChecked() ? Unpainted::UsableMaterialOrClay : Unpainted::Material;
    Q_EMIT edited(settings);
}

}  // namespace claylight
