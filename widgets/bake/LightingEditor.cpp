#include "widgets/bake/LightingEditor.h"

#include "widgets/PlainText.h"
#include "widgets/bake/LightRow.h"
#include "widgets/bake/SkyEditor.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/Icons.h"
#include "widgets/controls/SliderRow.h"

#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QHBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QToolButton>

#include <algorithm>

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
    , m_list(new QVBoxLayout)
    , m_sky(new SkyEditor)
    , m_addMenu(new QMenu(this))
    , m_remove(iconButton(Icon::Minus, tr("Remove light"), tr("Remove the chosen light")))
    , m_spread(new SliderRow(tr("Sun softness"), tr("A wider sun has softer shadows"), {0, 45, 0, 1, "°"}))
    , m_radius(numberBox(tr("Sphere radius"), tr("In scene units. A larger sphere is brighter and softer."), 1e-9))
    , m_positionRow(makePositionRow())
{
    m_list->setSpacing(3);
    m_spread->setTypedRange(0, 90);
    m_form->addRow(makeButtons());
    m_form->addRow(m_list);
    m_form->addRow(m_sky);
    m_form->addRow(tr("Softness"), m_spread);
    m_form->addRow(tr("Radius"), m_radius);
    m_form->addRow(tr("Position"), m_positionRow);

    connect(m_sky, &SkyEditor::edited, this, [this](const Sky& sky) {
        LightRig rig = m_rig;
        Sky& own = rig.lighting.sky;
        // The row keeps its strength, of which an even sky has a part in its colour.
        const auto stopsOf = [](const Sky& one) {
            return one.kind == SkyKind::Color ? std::log2(std::max({one.color.r, one.color.g, one.color.b, 0.01f})) : 0;
        };
        const float stops = stopsOf(own) - stopsOf(sky);
        own = sky;
        own.exposure += stops;
        Q_EMIT edited(rig);
    });
    connect(m_sky, &SkyEditor::finished, this, &LightingEditor::finished);
    connect(m_addMenu, &QMenu::aboutToShow, this, &LightingEditor::fillAddMenu);
    connect(m_remove, &QToolButton::clicked, this, &LightingEditor::removeChosen);
    connect(m_spread, &SliderRow::edited, this, &LightingEditor::applyDetails);
    connect(m_spread, &SliderRow::finished, this, &LightingEditor::finished);
    for (QDoubleSpinBox* box : {m_radius, m_position[0], m_position[1], m_position[2]}) {
        connect(box, &QDoubleSpinBox::valueChanged, this, [this] {
            applyDetails();
            Q_EMIT finished();
        });
    }
    setState({}, {}, SkyKind::Color);
}

QWidget* LightingEditor::makeButtons()
{
    QLabel* heading = plainLabel(tr("Lights"));
    heading->setObjectName("heading");
    QToolButton* add = iconButton(Icon::Plus, tr("Add light"), tr("Add a sun or a sphere light, or make a part glow"));
    add->setMenu(m_addMenu);
    add->setPopupMode(QToolButton::InstantPopup);
    auto* owner = new QWidget;
    QHBoxLayout* row = tightRow(owner);
    row->addWidget(heading, 1);
    row->addWidget(add);
    row->addWidget(m_remove);
    return owner;
}

QWidget* LightingEditor::makePositionRow()
{
    auto* owner = new QWidget;
    QHBoxLayout* row = tightRow(owner);
    for (size_t axis = 0; axis < 3; ++axis) {
        m_position[axis] = numberBox(tr("Light %1").arg(QChar("XYZ"[axis])),
                                     tr("A sphere's centre, or the direction towards a sun, in the file's coordinates. "
                                        "Or drag the light's ball in the viewport."),
                                     -1e12);
        row->addWidget(m_position[axis], 1);
    }
    return owner;
}

void LightingEditor::showEvent(QShowEvent*)
{
    Q_EMIT appeared();
}

std::vector<LightingEditor::Entry> LightingEditor::entries() const
{
    std::vector<Entry> all{{Kind::Sky, skyLabel()}};
    for (size_t index = 0; index < m_rig.lighting.lights.size(); ++index)
        all.push_back({m_rig.lighting.lights[index].kind == LightKind::Sun ? Kind::Sun : Kind::Sphere,
                       lightLabel(m_rig.lighting, index), index});
    for (const PartIndex& part : partsWhere(m_scene, [](const PartState& one) { return one.emission != glm::vec3(0); }))
        all.push_back({Kind::Glow, partLabel(m_scene, part), 0, part});
    for (const QString& label : m_rig.emitters) {
        if (std::ranges::count(all, label, &Entry::label) == 0)
            all.push_back({Kind::Emitter, label});
    }
    return all;
}

void LightingEditor::setState(const LightRig& rig, const Scene& scene, SkyKind automaticSky)
{
    if (rig.lighting.sky != m_rig.lighting.sky)
        m_sky->setSky(rig.lighting.sky);
    m_rig = rig;
    m_hasSky = (rig.lighting.sky.kind == SkyKind::Automatic ? automaticSky : rig.lighting.sky.kind) != SkyKind::None;
    m_scene = scene;
    if (const std::vector<Entry> before = std::exchange(m_entries, entries()); before != m_entries) {
        // The first row that has changed is that of a new light, or the one after a removed light.
        m_chosen =
            std::min(size_t(std::ranges::mismatch(m_entries, before).in1 - m_entries.begin()), m_entries.size() - 1);
        makeRows();
    }
    showRows();
}

void LightingEditor::makeRows()
{
    for (LightRow* row : std::exchange(m_rows, {})) {
        row->hide();
        row->deleteLater();
    }
    for (const Entry& entry : m_entries) {
        // A sun's strength is the light on a surface that faces it, and a sphere's or a glow's is a radiance.
        const SliderRange range = entry.kind == Kind::Sphere ? SliderRange{0.1f, 300, 60, 1}
                                  : entry.kind == Kind::Glow ? SliderRange{0.1f, 40, firstGlow, 1}
                                                             : SliderRange{0.01f, 3, 1};
        auto* row = new LightRow(entry.label, range);
        connect(row, &LightRow::chosen, this, [this, index = m_rows.size()] { choose(index); });
        connect(row, &LightRow::powerEdited, this, [this, entry](glm::vec3 power) { setPower(entry, power); });
        connect(row, &LightRow::finished, this,
                entry.kind == Kind::Glow ? &LightingEditor::glowFinished : &LightingEditor::finished);
        connect(row, &LightRow::switched, this, [this, entry](bool on) {
            LightRig rig = m_rig;
            rig.levels.value()[entry.label].on = on;
            Q_EMIT edited(rig);
            Q_EMIT finished();
        });
        m_list->addWidget(m_rows.emplace_back(row));
    }
}

GroupMix LightingEditor::levelOf(const Entry& entry) const
{
    return m_rig.levels && m_rig.levels->contains(entry.label) ? m_rig.levels->at(entry.label) : GroupMix();
}

glm::vec3 LightingEditor::powerOf(const Entry& entry) const
{
    const Sky& sky = m_rig.lighting.sky;
    switch (entry.kind) {
    case Kind::Sky:
        return (sky.kind == SkyKind::Color ? sky.color : levelOf(entry).tint) * std::exp2(sky.exposure);
    case Kind::Sun:
    case Kind::Sphere:
        return m_rig.lighting.lights[entry.light].color;
    case Kind::Glow:
        return m_scene.items[entry.part.item].parts[entry.part.part].emission;
    case Kind::Emitter:
        break;
    }
    return levelOf(entry).tint * levelOf(entry).strength;
}

void LightingEditor::setPower(const Entry& entry, const glm::vec3& power)
{
    // Black would take a sky or a glow off the list in the middle of picking.
    const float brightest = std::max({power.r, power.g, power.b});
    if (brightest == 0)
        return;
    if (entry.kind == Kind::Glow)
        return Q_EMIT glowEdited(entry.part, power);
    LightRig rig = m_rig;
    Sky& sky = rig.lighting.sky;
    if (entry.kind == Kind::Sun || entry.kind == Kind::Sphere) {
        rig.lighting.lights[entry.light].color = power;
    } else if (entry.kind == Kind::Emitter) {
        rig.levels.value()[entry.label] = {levelOf(entry).on, power / brightest, brightest};
    } else if (sky.kind == SkyKind::Color) {
        sky.color = power / std::exp2(sky.exposure);
    } else {
        sky.exposure = std::log2(brightest);
        if (rig.levels)
            (*rig.levels)[entry.label].tint = power / brightest;
    }
    Q_EMIT edited(rig);
}

void LightingEditor::showRows()
{
    const SkyKind sky = m_rig.lighting.sky.kind;
    for (size_t row = 0; row < m_rows.size(); ++row) {
        const Entry& entry = m_entries[row];
        const bool isSky = entry.kind == Kind::Sky;
        m_rows[row]->setState({.power = powerOf(entry),
                               .on = levelOf(entry).on && (!isSky || m_hasSky),
                               .chosen = row == m_chosen,
                               .hasSwitch = m_rig.levels.has_value(),
                               .hasColor = !isSky || sky == SkyKind::Color || (m_rig.levels && m_hasSky),
                               .exists = !isSky || m_hasSky});
    }
    showChosen();
}

void LightingEditor::showChosen()
{
    const Kind kind = m_entries[m_chosen].kind;
    m_remove->setEnabled(kind != Kind::Sky && kind != Kind::Emitter);
    m_form->setRowVisible(m_sky, kind == Kind::Sky);
    m_form->setRowVisible(m_spread, kind == Kind::Sun);
    m_form->setRowVisible(m_radius, kind == Kind::Sphere);
    m_form->setRowVisible(m_positionRow, chosenLight() >= 0);
    if (chosenLight() < 0)
        return;
    const Light& light = m_rig.lighting.lights[size_t(chosenLight())];
    static_cast<QLabel*>(m_form->labelForField(m_positionRow))
        ->setText(kind == Kind::Sun ? tr("Direction") : tr("Position"));
    m_spread->setValue(light.spread);
    showNumber(m_radius, light.radius);
    for (int axis = 0; axis < 3; ++axis)
        showNumber(m_position[size_t(axis)],
                   kind == Kind::Sun ? std::round(light.direction[axis] * 1e3) / 1e3 : light.position[axis]);
}

int LightingEditor::chosenLight() const
{
    const Entry& entry = m_entries[m_chosen];
    return entry.kind == Kind::Sun || entry.kind == Kind::Sphere ? int(entry.light) : -1;
}

void LightingEditor::chooseLight(int index)
{
    choose(size_t(index) < m_rig.lighting.lights.size() ? size_t(index) + 1 : 0);
}

void LightingEditor::choose(size_t row)
{
    m_chosen = row;
    showRows();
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
            Q_EMIT glowEdited(part, glm::vec3(firstGlow));
            Q_EMIT glowFinished();
        });
    }
    if (parts.size() > mostListed)
        m_addMenu->addAction(tr("Select a part to list it first"))->setEnabled(false);
}

void LightingEditor::applyDetails()
{
    if (chosenLight() < 0)
        return;
    LightRig rig = m_rig;
    Light& light = rig.lighting.lights[size_t(chosenLight())];
    const glm::dvec3 place(m_position[0]->value(), m_position[1]->value(), m_position[2]->value());
    if (light.kind == LightKind::Sun) {
        light.spread = m_spread->value();
        light.direction = place == glm::dvec3(0) ? light.direction : glm::vec3(place);
    } else {
        light.radius = float(m_radius->value());
        light.position = place;
    }
    Q_EMIT edited(rig);
}

void LightingEditor::removeChosen()
{
    const Entry entry = m_entries[m_chosen];
    if (entry.kind == Kind::Glow) {
        Q_EMIT glowEdited(entry.part, glm::vec3(0));
        return Q_EMIT glowFinished();
    }
    // The others keep their labels, by which their levels are known.
    LightRig rig = m_rig;
    for (size_t index = entry.light; index < rig.lighting.lights.size(); ++index)
        rig.lighting.lights[index].name = lightLabel(rig.lighting, index);
    rig.lighting.lights.erase(rig.lighting.lights.begin() + std::ptrdiff_t(entry.light));
    if (rig.levels)
        rig.levels->erase(entry.label);
    Q_EMIT edited(rig);
    Q_EMIT finished();
}

}  // namespace claylight
