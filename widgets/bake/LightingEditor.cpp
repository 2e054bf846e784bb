#include "widgets/bake/LightingEditor.h"

#include "widgets/PlainText.h"
#include "widgets/bake/SkyEditor.h"
#include "widgets/controls/ColorButton.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/Icons.h"
#include "widgets/controls/SliderRow.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QMenu>
#include <QToolButton>

namespace claylight {
namespace {

constexpr float firstGlow = 5;

QHBoxLayout* tightRow(QWidget* owner)
{
    auto* row = new QHBoxLayout(owner);
    row->setContentsMargins({});
    row->setSpacing(4);
    return row;
}

}  // namespace

LightingEditor::LightingEditor()
    : m_form(makeForm(this))
    , m_sky(new SkyEditor)
    , m_list(choiceBox(tr("Lights"), tr("The light to edit. Drag its ball in the viewport to move it.")))
    , m_addMenu(new QMenu(this))
    , m_remove(iconButton(Icon::Minus, tr("Remove light")))
    , m_color(new ColorButton(tr("Light colour"), tr("The colour of the chosen light")))
    , m_sunStrength(new SliderRow(tr("Sun strength"), tr("The light on a surface that faces the sun"), {0.01f, 4, 1}))
    , m_sphereStrength(
          new SliderRow(tr("Sphere strength"), tr("The brightness of the sphere's surface"), {0.1f, 300, 60, 1}))
    , m_glowStrength(
          new SliderRow(tr("Glow strength"), tr("The brightness of the part's surface"), {0.1f, 40, firstGlow, 1}))
    , m_spread(new SliderRow(tr("Sun softness"), tr("A wider sun has softer shadows"), {0, 45, 0, 1, "°"}))
    , m_radius(numberBox(tr("Sphere radius"), tr("In scene units. A larger sphere is brighter and softer."), 1e-9))
    , m_placeRow(makePlaceRow())
{
    m_form->addRow(m_sky);
    m_form->addRow(tr("Lights"), makeListRow());
    m_form->addRow(tr("Colour"), m_color);
    for (SliderRow* strength : {m_sunStrength, m_sphereStrength, m_glowStrength}) {
        strength->setTypedRange(0.01f, 1e6f);
        m_form->addRow(tr("Strength"), strength);
    }
    m_spread->setTypedRange(0, 90);
    m_form->addRow(tr("Softness"), m_spread);
    m_form->addRow(tr("Radius"), m_radius);
    m_form->addRow(tr("Place"), m_placeRow);
    connectControls();
    setState({}, {});
}

QWidget* LightingEditor::makeListRow()
{
    m_list->setPlaceholderText(tr("None yet: add one with +"));
    QToolButton* add = iconButton(Icon::Plus, tr("Add light"), tr("Add a sun or a sphere light, or make a part glow"));
    add->setMenu(m_addMenu);
    add->setPopupMode(QToolButton::InstantPopup);
    auto* owner = new QWidget;
    QHBoxLayout* row = tightRow(owner);
    row->addWidget(m_list, 1);
    row->addWidget(add);
    row->addWidget(m_remove);
    return owner;
}

QWidget* LightingEditor::makePlaceRow()
{
    auto* owner = new QWidget;
    QHBoxLayout* row = tightRow(owner);
    for (size_t axis = 0; axis < 3; ++axis) {
        m_place[axis] =
            numberBox(tr("Light %1").arg(QChar("XYZ"[axis])),
                      tr("A sphere's centre, or the direction towards a sun, in the file's coordinates"), -1e12);
        row->addWidget(m_place[axis], 1);
    }
    return owner;
}

void LightingEditor::connectControls()
{
    connect(m_sky, &SkyEditor::edited, this, [this](const Sky& sky) { Q_EMIT edited({sky, m_lighting.lights}); });
    connect(m_sky, &SkyEditor::finished, this, &LightingEditor::finished);
    connect(m_addMenu, &QMenu::aboutToShow, this, &LightingEditor::fillAddMenu);
    connect(m_remove, &QToolButton::clicked, this, &LightingEditor::removeChosen);
    connect(m_list, &QComboBox::activated, this, &LightingEditor::chooseLight);
    connect(m_color, &ColorButton::edited, this, &LightingEditor::applyControls);
    connect(m_color, &ColorButton::finished, this, &LightingEditor::finished);
    for (SliderRow* slider : {m_sunStrength, m_sphereStrength, m_glowStrength, m_spread}) {
        connect(slider, &SliderRow::edited, this, &LightingEditor::applyControls);
        connect(slider, &SliderRow::finished, this, &LightingEditor::finished);
    }
    for (QDoubleSpinBox* box : {m_radius, m_place[0], m_place[1], m_place[2]}) {
        connect(box, &QDoubleSpinBox::valueChanged, this, [this] {
            applyControls();
            Q_EMIT finished();
        });
    }
}

void LightingEditor::setState(const Lighting& lighting, const Scene& scene)
{
    const std::vector<PartIndex> emitters =
        partsWhere(scene, [](const PartState& part) { return part.emission != glm::vec3(0); });
    int chosen = m_list->currentIndex();
    if (const auto fresh = std::ranges::mismatch(emitters, m_emitters).in1; emitters.size() > m_emitters.size())
        chosen = int(lighting.lights.size()) + int(fresh - emitters.begin());
    if (lighting.lights.size() > m_lighting.lights.size())
        chosen = int(lighting.lights.size()) - 1;
    m_lighting = lighting;
    m_scene = scene;
    m_emitters = emitters;
    m_sky->setSky(lighting.sky);
    m_list->clear();
    for (size_t index = 0; index < lighting.lights.size(); ++index)
        m_list->addItem(lightLabel(lighting, index));
    for (const PartIndex& part : emitters)
        m_list->addItem(tr("Glow: %1").arg(partLabel(scene, part)));
    m_list->setCurrentIndex(std::min(std::max(chosen, 0), m_list->count() - 1));
    showChosen();
}

int LightingEditor::chosenLight() const
{
    return m_list->currentIndex() < int(m_lighting.lights.size()) ? m_list->currentIndex() : -1;
}

void LightingEditor::chooseLight(int index)
{
    m_list->setCurrentIndex(index);
    showChosen();
    Q_EMIT choiceChanged();
}

void LightingEditor::fillAddMenu()
{
    m_addMenu->clear();
    m_addMenu->addAction(tr("Sun"), this, [this] { Q_EMIT lightRequested(LightKind::Sun); });
    m_addMenu->addAction(tr("Sphere Light"), this, [this] { Q_EMIT lightRequested(LightKind::Sphere); });
    // Selected parts come first, so the artist reaches any part of a longer list by selecting it in the viewport.
    constexpr size_t mostListed = 24;
    std::vector<PartIndex> parts =
        partsWhere(m_scene, [](const PartState& part) { return part.emission == glm::vec3(0); });
    std::ranges::stable_partition(parts,
                                  [this](PartIndex at) { return m_scene.items[at.item].parts[at.part].selected; });
    m_addMenu->addSeparator();
    for (const PartIndex& part : std::span(parts).first(std::min(parts.size(), mostListed))) {
        m_addMenu->addAction(tr("Make “%1” Glow").arg(plainMenuText(partLabel(m_scene, part))), this, [this, part] {
            Q_EMIT emissionEdited(part, glm::vec3(firstGlow));
            Q_EMIT finished();
        });
    }
    if (parts.size() > mostListed)
        m_addMenu->addAction(tr("Select a part to list it first"))->setEnabled(false);
}

SliderRow* LightingEditor::strengthRow() const
{
    if (chosenLight() < 0)
        return m_list->currentIndex() < 0 ? nullptr : m_glowStrength;
    return m_lighting.lights[size_t(chosenLight())].kind == LightKind::Sun ? m_sunStrength : m_sphereStrength;
}

void LightingEditor::showChosen()
{
    SliderRow* strength = strengthRow();
    m_remove->setEnabled(strength != nullptr);
    m_form->setRowVisible(m_color, strength != nullptr);
    for (SliderRow* row : {m_sunStrength, m_sphereStrength, m_glowStrength})
        m_form->setRowVisible(row, row == strength);
    m_form->setRowVisible(m_spread, strength == m_sunStrength);
    m_form->setRowVisible(m_radius, strength == m_sphereStrength);
    m_form->setRowVisible(m_placeRow, chosenLight() >= 0);
    if (!strength)
        return;

    Light light;
    if (chosenLight() >= 0) {
        light = m_lighting.lights[size_t(chosenLight())];
    } else {
        const PartIndex at = m_emitters[size_t(m_list->currentIndex()) - m_lighting.lights.size()];
        light.color = m_scene.items[at.item].parts[at.part].emission;
    }
    // Colour and strength are one value in the light. Splitting it afresh would undo the picking of a dark colour.
    if (light.color != m_color->color() * strength->value()) {
        const float brightest = std::max({light.color.r, light.color.g, light.color.b});
        strength->setValue(brightest);
        m_color->setColor(light.color / strength->value());
    }
    m_spread->setValue(light.spread);
    showNumber(m_radius, light.radius);
    for (int axis = 0; axis < 3; ++axis)
        showNumber(m_place[size_t(axis)], light.kind == LightKind::Sun ? light.direction[axis] : light.position[axis]);
}

void LightingEditor::applyControls()
{
    if (!strengthRow())
        return;
    const glm::vec3 color = m_color->color() * strengthRow()->value();
    if (chosenLight() < 0) {
        // Black would take the part off the list in the middle of picking.
        if (color != glm::vec3(0))
            Q_EMIT emissionEdited(m_emitters[size_t(m_list->currentIndex()) - m_lighting.lights.size()], color);
        return;
    }
    Lighting lighting = m_lighting;
    Light& light = lighting.lights[size_t(chosenLight())];
    const glm::dvec3 place(m_place[0]->value(), m_place[1]->value(), m_place[2]->value());
    light.color = color;
    if (light.kind == LightKind::Sun) {
        light.spread = m_spread->value();
        light.direction = place == glm::dvec3(0) ? light.direction : glm::vec3(place);
    } else {
        light.radius = float(m_radius->value());
        light.position = place;
    }
    Q_EMIT edited(lighting);
}

void LightingEditor::removeChosen()
{
    if (chosenLight() >= 0) {
        Lighting lighting = m_lighting;
        lighting.lights.erase(lighting.lights.begin() + chosenLight());
        Q_EMIT edited(lighting);
    } else {
        Q_EMIT emissionEdited(m_emitters[size_t(m_list->currentIndex()) - m_lighting.lights.size()], glm::vec3(0));
    }
    Q_EMIT finished();
}

}  // namespace claylight
