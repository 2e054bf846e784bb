#include "app/library/LibraryTools.h"

#include "app/Workbench.h"
#include "app/library/LibraryService.h"
#include "app/library/MatcapPicking.h"
#include "app/project/Opener.h"
#include "app/window/SavePath.h"
#include "render/io/image/ImageFile.h"
#include "render/matcap/library/ImportExport.h"
#include "render/matcap/library/Pack.h"
#include "render/system/Files.h"
#include "widgets/library/CircleDialog.h"
#include "widgets/library/LibraryBrowser.h"
#include "widgets/library/LibraryGrid.h"
#include "widgets/library/SelectionActions.h"
#include "widgets/library/ThumbnailLoader.h"

#include <QDesktopServices>
#include <QDockWidget>
#include <QFileDialog>
#include <QGuiApplication>
#include <QMainWindow>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>

namespace claylight {
namespace {

using Items = SelectionActions::Items;

constexpr qsizetype mostFailuresShown = 8;

/// What came of work on several files, where one failure does not stop the rest.
struct Batch {
    QStringList done;
    QStringList failures;
};

template <typename Inputs, typename Work>
Batch runBatch(const Inputs& inputs, const Progress& progress, const Work& work)
{
    Batch batch;
    for (const auto& input : inputs) {
        progress.report(double(batch.done.size() + batch.failures.size()) / double(inputs.size()));
        try {
            batch.done << work(input);
        } catch (const Error& error) {
            batch.failures << error.message();
        }
    }
    return batch;
}

std::vector<LibraryFile> filesOf(const Items& items)
{
    std::vector<LibraryFile> files;
    for (const LibraryItem& item : items)
        std::ranges::copy(item.allFiles(), std::back_inserter(files));
    return files;
}

/// The library's dock, and everything that changes the library.
class LibraryTools : public QObject {
    Q_DECLARE_TR_FUNCTIONS(LibraryTools)

public:
    LibraryTools(Workbench& workbench, MatcapChooser& matcaps, Opener& opener, RecipeEditor editRecipe)
        : QObject(&workbench)
        , m_workbench(workbench)
        , m_opener(opener)
        , m_editRecipe(std::move(editRecipe))
        , m_browser(new LibraryBrowser)
        , m_dock(workbench.addDock("library", tr("Library"), m_browser, Qt::LeftDockWidgetArea))
    {
        connect(&m_library, &LibraryService::changed, m_browser, &LibraryBrowser::setSnapshot);
        connect(&m_browser->grid().thumbnails(), &ThumbnailLoader::busyChanged, &m_library,
                &LibraryService::holdIndexing);
        connect(&m_library, &LibraryService::warned, &workbench, &Workbench::showError);
        // A file that is painted over in place sends no notice, and the artist has to leave the window to do it.
        connect(qGuiApp, &QGuiApplication::applicationStateChanged, this, [this](Qt::ApplicationState state) {
            if (state == Qt::ApplicationActive)
                m_library.rescan();
            if (watchingLocksFolders())
                m_library.setWatching(state == Qt::ApplicationActive);
        });
        connect(&opener, &Opener::packsFound, this, &LibraryTools::importPacks);
        connectBrowser();
        new MatcapPicking(workbench, matcaps, *m_browser, m_library);
        addActions();
        workbench.settings().read("library", [this](const JsonReader& json) { m_browser->restoreSettings(json); });
        workbench.settings().track("library", [this] { return m_browser->settings(); });
    }

    const LibraryBrowser& browser() const { return *m_browser; }

private:
    void connectBrowser()
    {
        connect(m_browser, &LibraryBrowser::importWanted, this, &LibraryTools::askForFiles);
        connect(m_browser, &LibraryBrowser::addFolderWanted, this,
                [this] { askForFolder(tr("Add a Folder of Matcaps"), [this](const QString& path) { add({path}); }); });
        connect(m_browser, &LibraryBrowser::pathsGiven, this, &LibraryTools::add);
        connect(m_browser, &LibraryBrowser::folderRemoved, this, [this](const QString& folder) {
            m_library.edit([folder](Library& library) { library.removeFolder(folder); });
        });
        const SelectionActions* actions = &m_browser->selectionActions();
        connect(actions, &SelectionActions::notesEdited, this,
                [this](const Items& items, const Library::NotesChange& change) {
                    m_library.edit(
                        [files = filesOf(items), change](Library& library) { library.editNotes(files, change); });
                });
        connect(actions, &SelectionActions::recipeWanted, this,
                [this](const LibraryItem& item) { m_editRecipe(item.file.source); });
        connect(actions, &SelectionActions::circleWanted, this, &LibraryTools::adjustCircle);
        connect(actions, &SelectionActions::folderWanted, this, &LibraryTools::showInFolder);
        connect(actions, &SelectionActions::exportWanted, this, &LibraryTools::exportItems);
        connect(actions, &SelectionActions::packWanted, this, &LibraryTools::exportAsPack);
        connect(actions, &SelectionActions::trashWanted, this, &LibraryTools::trash);
    }

    void addActions()
    {
        QAction* find = m_workbench.addAction(
            Place::MatcapLibrary, {tr("&Find Matcap"), tr("Search the library by name or tag"), QKeySequence::Find});
        connect(find, &QAction::triggered, this, [this] {
            m_dock->show();
            m_dock->raise();
            m_browser->focusSearch();
        });
        m_workbench.addAction(Place::MatcapLibrary, m_workbench.needScene(m_browser->onSculptAction()));
        m_workbench.addAction(Place::MatcapLibrary, m_browser->addMenu()->menuAction());
        m_workbench.addAction(Place::MatcapLibrary, m_browser->selectionActions().menu()->menuAction());
    }

    QFileDialog* openFileDialog(const QString& title, QFileDialog::FileMode mode, const QString& filter)
    {
        auto* dialog = new QFileDialog(&m_workbench.window(), title, {}, filter);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->setFileMode(mode);
        dialog->open();
        return dialog;
    }

    void askForFiles()
    {
        const QString filter = tr("Matcap images and packs (*.zip *.%1)").arg(imageSuffixes().join(" *."));
        connect(openFileDialog(tr("Import Matcaps"), QFileDialog::ExistingFiles, filter), &QFileDialog::filesSelected,
                this, &LibraryTools::add);
    }

    void askForFolder(const QString& title, const std::function<void(const QString&)>& then)
    {
        connect(openFileDialog(title, QFileDialog::Directory, {}), &QFileDialog::fileSelected, this, then);
    }

    void add(const QStringList& paths)
    {
        QStringList images;
        QStringList packs;
        QStringList others;
        for (const QString& path : paths) {
            if (QFileInfo(path).isDir())
                addFolder(path);
            else if (isMatcapPack(path) != IsPack::No)
                packs << path;
            else
                (imageSuffixes().contains(QFileInfo(path).suffix(), Qt::CaseInsensitive) ? images : others) << path;
        }
        // A mesh that missed the viewport is still meant to be opened; a read-me among matcaps is not.
        if (!images.isEmpty())
            importImages(images);
        if (!packs.isEmpty())
            importPacks(packs);
        if (others == paths)
            m_opener.open(others);
    }

    void addFolder(const QString& path)
    {
        const auto folder = std::make_shared<QString>();
        m_library.edit([path, folder](Library& library) { *folder = library.addFolder(path); },
                       [this, folder] { m_browser->reveal(*folder); });
    }

    void importImages(const QStringList& paths)
    {
        startImport([paths](const Progress& progress) { return runBatch(paths, progress, importMatcap); });
    }

    void importPacks(const QStringList& paths)
    {
        m_dock->show();
        startImport([paths](const Progress& progress) {
            QStringList failures;
            Batch batch = runBatch(paths, progress.slice(0, 0), [&](const QString& path) {
                const auto done = double(paths.indexOf(path));
                const ImportedPack pack =
                    importPack(path, progress.slice(done / double(paths.size()), (done + 1) / double(paths.size())));
                failures << pack.failures;
                return pack.paths;
            });
            batch.failures << failures;
            return batch;
        });
    }

    void startImport(const std::function<Batch(const Progress&)>& work)
    {
        const auto done = [this](const Batch& batch) {
            report(batch, tr("Imported into My library: %1").arg(batch.done.size()));
            if (!batch.done.isEmpty())
                m_library.edit(&Library::refresh, [this, first = batch.done.first()] { m_browser->reveal(first); });
        };
        m_workbench.jobs().start({.title = tr("Importing matcaps"), .mustFinish = true}, work, done).detach();
    }

    void exportItems(const Items& items, const QString& suffix)
    {
        askForFolder(tr("Export to Folder"), [this, items, suffix](const QString& folder) {
            const auto work = [=](const Progress& progress) {
                return runBatch(items, progress,
                                [&](const LibraryItem& item) { return exportMatcap(item, folder, suffix); });
            };
            const auto done = [this, folder](const Batch& batch) {
                report(batch, tr("Exported to %1: %2").arg(folder, QString::number(batch.done.size())));
            };
            m_workbench.jobs().start({.title = tr("Exporting matcaps"), .mustFinish = true}, work, done).detach();
        });
    }

    void exportAsPack(const Items& items)
    {
        const QString path = askSavePath(m_workbench, tr("Export as Pack"), QDir::home().filePath(tr("matcaps.zip")),
                                         tr("Matcap packs"));
        if (path.isEmpty() || !confirmReplacing(m_workbench, {path}))
            return;
        const QString done = tr("Exported to %1: %2").arg(path, QString::number(items.size()));
        m_workbench.jobs()
            .start(
                {.title = tr("Exporting matcaps"), .mustFinish = true},
                [items, path](const Progress& progress) { exportPack(items, path, progress); },
                [this, done] { m_workbench.showStatus(done); })
            .detach();
    }

    void report(const Batch& batch, const QString& status)
    {
        m_workbench.showStatus(status);
        QStringList lines = batch.failures.mid(0, mostFailuresShown);
        if (batch.failures.size() > mostFailuresShown)
            lines << tr("…and %1 more.").arg(batch.failures.size() - mostFailuresShown);
        if (!lines.isEmpty())
            m_workbench.showError(lines.join('\n'));
    }

    void adjustCircle(const LibraryItem& item)
    {
        const auto read = [path = item.file.source](const Progress&) {
            const Image picture = readImage(path, 2048);
            return std::pair(toQImage(picture), findBall(picture));
        };
        m_pictureLoad = m_workbench.jobs().start({tr("Reading the picture")}, read, [this, item](const auto& result) {
            auto* dialog = new CircleDialog(result.first, result.second, item.notes.ball, &m_workbench.window());
            dialog->setAttribute(Qt::WA_DeleteOnClose);
            connect(dialog, &QDialog::accepted, this, [this, dialog, file = item.file] {
                m_library.edit([file, ball = dialog->ball()](Library& library) {
                    library.editNotes({file}, [&](Notes& notes) { notes.ball = ball; });
                });
            });
            dialog->open();
        });
    }

    void showInFolder(const LibraryItem& item)
    {
        const QString folder = QFileInfo(item.file.source).path();
        if (!QDesktopServices::openUrl(QUrl::fromLocalFile(folder)))
            m_workbench.showError(tr("No file manager could be started. The matcap is in %1").arg(folder));
    }

    void trash(const Items& items)
    {
        const QString question = items.size() == 1 ? tr("Move “%1” to the trash?").arg(items.front().notes.name)
                                                   : tr("Move %1 matcaps to the trash?").arg(items.size());
        auto* box = new QMessageBox(QMessageBox::Question, tr("Move to Trash"), question, QMessageBox::Cancel,
                                    &m_workbench.window());
        box->setTextFormat(Qt::PlainText);
        box->setAttribute(Qt::WA_DeleteOnClose);
        QPushButton* yes = box->addButton(tr("Move to Trash"), QMessageBox::AcceptRole);
        box->setDefaultButton(yes);
        connect(yes, &QPushButton::clicked, this, [this, files = filesOf(items)] {
            m_library.edit([files](Library& library) { library.trash(files); });
        });
        box->open();
    }

    Workbench& m_workbench;
    Opener& m_opener;
    RecipeEditor m_editRecipe;
    LibraryBrowser* m_browser;
    QDockWidget* m_dock;
    LibraryService m_library;
    Job m_pictureLoad;
};

}  // namespace

SelectedMatcaps addLibrary(Workbench& workbench, MatcapChooser& matcaps, Opener& opener, const RecipeEditor& editRecipe,
                           const MatcapAdjuster& adjust)
{
    const auto* tools = new LibraryTools(workbench, matcaps, opener, editRecipe);
    QObject::connect(&tools->browser().selectionActions(), &SelectionActions::adjustWanted, tools, adjust);
    return [tools] {
        QStringList sources;
        for (const LibraryItem& item : tools->browser().grid().selectedItems()) {
            if (item.problem().isEmpty())
                sources << item.file.source;
        }
        return sources;
    };
}

}  // namespace claylight
