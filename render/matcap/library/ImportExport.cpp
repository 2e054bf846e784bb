#include "render/matcap/library/ImportExport.h"

#include "render/io/AtomicFile.h"
#include "render/io/InputFiles.h"
#include "render/matcap/BakedFile.h"
#include "render/matcap/ResolveMatcap.h"
#include "render/matcap/library/LibraryFolders.h"
#include "render/matcap/library/Thumbnails.h"

#include <QDirIterator>

namespace claylight {
namespace {

QString existingCopy(const QFileInfo& original)
{
    const QString content = contentOf(original.filePath());
    for (QDirIterator files(ownLibraryFolder(), QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
        const QFileInfo file = files.nextFileInfo();
        if (file.size() == original.size() && contentOf(file.filePath()) == content)
            return file.filePath();
    }
    return {};
}

}  // namespace

QString importMatcap(const QString& path)
{
    const QFileInfo original(path);
    if (original.exists() && !imageSuffixes().contains(original.suffix(), Qt::CaseInsensitive))
        throw Error(path, Text::tr("not a matcap: its name must end in .%1").arg(imageSuffixes().join(", .")));
    loadMatcapFile(path, {.ball = {}, .largestSize = smallThumbnail});
    if (QString copy = existingCopy(original); !copy.isEmpty())
        return copy;

    const QByteArray bytes = readInput(path);
    return writeUnderFreeName(ownLibraryFolder(), original.completeBaseName(), original.suffix(),
                              [&](const QString& copy) { writeFileAtomically(copy, bytes); });
}

QString exportMatcap(const LibraryItem& item, const QString& folder, const QString& suffix)
{
    MatcapSaveOptions options;
    if (item.file.origin != Origin::Builtin)
        options.recipe = recipeToShare(item.file.source);
    const MatcapPtr matcap = resolveMatcap(item.file.source);
    return writeUnderFreeName(folder, item.notes.name, suffix,
                              [&](const QString& path) { saveMatcapFile(path, *matcap, options); });
}

QStringList inheritNotes(const QString& path, const QString& source)
{
    Notes inherited = QFileInfo(source).isAbsolute() ? notesAbout(source) : Notes();
    inherited.name.clear();
    QStringList warnings;
    editMetadata([&](Metadata& metadata) { metadata.recordOf(path).notes.complete(inherited); }, warnings);
    return warnings;
}

}  // namespace claylight
