#include "widgets/matcap/MaterialEditor.h"

#include "widgets/controls/ColorButton.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/SliderRow.h"

#include <QComboBox>
#include <QFormLayout>

namespace claylight {

MaterialEditor::MaterialEditor()
{
    QFormLayout* form = makeForm(this);
    addColor(form, tr("Colour"), tr("The colour of the surface, or of a metal's reflections"), &BallMaterial::color);
    addSlider(form, tr("Roughness"), tr("0 is a mirror and 1 is matte"), &BallMaterial::roughness);
    addSlider(form, tr("Metalness"), tr("A metal has only coloured reflections"), &BallMaterial::metallic);
    addSlider(form, tr("Clear coat"), tr("A glossy varnish over the surface"), &BallMaterial::coat);
    addSlider(form, tr("Soft wrap"), tr("Carries light into the shadow, as in skin and wax"), &BallMaterial::wrap);

    auto* more = new Disclosure(tr("Fine tuning"));
    form->addRow(more);
    addSlider(more->form(), tr("Highlights"), tr("How strongly a non-metal reflects; 1 is true to life"),
              &BallMaterial::specular, BallMaterial::mostSpecular);
    addSlider(more->form(), tr("Coat blur"), tr("The roughness of the clear coat"), &BallMaterial::coatRoughness);
    addColor(more->form(), tr("Wrap colour"), tr("Which colours reach into the shadow: red for skin"),
             &BallMaterial::wrapColor);
    addColor(more->form(), tr("Edge tint"), tr("Darkens the surface as it turns away, which brings out form"),
             &BallMaterial::edgeTint);
    addColor(more->form(), tr("Rim glow"), tr("Light added at the silhouette"), &BallMaterial::rim);
    addStyle(more->form());
}

void MaterialEditor::setMaterial(const BallMaterial& material)
{
    if (material == m_material)
        return;
    m_material = material;
    for (const std::function<void()>& update : m_updates)
        update();
}

void MaterialEditor::addSlider(QFormLayout* form, const QString& name, const QString& toolTip,
                               float BallMaterial::*field, float most)
{
    auto* row = new SliderRow(name, toolTip, {0, most, BallMaterial{}.*field});
    form->addRow(name, row);
    connect(row, &SliderRow::edited, this, [this, field](float value) {
        m_material.*field = value;
        Q_EMIT edited(m_material);
    });
    m_updates.emplace_back([this, row, field] { row->setValue(m_material.*field); });
}

void MaterialEditor::addColor(QFormLayout* form, const QString& name, const QString& toolTip,
                              glm::vec3 BallMaterial::*field)
{
    auto* button = new ColorButton(name, toolTip, BallMaterial{}.*field);
    form->addRow(name, button);
    connect(button, &ColorButton::edited, this, [this, field](const glm::vec3& color) {
        m_material.*field = color;
        Q_EMIT edited(m_material);
    });
    m_updates.emplace_back([this, button, field] { button->setColor(m_material.*field); });
}

void MaterialEditor::addStyle(QFormLayout* form)
{
    QComboBox* style = choiceBox(tr("Style"), tr("Toon cuts the light into flat bands; the check patterns ignore it"),
                                 {tr("Lit"), tr("Toon"), tr("Normal check"), tr("Stripes"), tr("Upright stripes")});
    form->addRow(tr("Style"), style);
    connect(style, &QComboBox::activated, this, [this](int index) {
        m_material.style = MaterialStyle(index);
        Q_EMIT edited(m_material);
    });
    m_updates.emplace_back([this, style] { style->setCurrentIndex(int(m_material.style)); });
}

}  // namespace claylight
