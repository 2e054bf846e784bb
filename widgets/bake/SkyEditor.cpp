#include "widgets/bake/SkyEditor.h"

#include "widgets/BallView.h"
#include "widgets/PlainText.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/SliderRow.h"

#include <QComboBox>
#include <QFileDialog>
#include <QFormLayout>

namespace claylight {
namespace {

constexpr int kindRole = Qt::UserRole;
constexpr int sourceRole = Qt::UserRole + 1;

}  // namespace

SkyEditor::SkyEditor()
    : m_ball(new BallView)
    , m_form(makeForm())
    , m_kind(choiceBox(tr("Sky"), tr("The light from all around. Automatic is white, or none where the scene glows; a "
                                     "matcap with no scene and no light gets the studio.")))
    , m_rotation(new SliderRow(tr("Sky rotation"), tr("Turns the sky about the vertical"), {-180, 180, 0, 0, "°"}))
{
    m_ball->setFixedSize(52, 52);
    describeControl(m_ball, tr("Sky picker"), tr("The sky on a ball. Drag sideways to turn it."));
    m_form->addRow(m_kind);
    m_form->addRow(tr("Turn"), m_rotation);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(m_ball, 0, Qt::AlignTop);
    row->addLayout(m_form, 1);

    const auto turn = [this](float angle) {
        Sky sky = m_sky;
        sky.rotation = angle;
        Q_EMIT edited(sky);
    };
    connect(m_kind, &QComboBox::activated, this, &SkyEditor::choose);
    connect(m_rotation, &SliderRow::edited, this, turn);
    connect(m_ball, &BallView::turned, this, turn);
    connect(m_rotation, &SliderRow::finished, this, &SkyEditor::finished);
    connect(m_ball, &BallView::released, this, &SkyEditor::finished);
    setSky({});
}

void SkyEditor::setSky(const Sky& sky)
{
    m_sky = sky;
    m_kind->clear();
    const auto add = [&](const QString& text, SkyKind kind, const QString& source = {}) {
        m_kind->addItem(text, int(kind));
        m_kind->setItemData(m_kind->count() - 1, source, sourceRole);
        const bool named = kind == SkyKind::File || kind == SkyKind::Builtin;
        if (kind == sky.kind && (!named || source == sky.source))
            m_kind->setCurrentIndex(m_kind->count() - 1);
    };
    add(tr("Automatic"), SkyKind::Automatic);
    add(tr("None"), SkyKind::None);
    add(tr("Even colour"), SkyKind::Color);
    for (const QString& name : builtinSkyNames())
        add(name.left(1).toUpper() + name.mid(1).replace('-', ' '), SkyKind::Builtin, name);
    if (sky.kind == SkyKind::File)
        add(QFileInfo(sky.source).fileName(), SkyKind::File, sky.source);
    if (sky.kind == SkyKind::Recovered)
        add(tr("From the matcap %1").arg(sky.source), SkyKind::Recovered, sky.source);
    add(tr("HDR file…"), SkyKind::File);

    m_rotation->setValue(std::remainder(sky.rotation, 360.0f));
    showBall();
}

void SkyEditor::setPicture(std::shared_ptr<const Image> picture)
{
    m_picture = std::move(picture);
    showBall();
}

void SkyEditor::showBall()
{
    const bool even = !m_picture || m_picture->pixels.size() == 1;
    const glm::vec3 plain = m_picture ? glm::vec3(m_picture->pixels.front()) : glm::vec3(0);
    m_ball->showSky(even ? nullptr : m_picture, m_sky.rotation, m_sky.exposure, plain);
    m_form->setRowVisible(m_rotation, !even);
}

void SkyEditor::choose(int index)
{
    Sky sky = m_sky;
    sky.kind = SkyKind(m_kind->itemData(index, kindRole).toInt());
    sky.source = m_kind->itemData(index, sourceRole).toString();
    if (sky.kind != SkyKind::Recovered)
        sky.lobes.clear();
    if (sky.kind == SkyKind::File && sky.source.isEmpty()) {
        sky.source =
            QFileDialog::getOpenFileName(this, tr("Choose a Sky"), m_sky.kind == SkyKind::File ? m_sky.source : "",
                                         tr("Equirectangular skies (*.exr *.hdr *.EXR *.HDR);;All files (*)"));
        if (sky.source.isEmpty()) {
            setSky(m_sky);
            return;
        }
    }
    Q_EMIT edited(sky);
    Q_EMIT finished();
}

}  // namespace claylight
