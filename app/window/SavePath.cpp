#include "app/window/SavePath.h"

#include "app/Workbench.h"
#include "render/matcap/library/LibraryFolders.h"
#include "render/scene/Shot.h"
#include "render/system/Files.h"

#include <QFileDialog>
#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>

namespace claylight {
namespace {

QString whatWouldBeLost(const Project& project, const QString& path, const QString& lowPoly, const QStringList& inputs)
{
    const QString name = QFileInfo(path).fileName();
    const auto isIt = [&](const ProjectFile& file) { return isSameFile(path, file.path); };
    if (std::ranges::any_of(project.files, isIt) || std::ranges::any_of(project.occluders, isIt))
        return Text::tr("%1 is the original that this scene was opened from.").arg(name);
    if (isSameFile(path, lowPoly))
        return Text::tr("%1 is your original low-poly mesh.").arg(name);
    if (!isProjectPath(path) && inputs.contains(path))
        return Text::tr("%1 is a texture, a matcap or another file that has been opened here.").arg(name);
    if (const QStringList layers = isProjectPath(path) ? storedLayerNames(path) : QStringList(); !layers.isEmpty())
        return Text::tr("%1 already exists, and holds these bakes: %2.").arg(name, layers.join(", "));
    return Text::tr("%1 already exists.").arg(name);
}

}  // namespace

QString askPicturePath(Workbench& workbench, const QString& title, const Shot& shot, const QStringList& firstFilters)
{
    const Model& model = *shot.scene.items.front().model;
    QString folder = model.path.isEmpty() ? QDir::homePath() : QFileInfo(model.path).absolutePath();
    workbench.settings().read("pictures", [&](const JsonReader& json) { folder = json.text("folder", folder); });
    QStringList filters{Text::tr("PNG (*.png)"), Text::tr("TIFF (*.tif)"), Text::tr("WebP (*.webp)")};
    if (shot.look.background.kind != BackgroundKind::Transparent)
        filters.insert(1, Text::tr("JPEG (*.jpg)"));

    filters = firstFilters + filters;
    const auto suffixOf = [](const QString& filter) { return filter.section("*.", 1).chopped(1); };
    QFileDialog dialog(&workbench.window(), title, folder);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setOption(QFileDialog::DontConfirmOverwrite);
    dialog.setNameFilters(filters);
    dialog.setDefaultSuffix(suffixOf(filters.first()));
    // "head.png" beside "head.obj" is often the scan's texture.
    dialog.selectFile(
        QFileInfo(freePath(folder, QFileInfo(model.name).completeBaseName(), dialog.defaultSuffix())).fileName());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog,
                     [&](const QString& filter) { dialog.setDefaultSuffix(suffixOf(filter)); });
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QString path = dialog.selectedFiles().first();
    workbench.settings().set("pictures", {{"folder", QFileInfo(path).absolutePath()}});
    return path;
}

QString askSavePath(Workbench& workbench, const QString& title, const QString& suggested, const QString& kind)
{
    const QFileInfo like(suggested);
    QFileDialog dialog(&workbench.window(), title, like.path(), QString("%1 (*.%2)").arg(kind, like.suffix()));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setOption(QFileDialog::DontConfirmOverwrite);
    dialog.selectFile(like.fileName());
    if (dialog.exec() != QDialog::Accepted)
        return {};
    const QFileInfo file(dialog.selectedFiles().first());
    const bool ends = file.suffix().compare(like.suffix(), Qt::CaseInsensitive) == 0;
    return ends ? file.absoluteFilePath() : file.absoluteFilePath() + '.' + like.suffix();
}

bool confirmReplacing(Workbench& workbench, const QStringList& paths, const QString& lowPoly)
{
    constexpr qsizetype mostNamed = 8;
    const QStringList inputs = WriteGuard::inputsAmong(paths);
    QStringList taken = inputs + paths;
    taken.removeDuplicates();
    taken.removeIf([](const QString& path) { return !QFileInfo::exists(path); });
    if (taken.isEmpty())
        return true;
    QStringList lines;
    for (const QString& path : taken.mid(0, mostNamed))
        lines << whatWouldBeLost(workbench.document().project(), path, lowPoly, inputs);
    if (taken.size() > mostNamed)
        lines << Text::tr("%1 more files already exist.").arg(taken.size() - mostNamed);
    QMessageBox box(QMessageBox::Warning, Text::tr("Replace?"), lines.join('\n'), QMessageBox::Cancel,
                    &workbench.window());
    box.setTextFormat(Qt::PlainText);
    const QPushButton* replace = box.addButton(Text::tr("Replace"), QMessageBox::DestructiveRole);
    box.setDefaultButton(QMessageBox::Cancel);
    box.exec();
    if (box.clickedButton() == replace)
        WriteGuard::permit(taken);
    return box.clickedButton() == replace;
}

}  // namespace claylight
