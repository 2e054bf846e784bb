#include "widgets/bake/ExportDialog.h"

#include "render/bake/BakeResult.h"
#include "widgets/PlainText.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/SliderRow.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace claylight {
namespace {

struct Format {
    QString suffix;
    ObjColors objColors;
    QString label;
    QString note;
};

std::vector<Format> formats()
{
    return {{"ply", ObjColors::Vertex, ExportDialog::tr("PLY"),
             ExportDialog::tr("Quick and small. Keeps vertex order, polygons and UVs.")},
            {"obj", ObjColors::Vertex, ExportDialog::tr("OBJ for Blender"),
             ExportDialog::tr("Keeps vertex order, polygons, UVs, groups and materials.")},
            {"obj", ObjColors::Mrgb, ExportDialog::tr("OBJ for ZBrush"),
             ExportDialog::tr("Colours as polypaint. Keeps vertex order, polygons, UVs and polygroups.")},
            {"glb", ObjColors::Vertex, ExportDialog::tr("GLB"),
             ExportDialog::tr("For game engines and the web. Polygons become triangles.")},
            {"fbx", ObjColors::Vertex, ExportDialog::tr("FBX"),
             ExportDialog::tr("For Maya and game engines. Use PLY or OBJ where vertex order matters.")}};
}

QLabel* noteLabel()
{
    QLabel* label = plainLabel();
    label->setObjectName("hint");
    label->setWordWrap(true);
    label->setAlignment(Qt::AlignTop);
    label->setFixedHeight(2 * label->fontMetrics().lineSpacing() + 4);
    return label;
}

}  // namespace

ExportDialog::ExportDialog(const ExportChoice& last, const ExportFacts& facts, QWidget* parent)
    : QDialog(parent)
    , m_facts(facts)
    , m_form(makeForm())
    , m_format(choiceBox(tr("Format"), tr("The kind of file to write")))
    , m_formatNote(noteLabel())
    , m_colors(choiceBox(tr("Colour space"), tr("Other programs expect the format's own"),
                         {facts.holdsData ? tr("Data, with no conversion") : tr("The format's own"), tr("sRGB"),
                          tr("Linear"), tr("Linear float, not clipped")}))
    , m_exposure(new SliderRow(tr("Export exposure"), tr("Each stop down halves the colours"), {-6, 0, 0, 2}))
    , m_clipNote(noteLabel())
    , m_channels(
          checkBox(tr("Also a file for each light"), tr("Beside the mix, as name.sky.ply, name.sun1.ply and so on")))
    , m_selectedOnly(checkBox(tr("Selected parts only"), tr("Leave the other parts out of the file")))
{
    setWindowTitle(tr("Export Mesh"));
    setMinimumWidth(fontMetrics().averageCharWidth() * 60);
    for (const Format& format : formats()) {
        m_format->addItem(format.label);
        if (format.suffix == last.suffix && format.objColors == last.options.objColors)
            m_format->setCurrentIndex(m_format->count() - 1);
    }
    m_colors->setCurrentIndex(last.options.colors ? int(*last.options.colors) + 1 : 0);
    m_channels->setEnabled(facts.hasChannels);
    m_selectedOnly->setEnabled(facts.hasSelection);
    m_form->addRow(tr("Format"), m_format);
    m_form->addRow(QString(), m_formatNote);
    m_form->addRow(tr("Colour space"), m_colors);
    addExposure();
    m_form->addRow(QString(), m_channels);
    m_form->addRow(QString(), m_selectedOnly);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(tr("Export…"), QDialogButtonBox::AcceptRole)->setObjectName("primary");
    auto* column = new QVBoxLayout(this);
    column->addLayout(m_form);
    column->addWidget(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_format, &QComboBox::currentIndexChanged, this, &ExportDialog::showNotes);
    connect(m_colors, &QComboBox::currentIndexChanged, this, &ExportDialog::showNotes);
    connect(m_exposure, &SliderRow::edited, this, &ExportDialog::showNotes);
    showNotes();
}

void ExportDialog::addExposure()
{
    m_exposure->setTypedRange(-32, 32);
    QPushButton* fit = pushButton(tr("Fit"), tr("Darken until the brightest colour just fits"));
    connect(fit, &QPushButton::clicked, this, [this] {
        m_exposure->setValue(std::floor(-100 * std::log2(m_facts.brightest)) / 100);
        showNotes();
    });
    auto* row = new QHBoxLayout;
    row->addWidget(m_exposure, 1);
    row->addWidget(fit);
    m_form->addRow(tr("Exposure"), row);
    m_form->addRow(QString(), m_clipNote);
    m_form->setRowVisible(row, m_facts.brightest > clippingThreshold);
    m_form->setRowVisible(m_clipNote, m_facts.brightest > clippingThreshold);
}

ExportChoice ExportDialog::choice() const
{
    const Format format = formats()[size_t(m_format->currentIndex())];
    const int colors = m_colors->currentIndex();
    return {format.suffix,
            {colors > 0 ? std::optional(ColorEncoding(colors - 1)) : std::nullopt, format.objColors,
             m_exposure->value(), m_selectedOnly->isChecked()},
            m_channels->isChecked()};
}

void ExportDialog::showNotes()
{
    m_formatNote->setText(formats()[size_t(m_format->currentIndex())].note);
    const float brightest = m_facts.brightest * std::exp2(m_exposure->value());
    const ExportOptions options = choice().options;
    const bool clipped =
        brightest > 1 && (options.colors != ColorEncoding::Float || options.objColors == ObjColors::Mrgb);
    m_clipNote->setText(
        clipped ? tr("Colours reach %L1, and all above 1 will be clipped.").arg(double(brightest), 0, 'f', 2)
                : tr("Nothing is clipped."));
}

}  // namespace claylight
