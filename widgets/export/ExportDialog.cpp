#include "widgets/export/ExportDialog.h"

#include "render/bake/BakeResult.h"
#include "render/base/Error.h"
#include "render/export/ExportScene.h"
#include "render/export/Targets.h"
#include "widgets/PlainText.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/SliderRow.h"
#include "widgets/export/ExportWords.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

namespace claylight {
namespace {

/// Where a row's height follows its width, Qt 6.4's form lets its hidden rows take the room of shown ones.
class TwoLineLabel : public QLabel {
public:
    TwoLineLabel() { setFixedHeight(2 * fontMetrics().lineSpacing() + 4); }
    bool hasHeightForWidth() const override { return false; }
};

QLabel* wrappedLabel(const QString& name, const char* style, QLabel* label = new QLabel)
{
    label->setTextFormat(Qt::PlainText);
    label->setAccessibleName(name);
    label->setObjectName(style);
    label->setWordWrap(true);
    label->setAlignment(Qt::AlignTop);
    return label;
}

/// The first row of a list stands for no value.
template <typename Enum>
std::optional<Enum> valueAfterFirst(const QComboBox& box)
{
    return box.currentIndex() > 0 ? std::optional(Enum(box.currentIndex() - 1)) : std::nullopt;
}

template <typename Enum>
void showAfterFirst(QComboBox& box, std::optional<Enum> value)
{
    box.setCurrentIndex(value ? int(*value) + 1 : 0);
}

}  // namespace

ExportDialog::ExportDialog(const ExportChoice& last, const ExportSource& source, QWidget* parent)
    : QDialog(parent)
    , m_source(source)
    , m_lowPath(last.lowPoly)
    , m_form(makeForm())
    , m_splitLights(
          checkBox(tr("Also a file for each light"), tr("Beside the mix, as name.sky.ply, name.sun1.ply and so on")))
    , m_selectedOnly(checkBox(tr("Selected parts only"), tr("Leave the other parts out of the file")))
    , m_proof(
          checkBox(tr("Then show a proof"), tr("Read the written file back, and show it as the other program would")))
    , m_size(wrappedLabel(tr("Export size"), "summary"))
    , m_warnings(wrappedLabel(tr("Export warnings"), "warning"))
{
    setWindowTitle(tr("Export Mesh"));
    addTarget();
    addMesh();
    addExposure();
    for (QCheckBox* box : {m_keep, m_splitLights, m_selectedOnly, m_proof})
        m_form->addRow(QString(), box);
    m_form->setRowVisible(m_splitLights, layerToSplit(source.project) != LayerId{});
    m_form->setRowVisible(m_selectedOnly, hasSelection(source.scene));

    auto* column = new QVBoxLayout(this);
    // The dialog grows and shrinks with its rows and warnings.
    column->setSizeConstraint(QLayout::SetFixedSize);
    column->addStrut(fontMetrics().averageCharWidth() * 68);
    column->addLayout(m_form);
    column->addWidget(makeRareOptions());
    column->addWidget(m_size);
    column->addWidget(m_warnings);
    column->addWidget(makeButtons());

    take(last);
    connect(m_target, &QComboBox::currentIndexChanged, this, &ExportDialog::followTarget);
    for (QComboBox* box : {m_target, m_format, m_mesh, m_colors, m_material})
        connect(box, &QComboBox::currentIndexChanged, this, &ExportDialog::refresh);
    for (QCheckBox* box : {m_keep, m_selectedOnly, m_normals})
        connect(box, &QCheckBox::toggled, this, &ExportDialog::refresh);
    connect(m_triangles, &QSpinBox::valueChanged, this, &ExportDialog::showReport);
    connect(m_height, &QDoubleSpinBox::valueChanged, this, &ExportDialog::showReport);
    connect(m_exposure, &SliderRow::edited, this, &ExportDialog::showReport);
    refresh();
}

void ExportDialog::addTarget()
{
    m_target =
        choiceBox(tr("Export for"), tr("Sets the format, the colour space and the material"), {tr("Any program")});
    for (const auto& [target, name] : exportTargetNames)
        m_target->addItem(factsOf(target).label);
    m_format = choiceBox(tr("Format"), tr("The kind of file to write"));
    m_note = wrappedLabel(tr("Export steps"), "hint", new TwoLineLabel);
    m_form->addRow(tr("Going to"), m_target);
    m_form->addRow(tr("Format"), m_format);
    m_form->addRow(QString(), m_note);
}

void ExportDialog::addMesh()
{
    m_mesh = choiceBox(tr("Mesh to export"), tr("A smaller mesh gets the colours of the full one"),
                       {tr("In full detail"), tr("Reduced"), tr("My own low-poly mesh")});
    m_triangles = new QSpinBox;
    m_triangles->setRange(4, 2'000'000'000);
    m_triangles->setGroupSeparatorShown(true);
    m_triangles->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
    describeControl(m_triangles, tr("Triangle count"), tr("The reduced mesh has at most this many"));
    m_browse = pushButton(tr("Low-poly file"), tr("It stands where the sculpt does, and is written intact"));
    connect(m_browse, &QPushButton::clicked, this, &ExportDialog::browseLowPoly);
    m_height = numberBox(tr("Print height"), tr("In millimetres. Zero keeps the file's own size."), 0, tr("As it is"));
    m_height->setMaximum(1e6);
    m_height->setSuffix(tr(" mm"));
    m_keep = checkBox(tr("Keep the scene"), tr("The glTF comes back with new vertex colours, and all else as it was"));
    m_keep->setText(tr("Keep the scene: nodes, textures, skins, animation"));
    m_form->addRow(tr("Mesh"), m_mesh);
    m_form->addRow(tr("Triangles"), m_triangles);
    m_form->addRow(tr("Low-poly"), m_browse);
    m_form->addRow(tr("Height"), m_height);
}

void ExportDialog::addExposure()
{
    m_exposure = new SliderRow(tr("Export exposure"), tr("Each stop down halves the colours"), {-6, 0, 0, 2});
    m_exposure->setTypedRange(-32, 32);
    QPushButton* fit = pushButton(tr("Fit"), tr("Darken until the brightest colour just fits"));
    connect(fit, &QPushButton::clicked, this, [this] {
        m_exposure->setValue(std::floor(-100 * std::log2(std::max(m_report.brightest, 1.0f))) / 100);
        showReport();
    });
    m_exposureRow = new QHBoxLayout;
    m_exposureRow->addWidget(m_exposure, 1);
    m_exposureRow->addWidget(fit);
    m_form->addRow(tr("Exposure"), m_exposureRow);
}

QWidget* ExportDialog::makeRareOptions()
{
    m_colors = choiceBox(tr("Colour space"), tr("It is set to what the other program expects"),
                         {holdsData(m_source.scene) ? tr("Data, with no conversion") : tr("The format's own"),
                          tr("sRGB"), tr("Linear"), tr("Linear float, not clipped")});
    m_material = choiceBox(tr("Export material"), tr("An unlit one shows baked light as it is, and adds none"),
                           {tr("Automatic"), tr("Lit"), tr("Unlit")});
    m_reach = numberBox(tr("Low-poly reach"), tr("How far from the low-poly mesh the sculpt is looked for"), 0,
                        tr("Automatic"));
    m_normals = checkBox(tr("Write the file's own normals"), tr("Without them the other program computes smooth ones"));
    auto* more = new Disclosure(tr("More export options"));
    m_rareForm = more->form();
    m_rareForm->addRow(tr("Colour space"), m_colors);
    m_rareForm->addRow(tr("Material"), m_material);
    m_rareForm->addRow(tr("Reach"), m_reach);
    m_rareForm->addRow(QString(), m_normals);
    return more;
}

QWidget* ExportDialog::makeButtons()
{
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_preview = pushButton(tr("Preview"), tr("Show the smaller mesh beside the full one"));
    buttons->addButton(m_preview, QDialogButtonBox::ResetRole);
    m_export = buttons->addButton(tr("Export…"), QDialogButtonBox::AcceptRole);
    m_export->setObjectName("primary");
    connect(m_preview, &QPushButton::clicked, this, [this] { done(previewWanted); });
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    return buttons;
}

void ExportDialog::take(const ExportChoice& last)
{
    showAfterFirst(*m_target, last.options.target);
    followTarget();
    const std::vector<FormatRow> rows = formatRowsFor(target());
    for (size_t i = 0; i < rows.size(); ++i) {
        if (rows[i].format == last.format
            && (rows[i].format != MeshFormat::Obj || rows[i].objColors == last.options.objColors))
            m_format->setCurrentIndex(int(i));
    }
    m_mesh->setCurrentIndex(int(last.mesh));
    m_triangles->setValue(last.triangles);
    m_height->setValue(last.options.height);
    m_exposure->setValue(last.options.exposure);
    m_splitLights->setChecked(last.splitsLights && layerToSplit(m_source.project) != LayerId{});
    m_selectedOnly->setChecked(last.options.selectedOnly && hasSelection(m_source.scene));
    m_proof->setChecked(last.proof);
    showAfterFirst(*m_colors, last.options.colors);
    showAfterFirst(*m_material, last.options.shading);
    m_reach->setValue(last.reach);
    m_normals->setChecked(!last.options.dropNormals);
    m_keep->setChecked(last.keepsScene);
}

void ExportDialog::followTarget()
{
    const QSignalBlocker quiet(m_format);
    m_format->clear();
    for (const FormatRow& row : formatRowsFor(target()))
        m_format->addItem(row.label);
    showAfterFirst(*m_colors, target() ? optionsFor(*target()).colors : std::nullopt);
    m_material->setCurrentIndex(0);
}

void ExportDialog::browseLowPoly()
{
    const QString beside =
        m_lowPath.isEmpty() && !m_source.scene.empty() ? m_source.scene.items.front().model->path : m_lowPath;
    const QString path = QFileDialog::getOpenFileName(this, tr("Low-Poly Mesh"), QFileInfo(beside).path(),
                                                      tr("Meshes (*.%1)").arg(meshSuffixes().join(" *.")), nullptr,
                                                      QFileDialog::HideNameFilterDetails);
    if (path.isEmpty())
        return;
    m_lowPath = path;
    setLowPoly(nullptr);
    Q_EMIT lowPolyChosen(path);
}

void ExportDialog::setLowPoly(ModelPtr model, const QString& failure)
{
    m_low = std::move(model);
    m_lowFailure = failure;
    refresh();
}

void ExportDialog::setFindings(ExportFindings findings)
{
    m_findings = std::move(findings);
    showReport();
}

std::optional<ExportTarget> ExportDialog::target() const
{
    return valueAfterFirst<ExportTarget>(*m_target);
}

ExportChoice ExportDialog::choice() const
{
    const FormatRow row = formatRowsFor(target()).at(size_t(m_format->currentIndex()));
    const ExportOptions options{.colors = valueAfterFirst<ColorEncoding>(*m_colors),
                                .objColors = row.objColors,
                                .exposure = m_exposure->value(),
                                .selectedOnly = m_selectedOnly->isChecked(),
                                .target = target(),
                                .shading = valueAfterFirst<MaterialShading>(*m_material),
                                .dropNormals = !m_normals->isChecked(),
                                .height = factsOf(row.format).isForPrinting ? float(m_height->value()) : 0};
    ExportChoice chosen{
        row.format,           options,   m_splitLights->isChecked(), ExportedMesh(m_mesh->currentIndex()),
        m_triangles->value(), m_lowPath, float(m_reach->value()),    m_proof->isChecked(),
        m_keep->isChecked()};
    if (chosen.keepsScene)
        chosen.options = keepingSceneIfPossible(m_source.scene, chosen.request(m_source, m_low)).options;
    return chosen;
}

void ExportDialog::refresh()
{
    showRows();
    showReport();
    Q_EMIT choiceChanged();
}

void ExportDialog::showRows()
{
    const ExportChoice now = choice();
    const bool transfers = now.mesh == ExportedMesh::LowPoly;
    m_note->setText(target() ? factsOf(*target()).steps : formatRowsFor({}).at(size_t(m_format->currentIndex())).note);
    m_form->setRowVisible(m_triangles, now.mesh == ExportedMesh::Reduced);
    m_form->setRowVisible(m_browse, transfers);
    m_form->setRowVisible(m_height, factsOf(now.format).isForPrinting);
    m_browse->setText(m_lowPath.isEmpty()
                          ? tr("Choose…")
                          : plainMenuText(fontMetrics().elidedText(QFileInfo(m_lowPath).fileName(), Qt::ElideMiddle,
                                                                   fontMetrics().averageCharWidth() * 44)));
    m_form->setRowVisible(m_keep, whySceneCannotBeKept(m_source.scene, request()).isEmpty());
    m_colors->setEnabled(!factsOf(now.format).isForPrinting);
    m_rareForm->setRowVisible(m_material, now.format == MeshFormat::Glb);
    m_rareForm->setRowVisible(m_reach, transfers);
    const bool hasNormals = transfers ? m_low && !m_low->mesh.normals.empty() : m_source.everything.normals > 0;
    m_rareForm->setRowVisible(m_normals, hasNormals && now.mesh != ExportedMesh::Reduced && !now.options.keepScene
                                             && !factsOf(now.format).isForPrinting);
    m_preview->setVisible(now.mesh != ExportedMesh::Full);
}

void ExportDialog::showReport()
{
    const ExportChoice now = choice();
    QString obstacle;
    m_report = {};
    m_report.brightest = m_source.contents(now.options).brightest;
    if (now.mesh == ExportedMesh::LowPoly && !m_low) {
        obstacle = !m_lowFailure.isEmpty() ? m_lowFailure
                   : m_lowPath.isEmpty()   ? tr("Choose the mesh that takes the colours.")
                                           : tr("Reading…");
    } else {
        try {
            m_report = checkExport(m_source, request(), m_findings);
        } catch (const Error& error) {
            obstacle = error.message();
        }
    }
    const QStringList warnings = m_report.allWarnings();
    m_form->setRowVisible(m_exposureRow, m_report.brightest > clippingThreshold || now.options.exposure != 0);
    m_size->setText(!obstacle.isEmpty()
                        ? obstacle
                        : describeSize(m_report) + (m_report.clipping.isEmpty() ? tr(". Nothing is clipped.") : "."));
    m_warnings->setText(asSentences(warnings));
    m_warnings->setVisible(obstacle.isEmpty() && !warnings.isEmpty());
    m_export->setEnabled(obstacle.isEmpty());
    m_preview->setEnabled(obstacle.isEmpty());
}

}  // namespace claylight
