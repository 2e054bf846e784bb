#include "app/project/Opener.h"

#include "app/Workbench.h"
#include "app/matcap/MatcapChooser.h"
#include "render/io/image/ImageFile.h"
#include "render/matcap/library/Pack.h"
#include "widgets/controls/EntryDialog.h"
#include "widgets/viewport/Navigator.h"
#include "widgets/viewport/Viewport.h"

#include <QFileDialog>
#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>

namespace claylight {

struct Opener::Result {
    Opened opened;
    MixedColors colors;
    std::optional<MissingMesh> missing;
    /// An archive that holds several meshes, and their names.
    QString archive;
    QStringList entries;
};

Opener::Opener(Workbench& workbench, MatcapChooser& matcaps, LoadOptions loadOptions)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_matcaps(matcaps)
    , m_loadOptions(std::move(loadOptions))
{
}

bool Opener::isOpening() const
{
    return std::ranges::any_of(m_loads, &Job::running);
}

void Opener::open(const QStringList& files, Opening opening)
{
    QStringList meshes;
    QStringList packs;
    for (const QString& file : files) {
        if (imageSuffixes().contains(QFileInfo(file).suffix().toLower()))
            m_matcaps.use(QFileInfo(file).absoluteFilePath());
        else
            (isMatcapPack(file) == IsPack::Yes ? packs : meshes) << file;
    }
    if (!packs.isEmpty())
        Q_EMIT packsFound(packs);
    if (!meshes.isEmpty())
        start({meshes, opening, {.load = m_loadOptions, .scope = OptionScope::LooseMeshes}});
    // These two options come from the command line, and are meant only for the files that came with them.
    m_loadOptions.entry.clear();
    m_loadOptions.colorSet.clear();
}

Opener::Result Opener::read(const Request& request, const Progress& progress)
{
    Result result;
    for (const QString& file : request.files) {
        if (!isArchivePath(file) || request.options.entries.contains(file) || !request.options.load.entry.isEmpty())
            continue;
        result.entries = meshesInArchive(file);
        if (result.entries.size() > 1) {
            result.archive = file;
            return result;
        }
    }
    try {
        result.opened = openFiles(request.files, request.options, progress);
    } catch (const MissingMesh& missing) {
        result.missing = missing;
        return result;
    }
    Project& project = result.opened.project;
    if (!result.opened.projectPath.isEmpty()) {
        const LoadedLook loaded = loadLook(project.look);
        project.look = loaded.look;
        result.opened.warnings << loaded.problems;
    }
    result.colors = mixColors(project, progress.slice(1, 1));
    return result;
}

void Opener::start(const Request& request)
{
    const QString title = request.opening == Opening::Recover ? tr("Recovering")
                          : request.files.size() == 1
                              ? tr("Opening %1").arg(QFileInfo(request.files.first()).fileName())
                              : tr("Opening %1 files").arg(request.files.size());
    std::erase_if(m_loads, [&](const Job& load) { return request.opening != Opening::Add || !load.running(); });
    m_loads.emplace_back() = m_workbench.jobs().start(
        {.title = title, .onEnd = [this] { Q_EMIT busyChanged(); }},
        [request](const Progress& progress) { return read(request, progress); },
        [this, request](Result result) {
            if (!result.archive.isEmpty())
                chooseEntries(request, result.archive, result.entries);
            else if (result.missing)
                locate(request, *result.missing);
            else
                adopt(request, std::move(result));
        });
    Q_EMIT busyChanged();
}

void Opener::chooseEntries(Request request, const QString& archive, const QStringList& entries)
{
    request.options.entries[archive] = askForEntries(m_workbench.window(), QFileInfo(archive).fileName(), entries);
    if (!request.options.entries[archive].isEmpty())
        start(request);
}

void Opener::locate(Request request, const MissingMesh& missing)
{
    const QFileInfo mesh(missing.mesh);
    QMessageBox box(QMessageBox::Warning, tr("Missing Mesh"),
                    missing.failure.isEmpty()
                        ? tr("The project's mesh %1 is no longer in %2.").arg(mesh.fileName(), mesh.path())
                        : tr("The project's mesh %1 cannot be read.\n\n%2").arg(mesh.fileName(), missing.failure),
                    QMessageBox::Cancel, &m_workbench.window());
    box.setTextFormat(Qt::PlainText);
    QPushButton* find = box.addButton(tr("Locate…"), QMessageBox::AcceptRole);
    const QString remedy = missing.remedy == Remedy::BakedCopy ? tr("Use the Baked Copy") : tr("Leave It Out");
    const QPushButton* without =
        missing.remedy == Remedy::None ? nullptr : box.addButton(remedy, QMessageBox::ActionRole);
    box.setDefaultButton(find);
    box.exec();
    QString found;
    if (box.clickedButton() == find)
        found = QFileDialog::getOpenFileName(&m_workbench.window(), tr("Locate %1").arg(mesh.fileName()),
                                             QFileInfo(request.files.first()).absolutePath());
    if (found.isEmpty() && !(without && box.clickedButton() == without))
        return;
    request.options.located[missing.mesh] = found;
    start(request);
}

void Opener::adopt(const Request& request, Result result)
{
    Document& document = m_workbench.document();
    Opened& loaded = result.opened;
    const bool adding = request.opening == Opening::Add && !document.scene().empty();
    if (!adding && !m_workbench.confirmDiscard())
        return;
    // The answer may have been to save over the very project that has been read.
    if (!loaded.projectPath.isEmpty() && revisionOf(loaded.projectPath) != loaded.revision) {
        start(request);
        return;
    }
    const bool recovered = request.opening == Opening::Recover;
    if (adding) {
        document.edit(tr("Add to Scene"), [&](Project& project) { append(project, loaded.project); });
    } else if (loaded.projectPath.isEmpty()) {
        document.openMeshes(std::move(loaded.project.files));
    } else {
        m_matcaps.stopLoading();
        document.mixer().offer(std::move(result.colors));
        document.open(std::move(loaded.project),
                      {recovered ? loaded.notes.copyOf : loaded.projectPath, recovered || loaded.amended,
                       loaded.warnings, recovered ? loaded.notes.copyOfRevision : loaded.revision});
    }
    if (!adding && loaded.notes.camera)
        m_workbench.viewport().setCamera(*loaded.notes.camera);
    else
        m_workbench.navigator().frame(Framing::Everything);
    if (!loaded.warnings.isEmpty())
        m_workbench.showError(loaded.warnings.mid(0, 8).join("\n\n"));
    Q_EMIT opened(request.files, request.opening);
}

}  // namespace claylight
