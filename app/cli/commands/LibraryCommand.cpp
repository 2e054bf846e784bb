#include "app/cli/Arguments.h"
#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/Session.h"
#include "render/matcap/library/ImportExport.h"
#include "render/matcap/library/Library.h"
#include "render/matcap/library/LibraryFolders.h"
#include "render/matcap/library/LibraryQuery.h"

#include "render/io/mesh/LoadModel.h"
#include "render/matcap/library/Pack.h"

#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace claylight {
namespace {

constexpr Names<Origin, 3> originNames{
    {{Origin::Builtin, "builtin"}, {Origin::Own, "library"}, {Origin::Added, "folder"}}};

void withLibrary(const std::function<void(Library&)>& work)
{
    const auto session = startSession(SessionKind::Console);
    Library library;
    library.refresh();
    printWarnings(library.takeWarnings());
    work(library);
    printWarnings(library.takeWarnings());
    library.saveCache();
}

QString pathOf(const LibraryFile& file)
{
    return file.origin == Origin::Builtin ? QString() : file.source;
}

QJsonObject itemJson(const LibraryItem& item)
{
    QJsonArray copies;
    for (const LibraryFile& copy : item.copies)
        copies << copy.source;
    return {{"name", item.notes.name},
            {"path", pathOf(item.file)},
            {"source", nameOf(originNames, item.file.origin)},
            {"layers", item.layers},
            {"tags", QJsonArray::fromStringList(item.notes.tags)},
            {"folder_tags", QJsonArray::fromStringList(item.folderTags)},
            {"favorite", item.notes.favorite},
            {"author", item.notes.author},
            {"license", item.notes.license},
            {"copies", copies},
            {"error", item.problem().isEmpty() ? QJsonValue() : item.problem()}};
}

void printJson(const std::vector<LibraryItem>& items)
{
    QJsonArray array;
    for (const LibraryItem& item : items)
        array << itemJson(item);
    printResult(QString::fromUtf8(QJsonDocument(array).toJson().trimmed()));
}

void printNames(const std::vector<LibraryItem>& items)
{
    for (const LibraryItem& item : items)
        printResult(item.notes.name);
}

void printTable(const std::vector<LibraryItem>& items)
{
    constexpr qsizetype widestColumn = 40;
    qsizetype nameWidth = 0;
    qsizetype tagsWidth = 0;
    for (const LibraryItem& item : items) {
        nameWidth = std::clamp(item.notes.name.size(), nameWidth, widestColumn);
        tagsWidth = std::clamp(item.notes.tags.join(", ").size(), tagsWidth, widestColumn);
    }
    QStringList lines;
    for (const LibraryItem& item : items) {
        const QString layers = item.layers == 2 ? Text::tr("2 layers") : Text::tr("1 layer");
        lines << QStringList{(item.notes.favorite ? "* " : "  ") + item.notes.name.leftJustified(nameWidth),
                             (item.problem().isEmpty() ? layers : Text::tr("damaged")).leftJustified(8),
                             item.notes.tags.join(", ").leftJustified(tagsWidth),
                             item.file.origin == Origin::Builtin ? Text::tr("built-in") : item.file.source}
                     .join("  ");
    }
    if (!lines.isEmpty())
        printResult(lines.join('\n'));
}

LibraryQuery readQuery(Arguments& arguments, const QStringList& words)
{
    arguments.addFlag("json", Text::tr("Print a JSON array"));
    arguments.addFlag("names", Text::tr("Print only the names, which spares reading new images"));
    arguments.addOption("search", "TEXT", Text::tr("Only those with every word in a name or a tag"));
    arguments.addOption("tag", "TAG", Text::tr("Only those with this tag"));
    arguments.addFlag("favorites", Text::tr("Only favourites"));
    arguments.addOption("source", listNames(originNames), Text::tr("Only built-ins, your own, or added folders'"));
    arguments.addOption("sort", listNames(libraryOrderNames), Text::tr("The order; default source"));
    arguments.addOption("similar", "NAME", Text::tr("Sort by likeness to this matcap"));
    arguments.parse(words);
    if (!arguments.positionals().isEmpty())
        throw UsageError(Text::tr("unexpected '%1'; to search, use --search").arg(arguments.positionals().first()));
    LibraryQuery query;
    query.text = arguments.text("search");
    query.tag = arguments.text("tag");
    query.favorites = arguments.has("favorites");
    query.origin = arguments.choice("source", originNames);
    query.order = arguments.choice("sort", libraryOrderNames).value_or(query.order);
    return query;
}

void list(const QStringList& words)
{
    Arguments arguments({"library list [OPTIONS]",
                         Text::tr("Lists the matcaps in the library. A star marks a favourite."),
                         "claylight library list --search clay --json"});
    LibraryQuery query = readQuery(arguments, words);
    withLibrary([&](Library& library) {
        const bool byLook =
            arguments.has("similar") || query.order == LibraryOrder::Hue || query.order == LibraryOrder::Brightness;
        if (byLook || !arguments.has("names"))
            library.describeFiles(ProgressBar(Text::tr("Reading new matcaps")).progress());
        if (byLook)
            library.describeBuiltins();
        if (arguments.has("similar")) {
            const LibraryItem model = library.itemNamed(arguments.text("similar"));
            if (!model.appearance())
                throw Error(model.problem());
            query.similarTo = *model.appearance();
        }
        for (const QString& folder : library.listing().missing)
            printWarnings({Text::tr("%1: this folder is not there now; its tags are kept").arg(folder)});
        const std::vector<LibraryItem> items = library.items();
        std::vector<LibraryItem> found;
        for (const size_t place : findItems(items, query)) {
            found.push_back(items[place]);
            if (!items[place].problem().isEmpty())
                printWarnings({items[place].problem()});
        }
        (arguments.has("json") ? printJson : arguments.has("names") ? printNames : printTable)(found);
    });
}

/// One bad path does not stop the others.
void forEachPath(const QStringList& paths, const std::function<void(Library&, const QString&)>& work)
{
    QStringList failures;
    withLibrary([&](Library& library) {
        for (const QString& path : paths) {
            try {
                work(library, path);
            } catch (const Error& error) {
                failures << error.message();
            }
        }
    });
    if (!failures.isEmpty())
        throw Error(failures.join('\n'));
}

void add(const QStringList& words)
{
    Arguments arguments(
        {"library add PATH...",
         Text::tr("Copies each image, or each ZIP of them, into your library folder, and adds each folder to be "
                  "read in place.\nPrints where each now is."),
         "claylight library add jade.png ~/Pictures/matcaps"});
    arguments.parse(words);
    forEachPath(arguments.requiredPositionals("PATH"), [](Library& library, const QString& path) {
        if (QFileInfo(path).isDir() || !isArchivePath(path))
            return printResult(QFileInfo(path).isDir() ? library.addFolder(path) : importMatcap(path));
        const ImportedPack pack = importPack(path, ProgressBar(Text::tr("Unpacking")).progress());
        for (const QString& copy : pack.paths)
            printResult(copy);
        if (!pack.failures.isEmpty())
            throw Error(pack.failures.join('\n'));
    });
}

void pack(const QStringList& words)
{
    Arguments arguments({"library pack NAME... -o OUT.zip [OPTIONS]",
                         Text::tr("Writes matcaps into one ZIP with their names, tags, authors and licences.\n'library "
                                  "add' takes it in whole."),
                         "claylight library pack red-wax jade -o favourites.zip"});
    arguments.addOutput(Text::tr("The .zip to write"));
    arguments.addOption("tag", "TAG", Text::tr("Also all that have this tag"));
    arguments.parse(words);
    const QStringList names = arguments.has("tag") ? arguments.positionals() : arguments.requiredPositionals("NAME");
    const QString output = arguments.output({"zip"});
    withLibrary([&](Library& library) {
        library.describeFiles(ProgressBar(Text::tr("Reading new matcaps")).progress());
        std::vector<LibraryItem> items = library.items();
        QStringList named;
        for (const QString& name : names)
            named << library.itemNamed(name).file.source;
        std::erase_if(items, [&](const LibraryItem& item) {
            return !named.contains(item.file.source)
                   && !item.allTags().contains(arguments.text("tag"), Qt::CaseInsensitive);
        });
        if (items.empty())
            throw Error(Text::tr("no matcap has the tag \"%1\"").arg(arguments.text("tag")));
        exportPack(items, output, ProgressBar(Text::tr("Packing")).progress());
    });
}

void forget(const QStringList& words)
{
    Arguments arguments({"library forget FOLDER...",
                         Text::tr("Stops reading an added folder. Its files and their tags are kept."),
                         "claylight library forget ~/Pictures/matcaps"});
    arguments.parse(words);
    forEachPath(arguments.requiredPositionals("FOLDER"), &Library::removeFolder);
}

void folders(const QStringList& words)
{
    Arguments arguments({"library folders", Text::tr("Prints your library folder, and then each added folder."),
                         "claylight library folders"});
    arguments.parse(words);
    if (!arguments.positionals().isEmpty())
        throw UsageError(Text::tr("unexpected '%1'").arg(arguments.positionals().first()));
    withLibrary(
        [](Library& library) { printResult((QStringList{ownLibraryFolder()} + library.folders()).join('\n')); });
}

void changeTags(const CommandHelp& help, const QStringList& words, void (Notes::*change)(const QStringList&))
{
    Arguments arguments(help);
    arguments.parse(words);
    const QStringList given = arguments.requiredPositionals("NAME");
    if (given.mid(1).join(' ').trimmed().isEmpty())
        throw UsageError(Text::tr("%1 is missing. Usage: claylight %2").arg("TAG", help.usage));
    withLibrary([&](Library& library) {
        library.editNotes(library.itemNamed(given.first()).allFiles(),
                          [&](Notes& notes) { (notes.*change)(given.mid(1)); });
    });
}

void tag(const QStringList& words)
{
    changeTags({"library tag NAME TAG...", Text::tr("Adds tags to the matcap with this name, file name or path."),
                "claylight library tag clay blockout \"first pass\""},
               words, &Notes::addTags);
}

void untag(const QStringList& words)
{
    changeTags({"library untag NAME TAG...", Text::tr("Removes tags that you gave a matcap."),
                "claylight library untag clay blockout"},
               words, &Notes::removeTags);
}

void favorite(const QStringList& words)
{
    Arguments arguments({"library favorite NAME... [OPTIONS]", Text::tr("Marks matcaps as favourites."),
                         "claylight library favorite clay"});
    arguments.addFlag("off", Text::tr("Remove the mark"));
    arguments.parse(words);
    forEachPath(arguments.requiredPositionals("NAME"), [&](Library& library, const QString& name) {
        library.editNotes(library.itemNamed(name).allFiles(),
                          [&](Notes& notes) { notes.favorite = !arguments.has("off"); });
    });
}

}  // namespace

void runLibrary(const QStringList& words)
{
    runOneOf({{"list", list, Text::tr("List and search the matcaps")},
              {"add", add, Text::tr("Import files, or add folders to be read in place")},
              {"pack", pack, Text::tr("Write matcaps, with their notes, into one ZIP")},
              {"tag", tag, Text::tr("Add tags to a matcap")},
              {"untag", untag, Text::tr("Remove tags from a matcap")},
              {"favorite", favorite, Text::tr("Mark or unmark favourites")},
              {"folders", folders, Text::tr("Print the library's folders")},
              {"forget", forget, Text::tr("Stop reading an added folder")}},
             {"library COMMAND [OPTIONS]", Text::tr("Works on the matcap library that the window shows."),
              "claylight library list --search clay"},
             words);
}

}  // namespace claylight
