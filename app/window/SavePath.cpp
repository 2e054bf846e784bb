#include "app/window/SavePath.h"

#include "app/Workbench.h"
#include "render/scene/Shot.h"

#include <QFileDialog>
#include <QMainWindow>

namespace claylight {

QString askPicturePath(Workbench& workbench, const QString& title, const Shot& shot)
{
    const Model& model = *shot.scene.items.front().model;
    QString folder = model.path.isEmpty() ? QDir::homePath() : QFileInfo(model.path).absolutePath();
    workbench.settings().read("pictures", [&](const JsonReader& json) { folder = json.text("folder", folder); });
    QStringList filters{Text::tr("PNG (*.png)"), Text::tr("TIFF (*.tif)"), Text::tr("WebP (*.webp)")};
    if (shot.look.background.kind != BackgroundKind::Transparent)
        filters.insert(1, Text::tr("JPEG (*.jpg)"));

    QFileDialog dialog(&workbench.window(), title, folder);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.setDefaultSuffix("png");
    dialog.selectFile(QFileInfo(model.name).completeBaseName() + ".png");
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog,
                     [&](const QString& filter) { dialog.setDefaultSuffix(filter.section("*.", 1).chopped(1)); });
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QString path = dialog.selectedFiles().first();
    workbench.settings().set("pictures", {{"folder", QFileInfo(path).absolutePath()}});
    return path;
}

}  // namespace claylight
