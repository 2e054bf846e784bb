#include "render/matcap/library/Pack.h"

#include "render/io/AtomicFile.h"
#include "render/io/TemporaryFolder.h"
#include "render/io/ZipFile.h"
#include "render/io/mesh/LoadModel.h"
#include "render/io/stream/Archive.h"
#include "render/matcap/BakedFile.h"
#include "render/matcap/library/ImportExport.h"
#include "render/matcap/library/LibraryFolders.h"
#include "render/matcap/library/Thumbnails.h"
#include "render/system/Files.h"

#include <QCryptographicHash>
#include <QDirIterator>
#include <QRegularExpression>

#include <algorithm>
#include <map>

namespace claylight {
namespace {

constexpr JsonFormat packFormat{"claylight-pack", 1};
constexpr const char* packListName = "claylight-pack.json";
constexpr uint64_t largestPackedFile = uint64_t{1} << 30;

bool hasSuffixIn(const QStringList& suffixes, const ArchiveEntry& entry)
{
    return suffixes.contains(QFileInfo(entry.path).suffix(), Qt::CaseInsensitive);
}

bool isLicenceText(const ArchiveEntry& entry)
{
    static const QRegularExpression name(R"((^|/)((licen[cs]e|readme|copying|credits)[^/]*|[^/]*\.(txt|md))$)",
                                         QRegularExpression::CaseInsensitiveOption);
    return entry.size < (16 << 20) && !hasSuffixIn(imageSuffixes(), entry) && name.match(entry.path).hasMatch();
}

/// The favourite flag and the last use are private, and stay out of a pack.
Notes sharedNotes(Notes notes)
{
    notes.favorite = false;
    notes.lastUsed = 0;
    return notes;
}

/// The item's own file, unless it has none, or its recipe names folders: then one that is made in `folder`.
QString fileToPack(const LibraryItem& item, const QString& folder)
{
    const QString& source = item.file.source;
    if (item.file.origin == Origin::Builtin)
        return exportMatcap(item, folder, "exr");
    const bool mayHaveRecipe = !item.file.description || item.file.description->hasRecipe;
    const QByteArray recipe = mayHaveRecipe ? recipeToShare(source) : QByteArray();
    if (recipe.isEmpty() || recipe == storedRecipe(source))
        return source;
    QString path = freePath(folder, item.notes.name, QFileInfo(source).suffix());
    saveMatcapFile(path, *loadMatcapFile(source), {BitDepth::Sixteen, false, recipe});
    return path;
}

struct Content {
    /// As contentOf() gives it.
    QString hash;
    qint64 bytes = -1;
};

Content contentOfBytes(const QByteArray& bytes)
{
    return {QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex(), bytes.size()};
}

class PackReader {
public:
    explicit PackReader(const QString& path)
        : m_path(path)
        , m_archive(ByteSource(path))
        , m_trial(path)
    {
        if (const ArchiveEntry* list = m_archive.find(packListName)) {
            m_isOurs = true;
            for (const JsonReader& entry : parseJson(bytesOf(*list), packFormat, path).objects("matcaps")) {
                m_notes[entry.text("file")] = sharedNotes(readNotes(entry));
                const JsonReader original = entry.object("original");
                m_originals[entry.text("file")] = {original.text("content"),
                                                   original.raw().value("bytes").toInteger(-1)};
            }
        }
        for (QDirIterator files(ownLibraryFolder(), QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
            const QFileInfo file = files.nextFileInfo();
            m_present.emplace(file.size(), file.filePath());
        }
    }

    ImportedPack read(const Progress& progress)
    {
        try {
            takeAll(progress);
        } catch (const Cancelled&) {
            keepNotes();
            throw;
        }
        keepNotes();
        for (const auto& [file, notes] : m_notes)
            m_pack.failures << Error(m_path, Text::tr("lists %1, but has no such matcap").arg(file)).message();
        if (m_pack.paths.isEmpty() && m_pack.failures.isEmpty())
            throw Error(m_path, Text::tr("holds no matcap images"));
        return m_pack;
    }

private:
    void takeAll(const Progress& progress)
    {
        const QStringList images = imageSuffixes();
        double done = 0;
        for (const ArchiveEntry& entry : m_archive.entries()) {
            progress.report(done++ / double(m_archive.entries().size()));
            if (hasSuffixIn(images, entry))
                tryTo(&PackReader::takeMatcap, entry);
        }
        for (const ArchiveEntry& entry : m_archive.entries()) {
            if (!m_isOurs && !m_pack.paths.isEmpty() && isLicenceText(entry))
                tryTo(&PackReader::takeText, entry);
        }
    }

    void tryTo(void (PackReader::*take)(const ArchiveEntry&), const ArchiveEntry& entry)
    {
        try {
            (this->*take)(entry);
        } catch (const Error& error) {
            m_pack.failures << error.message();
        }
    }

    QByteArray bytesOf(const ArchiveEntry& entry) const
    {
        if (entry.size > largestPackedFile)
            throw Error(m_path + '/' + entry.path, Text::tr("too large for the library"));
        return m_archive.read(entry);
    }

    QString folderFor(const ArchiveEntry& entry) const
    {
        QStringList steps = entry.path.section('/', 0, -2).split('/', Qt::SkipEmptyParts);
        const QString pack = QFileInfo(m_path).completeBaseName();
        if (!m_isOurs && steps.value(0).compare(pack, Qt::CaseInsensitive) != 0)
            steps.prepend(pack);
        QString folder = ownLibraryFolder();
        for (const QString& step : steps)
            folder += '/' + asFileName(step);
        return folder;
    }

    /// Uncompressed images are often all of one size, and each is then compared with all the others.
    const QString& hashOf(const QString& path)
    {
        QString& hash = m_hashes[path];
        if (hash.isEmpty())
            hash = contentOf(path);
        return hash;
    }

    /// The path of a library file with this content, if there is one.
    QString findCopy(const Content& content, const QString& within = {})
    {
        for (auto [at, end] = m_present.equal_range(content.bytes); at != end; ++at) {
            if (at->second.startsWith(within) && hashOf(at->second) == content.hash)
                return at->second;
        }
        return {};
    }

    QString copyIn(const ArchiveEntry& entry, const QByteArray& bytes, const QString& suffix)
    {
        QString path = writeUnderFreeName(folderFor(entry), QFileInfo(entry.path).completeBaseName(), suffix,
                                          [&](const QString& copy) { writeFileAtomically(copy, bytes); });
        m_present.emplace(bytes.size(), path);
        return path;
    }

    void check(const ArchiveEntry& entry, const QByteArray& bytes) const
    {
        QFile trial(m_trial.filePath("trial." + QFileInfo(entry.path).suffix()));
        if (!trial.open(QIODevice::WriteOnly | QIODevice::Unbuffered) || !writeAll(trial, bytes))
            throw Error(m_path, Text::tr("cannot be unpacked: %1").arg(trial.errorString()));
        try {
            readLayeredImage(trial.fileName(), smallThumbnail);
        } catch (const Error& error) {
            throw Error(error.message().replace(trial.fileName(), m_path + '/' + entry.path));
        }
    }

    void takeMatcap(const ArchiveEntry& entry)
    {
        const auto listed = m_notes.extract(entry.path);
        const QByteArray bytes = bytesOf(entry);
        QString path = findCopy(m_originals[entry.path]);
        if (path.isEmpty())
            path = findCopy(contentOfBytes(bytes));
        if (path.isEmpty()) {
            check(entry, bytes);
            path = copyIn(entry, bytes, QFileInfo(entry.path).suffix());
        }
        m_pack.paths << path;
        if (listed)
            m_noted.emplace_back(path, listed.mapped());
    }

    void takeText(const ArchiveEntry& entry)
    {
        if (const QByteArray bytes = bytesOf(entry); findCopy(contentOfBytes(bytes), folderFor(entry) + '/').isEmpty())
            copyIn(entry, bytes,
                   QFileInfo(entry.path).fileName().contains('.') ? asFileName(QFileInfo(entry.path).suffix()) : "txt");
    }

    void keepNotes()
    {
        const auto add = [this](Metadata& metadata) {
            for (auto& [path, notes] : m_noted) {
                if (notes.name == QFileInfo(path).completeBaseName())
                    notes.name.clear();
                Notes& kept = metadata.recordOf(path).notes;
                kept.complete(notes);
                kept.ball = kept.ball ? kept.ball : notes.ball;
            }
        };
        if (!m_noted.empty())
            editMetadata(add, m_pack.failures);
    }

    QString m_path;
    Archive m_archive;
    TemporaryFolder m_trial;
    bool m_isOurs = false;
    /// The listed notes by file name in the pack. Each is removed when its file is reached.
    std::map<QString, Notes> m_notes;
    /// The originals of files that were rewritten for the pack, so that their maker does not import them twice.
    std::map<QString, Content> m_originals;
    std::vector<std::pair<QString, Notes>> m_noted;
    /// The artist's own files, by size.
    std::multimap<qint64, QString> m_present;
    std::map<QString, QString> m_hashes;
    ImportedPack m_pack;
};

}  // namespace

IsPack isMatcapPack(const QString& path)
{
    if (!isArchivePath(path))
        return IsPack::No;
    try {
        const Archive archive{ByteSource(path)};
        const auto holds = [&](const QStringList& suffixes) {
            return std::ranges::any_of(archive.entries(),
                                       [&](const auto& entry) { return hasSuffixIn(suffixes, entry); });
        };
        if (archive.find(packListName))
            return IsPack::Yes;
        if (!holds(imageSuffixes()) || holds(meshSuffixes()))
            return IsPack::No;
        return holds({"blend", "ztl", "zpr", "nom", "3b", "ma", "mb", "max", "c4d", "spp", "usd", "usdz", "abc"})
                   ? IsPack::Perhaps
                   : IsPack::Yes;
    } catch (const Error&) {
        return IsPack::No;
    }
}

ImportedPack importPack(const QString& path, const Progress& progress)
{
    return PackReader(path).read(progress);
}

void exportPack(const std::vector<LibraryItem>& items, const QString& path, const Progress& progress)
{
    if (items.size() >= mostArchiveEntries)
        throw Error(path, Text::tr("a pack holds fewer than %1 matcaps").arg(mostArchiveEntries));
    const TemporaryFolder made(path);
    std::vector<ZipEntry> entries;
    QSet<QString> taken;
    QJsonArray list;
    for (const LibraryItem& item : items) {
        progress.report(0.5 * double(entries.size()) / double(items.size()));
        if (!item.problem().isEmpty())
            throw Error(item.problem());
        QString source;
        made.fill([&] { source = fileToPack(item, made.path()); });
        const QString stem = asFileName(item.notes.name);
        QString name = stem + '.' + QFileInfo(source).suffix();
        for (int number = 2; taken.contains(name.toCaseFolded()); ++number)
            name = stem + ' ' + QString::number(number) + '.' + QFileInfo(source).suffix();
        taken << name.toCaseFolded();
        entries.push_back({name, source});
        QJsonObject json = toJson(sharedNotes(item.notes));
        json["file"] = name;
        json["tags"] = QJsonArray::fromStringList(item.allTags());
        if (item.file.origin != Origin::Builtin && source != item.file.source)
            json["original"] = QJsonObject{{"content", contentOf(item.file.source)}, {"bytes", item.file.bytes}};
        list << json;
    }
    entries.push_back({packListName, made.filePath(packListName)});
    writeJsonFile(entries.back().source, {{"matcaps", list}}, packFormat);
    writeZip(path, entries, progress.slice(0.5, 1));
}

}  // namespace claylight
