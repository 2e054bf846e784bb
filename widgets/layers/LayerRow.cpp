#include "widgets/layers/LayerRow.h"

#include "widgets/PlainText.h"
#include "widgets/controls/ElidedLabel.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/Icons.h"
#include "widgets/controls/SliderRow.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace claylight {

LayerRow::LayerRow()
    : m_eye(iconButton(Icon::Eye, tr("Show layer"), tr("Show or hide it. An export has what is shown.")))
    , m_thumbnail(new QLabel)
    , m_name(new ElidedLabel)
    , m_nameEdit(new QLineEdit)
    , m_status(plainLabel())
    , m_solo(iconButton(Icon::Solo, tr("Solo"), tr("See it alone. The export is not changed.")))
    , m_blend(choiceBox(tr("Blend"),
                        tr("Multiply darkens what is under it, and Screen lightens it. Overlay does both, and so does "
                           "Relief, which keeps the hue."),
                        {tr("Replace"), tr("Multiply"), tr("Screen"), tr("Overlay"), tr("Relief")}))
    , m_strength(new SliderRow(tr("Strength"), tr("How far the layer departs from doing nothing"), {0, 2, 1}))
{
    m_thumbnail->setFixedSize(thumbnailSide, thumbnailSide);
    describeControl(m_nameEdit, tr("Layer name"), tr("Return keeps the name, and Esc drops it"));
    m_nameEdit->hide();
    m_status->setObjectName("warning");
    m_solo->setCheckable(true);
    m_solo->setObjectName("row");
    m_blend->setObjectName("row");
    m_blend->setFixedWidth(fontMetrics().horizontalAdvance(m_blend->itemText(int(Blend::Multiply))) + 32);
    m_strength->hideReset();
    m_strength->setTypedRange(0, LayerShape::mostStrength);

    auto* top = new QHBoxLayout;
    top->addWidget(m_name, 1);
    top->addWidget(m_nameEdit, 1);
    top->addWidget(m_status);
    top->addWidget(m_solo);
    auto* bottom = new QHBoxLayout;
    bottom->addWidget(m_blend);
    bottom->addWidget(m_strength, 1);
    auto* lines = new QVBoxLayout;
    lines->addLayout(top);
    lines->addLayout(bottom);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 2, 3, 3);
    row->addWidget(m_eye);
    row->addWidget(m_thumbnail);
    row->addLayout(lines, 1);
    for (QBoxLayout* layout : {top, bottom, row})
        layout->setSpacing(3);
    lines->setSpacing(0);
    connectControls();
}

void LayerRow::connectControls()
{
    const auto reportShape = [this] {
        LayerShape shape = m_state.shape;
        shape.blend = Blend(m_blend->currentIndex());
        shape.strength = m_strength->value();
        Q_EMIT shapeEdited(shape);
    };
    connect(m_eye, &QToolButton::clicked, this, [this] { Q_EMIT visibilityChosen(!m_state.visible); });
    connect(m_solo, &QToolButton::clicked, this, [this](bool on) {
        m_solo->setChecked(m_state.solo);
        Q_EMIT soloChosen(on);
    });
    connect(m_blend, &QComboBox::activated, this, reportShape);
    connect(m_blend, &QComboBox::activated, this, &LayerRow::shapeFinished);
    connect(m_strength, &SliderRow::edited, this, reportShape);
    connect(m_strength, &SliderRow::finished, this, &LayerRow::shapeFinished);
    connect(m_nameEdit, &QLineEdit::editingFinished, this, &LayerRow::endRenaming);
}

void LayerRow::setState(const LayerRowState& state)
{
    m_state = state;
    const bool isLayer = state.id != LayerId{};
    setAccessibleName(state.name);
    m_eye->setIcon(icon(state.visible ? Icon::Eye : Icon::EyeClosed));
    m_name->setText(state.name);
    m_name->setEnabled(state.visible);
    m_thumbnail->setEnabled(state.visible);
    m_status->setText(state.status);
    setToolTip(plainToolTip(!state.reason.isEmpty() ? state.reason
                            : isLayer               ? tr("Double-click to see how it is baked, and drag to reorder")
                                                    : tr("The mesh's own colours, which no layer changes")));
    m_solo->setChecked(state.solo);
    m_blend->setCurrentIndex(int(state.shape.blend));
    m_strength->setValue(state.shape.strength);
    m_blend->setVisible(isLayer);
    m_strength->setVisible(isLayer);
    for (QWidget* control : QWidgetList{m_eye, m_solo, m_blend, m_strength})
        control->setEnabled(state.exists);
}

void LayerRow::setThumbnail(const QImage& image)
{
    QPixmap picture = QPixmap::fromImage(image);
    picture.setDevicePixelRatio(devicePixelRatioF());
    const int side = qRound(thumbnailSide * devicePixelRatioF());
    m_thumbnail->setPixmap(image.isNull() ? picture
                                          : picture.scaled(side, side, Qt::KeepAspectRatio, Qt::SmoothTransformation));
}

void LayerRow::startRenaming()
{
    m_name->hide();
    m_nameEdit->setText(m_state.name);
    m_nameEdit->selectAll();
    m_nameEdit->show();
    m_nameEdit->setFocus();
}

void LayerRow::endRenaming()
{
    if (!m_name->isHidden())
        return;
    m_name->show();
    if (m_nameEdit->hasFocus())
        parentWidget()->setFocus();
    m_nameEdit->hide();
    if (const QString name = m_nameEdit->text().trimmed(); !name.isEmpty() && name != m_state.name)
        Q_EMIT renamed(name);
}

void LayerRow::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Escape && m_name->isHidden()) {
        m_nameEdit->clear();
        endRenaming();
    } else {
        event->ignore();
    }
}

}  // namespace claylight
