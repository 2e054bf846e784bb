#include "app/Workbench.h"
#include "app/window/Features.h"
#include "app/window/SavePath.h"
#include "render/gl/Picture.h"
#include "render/io/ImageFile.h"
#include "widgets/look/PictureDialog.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QClipboard>
#include <QFileInfo>
#include <QGuiApplication>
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
        workbench.addTool(ToolPlace::File, save);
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

    static QImage draw(Shot shot, const Project& project, const Progress& progress)
    {
        shot.scene = unshifted(shot.scene, project, progress.slice(0, 0));
        shot.inspection.outlineSelection = false;
        return PictureRenderer(progress).render(shot, defaultAntialias, progress);
    }

    void copyPicture(const Shot& shot)
    {
        m_copy = m_workbench.jobs().start(
            {tr("Drawing the picture")},
            [shot, project = m_workbench.document().project()](const Progress& progress) {
                return draw(shot, project, progress);
            },
            [this](const QImage& picture) {
                QGuiApplication::clipboard()->setImage(picture);
                m_workbench.showStatus(tr("The picture is on the clipboard."));
            });
    }

    void savePicture(const Shot& shot)
    {
        const QString path = askPicturePath(m_workbench, tr("Save Picture"), shot);
        if (path.isEmpty())
            return;
        m_workbench.jobs()
            .start(
                {.title = tr("Saving %1").arg(QFileInfo(path).fileName()), .mustFinish = true},
                [shot, path, project = m_workbench.document().project()](const Progress& progress) {
                    writeImage(path, draw(shot, project, progress));
                },
                [this, path] { m_workbench.showStatus(tr("Saved %1").arg(path)); })
            .detach();
    }

    Workbench& m_workbench;
    Job m_copy;
};

}  // namespace

void addPictureTools(Workbench& workbench)
{
    new PictureTools(workbench);
}

}  // namespace claylight
