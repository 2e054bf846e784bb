#include "render/matcap/library/Metadata.h"

#include "render/io/InputFiles.h"
#include "render/matcap/library/LibraryFolders.h"
#include "render/system/Files.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QDir>
#include <QFileInfo>
#include <QLockFile>

namespace claylight {
namespace {

constexpr JsonFormat format{"claylight-library", 1};
constexpr int lockWaitMs = 15'000;

bool sameTag(const QString& a, const QString& b)
{
    return a.normalized(QString::NormalizationForm_C).toUpper() == b.normalized(QString::NormalizationForm_C).toUpper();
}

Ball readBall(const JsonReader& json)
{
    return {{json.number("x", 0.5f, -1, 2), json.number("y", 0.5f, -1, 2)},
            {json.number("radius_x", 0.5f, 1e-4f, 4), json.number("radius_y", 0.5f, 1e-4f, 4)}};
}

MatcapRecord readRecord(const JsonReader& json)
{
    MatcapRecord record{{}, json.integer("bytes", 0, 0, std::numeric_limits<int>::max()), readNotes(json)};
    std::vector<JsonReader> places = json.objects("copies");
    places.push_back(json);
    for (const JsonReader& place : places) {
        if (!place.text("path").isEmpty())
            record.places[place.text("path")] = place.text("mark");
    }
    if (const JsonReader from = json.object("inherited_from"); from.has("content"))
        record.inheritedFrom = {from.text("content"), from.text("mark")};
    return record;
}

Metadata parseMetadata(const QByteArray& bytes)
{
    const JsonReader json = parseJson(bytes, format, libraryMetadataPath());
    Metadata metadata{json.texts("folders"), {}};
    for (const JsonReader& entry : json.objects("matcaps")) {
        if (entry.text("content").isEmpty())
            entry.fail("content", Text::tr("is missing"));
        metadata.records[entry.text("content")] = readRecord(entry);
    }
    return metadata;
}

QJsonObject recordJson(const QString& content, const MatcapRecord& record)
{
    QJsonObject json = toJson(record.notes);
    json["content"] = content;
    QJsonArray copies;
    for (const auto [path, mark] : record.places.asKeyValueRange()) {
        if (json.contains("path")) {
            copies << QJsonObject{{"path", path}, {"mark", mark}};
        } else {
            json["path"] = path;
            json["mark"] = mark.isEmpty() ? QJsonValue(QJsonValue::Undefined) : mark;
        }
    }
    if (!copies.isEmpty())
        json["copies"] = copies;
    if (const std::optional<Predecessor>& from = record.inheritedFrom)
        json["inherited_from"] = QJsonObject{{"content", from->content}, {"mark", from->mark}};
    if (record.bytes > 0 && record.bytes <= std::numeric_limits<int>::max())
        json["bytes"] = record.bytes;
    return json;
}

QJsonObject metadataJson(const Metadata& metadata)
{
    // In a fixed order, so that backups and version control see small changes.
    QStringList contents = metadata.records.keys();
    contents.sort();
    QJsonArray matcaps;
    for (const QString& content : contents)
        matcaps << recordJson(content, metadata.records[content]);
    return {{"folders", QJsonArray::fromStringList(metadata.folders)}, {"matcaps", matcaps}};
}

/// Nothing if there is no file yet. A file that cannot be read is not damaged, so that is an Error of its own.
std::optional<QByteArray> readBytes()
{
    return QFile::exists(libraryMetadataPath()) ? std::optional(readInput(libraryMetadataPath())) : std::nullopt;
}

Metadata readStrictly()
{
    const std::optional<QByteArray> bytes = readBytes();
    return bytes ? parseMetadata(*bytes) : Metadata();
}

void setAside(const Error& damage, QStringList& warnings)
{
    const QString stem = "library.damaged-" + QDateTime::currentDateTime().toString("yyyyMMdd-HHmmss");
    const QString aside = freePath(QFileInfo(libraryMetadataPath()).path(), stem, "json");
    if (!QFile::rename(libraryMetadataPath(), aside))
        throw damage;
    warnings << Text::tr("The library's tags and folders could not be read (%1). The file is kept as %2, and the "
                         "library starts afresh.")
                    .arg(damage.message(), aside);
}

/// Call only while holding the lock.
Metadata readOrSetAside(QStringList& warnings)
{
    const std::optional<QByteArray> bytes = readBytes();
    try {
        return bytes ? parseMetadata(*bytes) : Metadata();
    } catch (const NewerVersion&) {
        throw;
    } catch (const Error& damage) {
        setAside(damage, warnings);
        return {};
    }
}

}  // namespace

void Notes::addTags(const QStringList& more)
{
    for (const QString& typed : more) {
        const QString tag = typed.simplified();
        if (!tag.isEmpty() && std::ranges::none_of(tags, [&](const QString& had) { return sameTag(had, tag); }))
            tags << tag;
    }
}

void Notes::removeTags(const QStringList& unwanted)
{
    for (const QString& typed : unwanted)
        tags.removeIf([&](const QString& had) { return sameTag(had, typed.simplified()); });
}

void Notes::complete(const Notes& more)
{
    for (QString Notes::*field : {&Notes::name, &Notes::author, &Notes::license}) {
        if ((this->*field).isEmpty())
            this->*field = more.*field;
    }
    addTags(more.tags);
}

void Notes::merge(const Notes& more)
{
    complete(more);
    favorite = favorite || more.favorite;
    lastUsed = std::max(lastUsed, more.lastUsed);
}

Notes readNotes(const JsonReader& json)
{
    Notes notes;
    notes.name = json.text("name");
    notes.addTags(json.texts("tags"));
    notes.favorite = json.flag("favorite", false);
    notes.author = json.text("author");
    notes.license = json.text("license");
    if (json.has("last_used")) {
        const QDateTime used = QDateTime::fromString(json.text("last_used"), Qt::ISODateWithMs);
        notes.lastUsed = used.isValid() ? used.toMSecsSinceEpoch() : 0;
    }
    if (json.has("ball"))
        notes.ball = readBall(json.object("ball"));
    return notes;
}

QJsonObject toJson(const Notes& notes)
{
    QJsonObject json;
    const auto put = [&](const char* key, bool wanted, const QJsonValue& value) {
        if (wanted)
            json[QLatin1String(key)] = value;
    };
    put("name", !notes.name.isEmpty(), notes.name);
    put("tags", !notes.tags.isEmpty(), QJsonArray::fromStringList(notes.tags));
    put("favorite", notes.favorite, true);
    put("author", !notes.author.isEmpty(), notes.author);
    put("license", !notes.license.isEmpty(), notes.license);
    if (notes.lastUsed != 0)
        json["last_used"] = QDateTime::fromMSecsSinceEpoch(notes.lastUsed).toUTC().toString(Qt::ISODateWithMs);
    if (const std::optional<Ball>& ball = notes.ball) {
        json["ball"] = QJsonObject{{"x", toJson(ball->center.x)},
                                   {"y", toJson(ball->center.y)},
                                   {"radius_x", toJson(ball->radius.x)},
                                   {"radius_y", toJson(ball->radius.y)}};
    }
    return json;
}

QString contentOf(const QString& path)
{
    QFile file(path);
    QCryptographicHash hash(QCryptographicHash::Sha256);
    return openForReading(file) && hash.addData(&file) ? QString(hash.result().toHex()) : QString();
}

QString markOf(const QString& path)
{
    // Omits the volume's number, which changes between mounts. Adds the birth time, since inodes are soon reused.
    const QDateTime born = QFileInfo(path).birthTime();
    return fileIdentity(path).section('/', 1) + '@' + QString::number(born.isValid() ? born.toMSecsSinceEpoch() : 0);
}

MatcapRecord& Metadata::recordOf(const QString& path)
{
    const QString content = contentOf(path);
    if (content.isEmpty())
        throw Error(path, Text::tr("cannot be read"));
    MatcapRecord& record = records[content];
    record.places[path] = markOf(path);
    record.bytes = QFileInfo(path).size();
    return record;
}

QString builtinContent(const QString& name)
{
    return "builtin:" + name;
}

Metadata peekMetadata()
{
    try {
        return readStrictly();
    } catch (const Error&) {
        return {};
    }
}

Metadata readMetadata(QStringList& warnings)
{
    try {
        return readStrictly();
    } catch (const Error& first) {
        // Look again under the lock, since another process may be setting the same file aside.
        try {
            return editMetadata([](Metadata&) {}, warnings);
        } catch (const Error&) {
            warnings << first.message();
            return {};
        }
    }
}

Metadata editMetadata(const std::function<void(Metadata&)>& change, QStringList& warnings)
{
    const QString path = libraryMetadataPath();
    QDir().mkpath(QFileInfo(path).path());
    QLockFile lock(path + ".lock");
    // For a process that was killed before it could write its number into the lock. A living one keeps its lock.
    lock.setStaleLockTime(lockWaitMs / 3);
    if (!lock.tryLock(lockWaitMs)) {
        throw Error(path, lock.error() == QLockFile::LockFailedError
                              ? Text::tr("another Claylight is keeping this file busy; try again")
                              : Text::tr("cannot be written: its folder is read-only, or the disk is full"));
    }
    const Metadata before = readOrSetAside(warnings);
    Metadata after = before;
    change(after);
    after.records.removeIf([](const auto& record) { return record.value().notes == Notes(); });
    if (after != before)
        writeJsonFile(path, metadataJson(after), format);
    return after;
}

Notes notesAbout(const QString& source)
{
    const QFileInfo file(source);
    const Metadata metadata = peekMetadata();
    const QString path = file.absoluteFilePath();
    Notes byPath;
    bool sizeIsKnown = false;
    for (const MatcapRecord& record : metadata.records) {
        sizeIsKnown |= record.bytes == file.size();
        if (record.places.contains(path))
            byPath = record.notes;
    }
    const auto byContent = metadata.records.constFind(sizeIsKnown ? contentOf(path) : QString());
    return byContent != metadata.records.cend() ? byContent->notes : byPath;
}

}  // namespace claylight
