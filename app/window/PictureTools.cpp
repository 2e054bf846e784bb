#include "app/Workbench.h"
#include "app/window/Features.h"
#include "app/window/PictureJobs.h"
#include "render/gl/picture/Picture.h"
#include "widgets/look/PictureDialog.h"
#include "widgets/viewport/Viewport.h"

#include "widgets/controls/Icons.h"

#include <QAction>
#include <QMainWindow>

namespace claylight {
namespace {

class PictureTools : public QObject {
    Q_DECLARE_TR_FUNCTIONS(PictureTools)

public:
    explicit PictureTools(Workbench& workbench)
        : QObject(&workbench)
        , m_workbench(workbench)
    {
        QAction* save = workbench.addAction(
            Place::FileSave, {tr("Save &Picture…"), tr("Save or copy the view at any size"), tr("Ctrl+P")});
        connect(workbench.needScene(save), &QAction::triggered, this, &PictureTools::ask);
        workbench.addTool(ToolPlace::File, save, Icon::Picture);
        QAction* copy = workbench.addAction(
            Place::FileSave, {tr("Cop&y Picture"), tr("Copy the view to the clipboard"), tr("Ctrl+Shift+C")});
        connect(workbench.needScene(copy), &QAction::triggered, this,
                [this] { copyPicture(m_workbench.viewport().shot()); });
    }

private:
    void ask()
    {
        auto* dialog =
            new PictureDialog(m_workbench.viewport().shot(), PictureDialog::Kind::Still, &m_workbench.window());
        connect(dialog, &PictureDialog::copyRequested, this, &PictureTools::copyPicture);
        connect(dialog, &PictureDialog::saveRequested, this, &PictureTools::savePicture);
        dialog->open();
    }

    static PictureMaker makerOf(Shot shot)
    {
        shot.inspection.outlineSelection = false;
        return [shot](const Progress& progress) {
            return PictureRenderer(progress).render(shot, defaultAntialias, progress);
        };
    }

    void copyPicture(const Shot& shot) { m_copy = copyToClipboard(m_workbench, makerOf(shot)); }
    void savePicture(const Shot& shot) { saveAsPicture(m_workbench, tr("Save Picture"), shot, makerOf(shot)); }

    Workbench& m_workbench;
    Job m_copy;
};

}  // namespace

void addPictureTools(Workbench& workbench)
{
    new PictureTools(workbench);
}

}  // namespace claylight
