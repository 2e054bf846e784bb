#include "render/io/stream/Archive.h"

#include "render/system/Files.h"

#include <QUrl>

#include <zip.h>

#include <algorithm>

namespace claylight {
namespace {

/// An entry may call itself anything, such as "../../x" or "C:\x".
QString containedPath(QString name)
{
    QStringList steps = name.replace('\\', '/').replace(':', '_').split('/', Qt::SkipEmptyParts);
    steps.removeIf([](const QString& step) { return QString(step).remove('.').trimmed().isEmpty(); });
    std::ranges::transform(steps, steps.begin(), storableName);
    return steps.join('/');
}

}  // namespace

/// Lets libzip read a ByteSource.
struct Archive::Cursor {
    ByteSource source;
    zip_uint64_t at = 0;
    zip_error_t error{};

    zip_int64_t read(void* into, zip_uint64_t wanted)
    {
        const zip_uint64_t count = std::min(wanted, source.size() - at);
        try {
            source.read(at, count, static_cast<char*>(into));
        } catch (const Error&) {
            zip_error_set(&error, ZIP_ER_READ, EIO);
            return -1;
        }
        at += count;
        return zip_int64_t(count);
    }

    static zip_int64_t serve(void* self, void* data, zip_uint64_t length, zip_source_cmd_t command)
    {
        Cursor& cursor = *static_cast<Cursor*>(self);
        switch (command) {
        case ZIP_SOURCE_SUPPORTS:
            return ZIP_SOURCE_SUPPORTS_SEEKABLE;
        case ZIP_SOURCE_READ:
            return cursor.read(data, length);
        case ZIP_SOURCE_TELL:
            return zip_int64_t(cursor.at);
        case ZIP_SOURCE_ERROR:
            return zip_error_to_data(&cursor.error, data, length);
        case ZIP_SOURCE_STAT:
            zip_stat_init(static_cast<zip_stat_t*>(data));
            static_cast<zip_stat_t*>(data)->valid = ZIP_STAT_SIZE;
            static_cast<zip_stat_t*>(data)->size = cursor.source.size();
            return sizeof(zip_stat_t);
        case ZIP_SOURCE_SEEK: {
            const zip_int64_t to =
                zip_source_seek_compute_offset(cursor.at, cursor.source.size(), data, length, &cursor.error);
            cursor.at = to < 0 ? cursor.at : zip_uint64_t(to);
            return to < 0 ? -1 : 0;
        }
        default:
            cursor.at = 0;
            return 0;
        }
    }
};

Archive::Archive(const ByteSource& source)
    : m_cursor(std::make_unique<Cursor>(Cursor{source}))
    , m_zip(nullptr, zip_discard)
{
    zip_source_t* bytes = zip_source_function_create(Cursor::serve, m_cursor.get(), nullptr);
    if (!bytes)
        throw std::bad_alloc();
    m_zip.reset(zip_open_from_source(bytes, ZIP_RDONLY, nullptr));
    if (!m_zip) {
        zip_source_free(bytes);
        source.fail(Text::tr("this is not a whole ZIP archive; it is cut short, damaged or misnamed"));
    }
    list();
}

Archive::~Archive() = default;

void Archive::list()
{
    const ByteSource& source = m_cursor->source;
    const auto count = zip_uint64_t(zip_get_num_entries(m_zip.get(), 0));
    if (count > mostArchiveEntries)
        source.fail(Text::tr("the archive has %1 entries, and the limit is %2. Unpack it first")
                        .arg(count)
                        .arg(mostArchiveEntries));
    double total = 0;
    for (zip_uint64_t index = 0; index < count; ++index) {
        zip_stat_t facts;
        if (zip_stat_index(m_zip.get(), index, 0, &facts) != 0 || !facts.name)
            source.fail(Text::tr("the archive's list of files is damaged"));
        total += double(facts.size);
        const QString name = QString::fromUtf8(facts.name);
        const QString path = containedPath(name);
        if (!path.isEmpty() && !name.endsWith('/') && !name.endsWith('\\') && !path.startsWith("__MACOSX/")
            && !path.section('/', -1).startsWith("._"))
            m_entries.push_back({path, facts.size, index});
    }
    checkUnpackedSize(source, total);
}

void checkUnpackedSize(const ByteSource& source, double bytes)
{
    const uint64_t limit = std::clamp(mostUnpackedRatio * source.size(), freelyUnpackedBytes, mostUnpackedBytes);
    if (bytes > double(limit))
        source.fail(
            Text::tr("the archive unpacks to %1 MB, and the limit for one of its size is %2 MB. Unpack it first")
                .arg(bytes / (1 << 20), 0, 'f', 0)
                .arg(limit >> 20));
}

const ArchiveEntry* Archive::find(const QString& path) const
{
    for (const Qt::CaseSensitivity sensitivity : {Qt::CaseSensitive, Qt::CaseInsensitive}) {
        for (const QString& spelling : {containedPath(path), containedPath(QUrl::fromPercentEncoding(path.toUtf8()))}) {
            const auto found = std::ranges::find_if(
                m_entries, [&](const ArchiveEntry& entry) { return entry.path.compare(spelling, sensitivity) == 0; });
            if (found != m_entries.end())
                return &*found;
        }
    }
    return nullptr;
}

void Archive::read(const ArchiveEntry& entry, const std::function<void(const QByteArray&)>& take) const
{
    const auto fail = [&](const QString& cause) {
        m_cursor->source.fail(Text::tr("'%1' cannot be unpacked: %2").arg(entry.path, cause));
    };
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(m_zip.get(), entry.index, 0),
                                                                 zip_fclose);
    if (!file)
        fail(zip_strerror(m_zip.get()));
    QByteArray block;
    for (uint64_t left = entry.size;; left -= uint64_t(block.size())) {
        block.resize(qsizetype(std::min<uint64_t>(left + 1, ByteSource::defaultChunkSize)));
        const zip_int64_t got = zip_fread(file.get(), block.data(), zip_uint64_t(block.size()));
        if (got < 0)
            fail(zip_file_strerror(file.get()));
        if (uint64_t(got) > left || (got == 0 && left > 0))
            fail(Text::tr("it is not of the size that the archive states"));
        if (got == 0)
            return;
        block.resize(got);
        take(block);
    }
}

QByteArray Archive::read(const ArchiveEntry& entry) const
{
    QByteArray bytes;
    read(entry, [&](const QByteArray& block) { bytes += block; });
    return bytes;
}

}  // namespace claylight
