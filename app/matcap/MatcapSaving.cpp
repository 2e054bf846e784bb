#include "app/matcap/MatcapSaving.h"

#include "app/Workbench.h"
#include "app/window/SavePath.h"
#include "render/matcap/library/LibraryFolders.h"

#include <QApplication>
#include <QFileDialog>

namespace claylight {
namespace {

struct Format {
    QString filter;
    QString suffix;
    MatcapSaveOptions options;
};

std::vector<Format> formats()
{
    return {{Text::tr("Two-layer EXR (*.exr)"), "exr", {}},
            {Text::tr("Flat PNG, 8 bits (*.png)"), "png", {}},
            {Text::tr("Flat PNG, 16 bits (*.png)"), "png", {BitDepth::Sixteen, false, {}}},
            {Text::tr("Pair of PNGs, diffuse and specular (*.png)"), "png", {BitDepth::Sixteen, true, {}}}};
}

}  // namespace

void saveToLibrary(Workbench& workbench, const QString& name, const MatcapWriter& write, const MatcapSaved& saved)
{
    const auto work = [name, write](const Progress& progress) {
        return writeUnderFreeName(ownLibraryFolder(), name, "exr",
                                  [&](const QString& path) { write(path, {}, progress); });
    };
    const auto done = [&workbench, saved](const QString& path) {
        workbench.showStatus(Text::tr("Saved in the library as %1").arg(QFileInfo(path).completeBaseName()));
        saved(path);
    };
    workbench.jobs().start({.title = Text::tr("Saving %1").arg(name), .mustFinish = true}, work, done).detach();
}

void saveToChosenFile(Workbench& workbench, const QString& suggested, const MatcapWriter& write)
{
    QString folder = QDir::homePath();
    workbench.settings().read("matcap_files", [&](const JsonReader& json) { folder = json.text("folder", folder); });
    const std::vector<Format> all = formats();
    QStringList filters;
    for (const Format& format : all)
        filters << format.filter;

    QFileDialog dialog(QApplication::activeWindow(), Text::tr("Save Matcap"), folder);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setOption(QFileDialog::DontConfirmOverwrite);
    dialog.setNameFilters(filters);
    dialog.selectFile(QFileInfo(suggested).isAbsolute() ? suggested : asFileName(suggested) + ".exr");
    if (dialog.exec() != QDialog::Accepted)
        return;

    const Format& format = all[size_t(std::max<qsizetype>(filters.indexOf(dialog.selectedNameFilter()), 0))];
    const QString typed = dialog.selectedFiles().first();
    const bool hasSuffix = QStringList{"exr", "png"}.contains(QFileInfo(typed).suffix(), Qt::CaseInsensitive);
    const QString path = hasSuffix ? typed : typed + '.' + format.suffix;
    const QStringList written = format.options.pair ? pairPaths(path) : QStringList{path};
    if (!confirmReplacing(workbench, written))
        return;
    workbench.settings().set("matcap_files", {{"folder", QFileInfo(path).absolutePath()}});
    const auto work = [write, path, options = format.options](const Progress& progress) {
        write(path, options, progress);
    };
    const auto done = [&workbench, written] { workbench.showStatus(Text::tr("Saved %1").arg(written.join(", "))); };
    workbench.jobs()
        .start({.title = Text::tr("Saving %1").arg(QFileInfo(path).fileName()), .mustFinish = true}, work, done)
        .detach();
}

}  // namespace claylight
