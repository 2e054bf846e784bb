#include "app/Workbench.h"
#include "app/matcap/MatcapChooser.h"
#include "app/matcap/MatcapSaving.h"
#include "app/matcap/MatcapTools.h"
#include "render/matcap/Adjust.h"
#include "render/matcap/library/ImportExport.h"
#include "widgets/PlainText.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/SliderRow.h"
#include "widgets/inspect/ToolCard.h"

#include <QAction>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>

namespace claylight {
namespace {

constexpr int adjustedPreviewSize = 512;

/// The two layers that the look shows, without its tints.
Matcap layersOf(const Look& look)
{
    return {look.matcap->name, {}, look.diffuseLayer(), look.specularLayer(), {}};
}

class AdjustTool : public QObject {
    Q_DECLARE_TR_FUNCTIONS(AdjustTool)

public:
    AdjustTool(Workbench& workbench, MatcapChooser& matcaps)
        : QObject(&workbench)
        , m_workbench(workbench)
        , m_matcaps(matcaps)
        , m_document(workbench.document())
        , m_card(new ToolCard(tr("Adjust matcap"), workbench.toolCards()))
        , m_toggle(workbench.addAction(Place::MatcapMake,
                                       {tr("Ad&just Matcap"),
                                        tr("Change its hue, saturation, contrast and blur, and save it as a new one"),
                                        tr("Ctrl+U")}))
    {
        m_toggle->setCheckable(true);
        m_card->follow(m_toggle);
        addSlider(tr("Hue"), tr("Turns the colours round the wheel"), &Adjustment::hue, {-180, 180, 0, 0, "°"});
        addSlider(tr("Saturation"), tr("0 is grey"), &Adjustment::saturation, {0, Adjustment::mostSaturation, 1});
        addSlider(tr("Contrast"), tr("Between the light and the shadow"), &Adjustment::contrast,
                  {Adjustment::leastContrast, Adjustment::mostContrast, 1});
        addSlider(tr("Blur"), tr("Softens reflections, as a rougher surface would"), &Adjustment::blur, {0, 1, 0});
        describeControl(m_name, tr("New matcap's name"), tr("Its name in the library"));
        QPushButton* save =
            pushButton(tr("Save as New Matcap"), tr("Add it to My library, and use it. The original stays as it is."));
        save->setObjectName("primary");
        m_card->form().addRow(tr("Name"), m_name);
        m_card->form().addRow(save);
        connect(save, &QPushButton::clicked, this, &AdjustTool::saveNew);
        connect(m_name, &QLineEdit::returnPressed, this, &AdjustTool::saveNew);
        connect(m_toggle, &QAction::toggled, this, &AdjustTool::reset);
        connect(&m_document, &Document::lookChanged, this, &AdjustTool::follow);
    }

    void open(const QString& source)
    {
        m_matcaps.use(source);
        m_toggle->setChecked(true);
    }

private:
    struct Shown {
        MatcapPtr matcap;
        MatcapPtr specular;
        Adjustment adjustment;

        bool operator==(const Shown&) const = default;
    };

    void addSlider(const QString& name, const QString& toolTip, float Adjustment::*field, const SliderRange& range)
    {
        auto* row = new SliderRow(tr("Matcap %1").arg(name.toLower()), toolTip, range);
        m_card->form().addRow(name, row);
        connect(row, &SliderRow::edited, this, [this, field](float value) {
            m_adjustment.*field = value;
            follow();
        });
        connect(m_toggle, &QAction::toggled, row, [row, range] { row->setValue(range.initial); });
    }

    void reset()
    {
        m_adjustment = {};
        m_name->clear();
        follow();
    }

    /// Updates the preview. A running job is left to finish: cancelling each would show nothing during a drag.
    void follow()
    {
        const Look& look = m_document.look();
        m_name->setPlaceholderText(look.matcap ? tr("%1 adjusted").arg(look.matcap->name) : QString());
        if (m_adjustment == Adjustment() || !look.matcap) {
            m_job = {};
            m_shown = {};
            return m_document.preview(this, {});
        }
        const Shown wanted{look.matcap, look.specularMatcap, m_adjustment};
        if (m_job.running() || wanted == m_shown)
            return;
        m_job = m_workbench.jobs().start(
            {},
            [look, wanted](const Progress&) {
                return std::make_shared<const Matcap>(
                    adjustedMatcap(layersOf(look), wanted.adjustment, adjustedPreviewSize));
            },
            [this, wanted](const MatcapPtr& matcap) {
                m_shown = wanted;
                m_document.preview(this, {.matcap = matcap});
                follow();
            });
    }

    void saveNew()
    {
        const Look& look = m_document.look();
        if (!look.matcap)
            return;
        const auto warnings = std::make_shared<QStringList>();
        const auto write = [look, warnings, adjustment = m_adjustment](
                               const QString& path, const MatcapSaveOptions& options, const Progress&) {
            saveMatcapFile(path, adjustedMatcap(layersOf(look), adjustment), options);
            *warnings = inheritNotes(path, look.matcap->source);
        };
        const QString typed = m_name->text().simplified();
        saveToLibrary(m_workbench, typed.isEmpty() ? m_name->placeholderText() : typed, write,
                      [this, warnings](const QString& path) {
                          m_toggle->setChecked(false);
                          m_matcaps.use(path);
                          if (!warnings->isEmpty())
                              m_workbench.showError(warnings->join('\n'));
                      });
    }

    Workbench& m_workbench;
    MatcapChooser& m_matcaps;
    Document& m_document;
    ToolCard* m_card;
    QAction* m_toggle;
    QLineEdit* m_name = new QLineEdit;
    Adjustment m_adjustment;
    Shown m_shown;
    Job m_job;
};

}  // namespace

MatcapAdjuster addAdjustTool(Workbench& workbench, MatcapChooser& matcaps)
{
    return [tool = new AdjustTool(workbench, matcaps)](const QString& source) { tool->open(source); };
}

}  // namespace claylight
