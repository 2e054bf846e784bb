#include "app/Workbench.h"
#include "app/window/Features.h"
#include "app/window/PictureJobs.h"
#include "render/project/Sheets.h"
#include "widgets/controls/Fields.h"
#include "widgets/look/PictureDialog.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QComboBox>
#include <QMainWindow>
#include <QStandardItemModel>

namespace claylight {
namespace {

class SheetTool : public QObject {
    Q_DECLARE_TR_FUNCTIONS(SheetTool)

public:
    SheetTool(Workbench& workbench, SelectedMatcaps selected)
        : QObject(&workbench)
        , m_workbench(workbench)
        , m_selected(std::move(selected))
    {
        QAction* save = workbench.addAction(
            Place::FileSave, {tr("Save S&heet…"), tr("Several views, or several matcaps, in one picture at one scale"),
                              tr("Ctrl+Alt+P")});
        connect(workbench.needScene(save), &QAction::triggered, this, &SheetTool::ask);
    }

private:
    QComboBox* makeChoice(size_t views, size_t matcaps) const
    {
        QComboBox* choice =
            choiceBox(tr("Sheet of"), tr("What the sheet shows"),
                      {tr("Front, three-quarter, side and back"),
                       views > 0 ? tr("The saved views (%1)").arg(views) : tr("The saved views (save some first)"),
                       matcaps > 1 ? tr("This view in the selected matcaps (%1)").arg(matcaps)
                                   : tr("This view in several matcaps (select them first)")});
        choice->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        const auto& rows = *static_cast<QStandardItemModel*>(choice->model());
        rows.item(int(SheetOf::Views))->setEnabled(views > 0);
        rows.item(int(SheetOf::Matcaps))->setEnabled(matcaps > 1);
        choice->setCurrentIndex(int(matcaps > 1 ? SheetOf::Matcaps : SheetOf::Sides));
        return choice;
    }

    void ask()
    {
        const Project& project = m_workbench.document().project();
        const QStringList matcaps = m_selected();
        auto* dialog =
            new PictureDialog(m_workbench.viewport().shot(), PictureDialog::Kind::Sheet, &m_workbench.window());
        QComboBox* choice = makeChoice(project.views.size(), size_t(matcaps.size()));
        dialog->addRow(tr("Sheet of"), choice);
        const auto order = [=](const Shot& shot) {
            return [shot, request = SheetRequest{SheetOf(choice->currentIndex()), project.views, matcaps}](
                       const Progress& progress) {
                PictureRenderer renderer(progress);
                return drawSheet(renderer, shot, makeSheet(request, shot, progress.slice(0, 0)), defaultAntialias,
                                 progress);
            };
        };
        connect(dialog, &PictureDialog::copyRequested, this,
                [=, this](const Shot& shot) { m_copy = copyToClipboard(m_workbench, order(shot)); });
        connect(dialog, &PictureDialog::saveRequested, this,
                [=, this](const Shot& shot) { saveAsPicture(m_workbench, tr("Save Sheet"), shot, order(shot)); });
        dialog->open();
    }

    Workbench& m_workbench;
    SelectedMatcaps m_selected;
    Job m_copy;
};

}  // namespace

void addSheetTool(Workbench& workbench, const SelectedMatcaps& selected)
{
    new SheetTool(workbench, selected);
}

}  // namespace claylight
