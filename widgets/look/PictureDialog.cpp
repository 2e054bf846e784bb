#include "widgets/look/PictureDialog.h"

#include "render/gl/picture/Turntable.h"
#include "widgets/PlainText.h"
#include "widgets/controls/Disclosure.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

namespace claylight {

PictureDialog::PictureDialog(Shot view, Kind kind, QWidget* parent)
    : QDialog(parent)
    , m_view(std::move(view))
    , m_width(new QSpinBox)
    , m_height(new QSpinBox)
    , m_frames(new QSpinBox(this))
    , m_transparent(new QCheckBox(tr("Transparent background")))
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(kind == Kind::Still   ? tr("Save Picture")
                   : kind == Kind::Sheet ? tr("Save Sheet")
                                         : tr("Export Turntable"));
    m_transparent->setChecked(m_view.look.background.kind == BackgroundKind::Transparent);
    describeControl(m_transparent, m_transparent->text(), tr("Leave the background out, for compositing"));
    m_frames->setRange(2, mostTurntableFrames);
    m_frames->setValue(4 * Turntable().framesPerSecond);
    m_frames->setVisible(kind == Kind::Turntable);
    describeControl(m_frames, tr("Frames"), tr("Pictures in one whole turn"));

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* save = buttons->addButton(tr("&Save…"), QDialogButtonBox::AcceptRole);
    save->setObjectName("primary");
    save->setDefault(true);
    describeControl(save, tr("Save"), tr("Choose the file to write"));
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(save, &QPushButton::clicked, this, [this] {
        hide();
        Q_EMIT saveRequested(chosenShot(), m_frames->value());
        accept();
    });

    QFormLayout* form = makeForm(this);
    form->setContentsMargins(16, 16, 16, 12);
    form->setVerticalSpacing(10);
    form->addRow(tr("Size"), makeSizeRow(kind));
    if (kind == Kind::Turntable) {
        form->addRow(tr("Frames"), m_frames);
    } else {
        QPushButton* copy = buttons->addButton(tr("Cop&y"), QDialogButtonBox::ActionRole);
        describeControl(copy, tr("Copy"), tr("Put the picture on the clipboard"));
        connect(copy, &QPushButton::clicked, this, [this] {
            Q_EMIT copyRequested(chosenShot());
            accept();
        });
    }
    form->addRow(QString(), m_transparent);
    form->addRow(buttons);
}

void PictureDialog::addRow(const QString& label, QWidget* control)
{
    auto* form = static_cast<QFormLayout*>(layout());
    form->insertRow(form->rowCount() - 2, label, control);
}

QLayout* PictureDialog::makeSizeRow(Kind kind)
{
    auto* presets = new QComboBox;
    const QSize view(m_view.size.x, m_view.size.y);
    presets->addItem(tr("As the view"), view);
    presets->addItem(tr("Twice the view"), view * 2);
    presets->addItem(tr("Full HD"), QSize(1920, 1080));
    presets->addItem(tr("4K"), QSize(3840, 2160));
    presets->addItem(tr("Square"), QSize(2048, 2048));
    presets->setPlaceholderText(tr("Custom"));
    describeControl(presets, tr("Size"), tr("Common sizes. A picture always holds all that the view does."));
    describeControl(m_width, tr("Width"), tr("Width in pixels"));
    describeControl(m_height, tr("Height"), tr("Height in pixels"));
    const auto usePreset = [this, presets] {
        const QSize size = presets->currentData().toSize();
        m_width->setValue(size.width());
        m_height->setValue(size.height());
    };
    for (QSpinBox* side : {m_width, m_height}) {
        side->setRange(1, largestPictureSide);
        connect(side, &QSpinBox::editingFinished, presets, [this, presets] {
            presets->setCurrentIndex(presets->findData(QSize(m_width->value(), m_height->value())));
        });
    }
    connect(presets, &QComboBox::activated, this, usePreset);
    if (kind == Kind::Sheet)
        presets->setCurrentIndex(presets->findData(QSize(1920, 1080)));
    usePreset();

    auto* row = new QHBoxLayout;
    row->addWidget(presets, 1);
    row->addWidget(m_width);
    row->addWidget(plainLabel("×"));
    row->addWidget(m_height);
    return row;
}

Shot PictureDialog::chosenShot() const
{
    Shot shot = m_view;
    shot.size = {m_width->value(), m_height->value()};
    shot.camera.distance *= std::max(1.0f, m_view.aspect() / shot.aspect());
    BackgroundKind& background = shot.look.background.kind;
    if (m_transparent->isChecked())
        background = BackgroundKind::Transparent;
    else if (background == BackgroundKind::Transparent)
        background = BackgroundKind::Gradient;
    return shot;
}

}  // namespace claylight
