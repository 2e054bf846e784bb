#include "app/window/PictureJobs.h"

#include "app/Workbench.h"
#include "app/window/SavePath.h"
#include "render/io/image/ImageFile.h"

#include <QClipboard>
#include <QFileInfo>
#include <QGuiApplication>

namespace claylight {

Job copyToClipboard(Workbench& workbench, const PictureMaker& make)
{
    return workbench.jobs().start({Text::tr("Drawing the picture")}, make, [&workbench](const QImage& picture) {
        QGuiApplication::clipboard()->setImage(picture);
        workbench.showStatus(Text::tr("The picture is on the clipboard."));
    });
}

void saveAsPicture(Workbench& workbench, const QString& title, const Shot& shot, const PictureMaker& make)
{
    const QString path = askPicturePath(workbench, title, shot);
    if (path.isEmpty() || !confirmReplacing(workbench, {path}))
        return;
    workbench.jobs()
        .start(
            {.title = Text::tr("Saving %1").arg(QFileInfo(path).fileName()), .mustFinish = true},
            [make, path](const Progress& progress) { writeImage(path, make(progress)); },
            [&workbench, path] { workbench.showStatus(Text::tr("Saved %1").arg(path)); })
        .detach();
}

}  // namespace claylight
