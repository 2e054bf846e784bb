#include "render/io/stream/ByteSource.h"

#include "render/io/InputFiles.h"
#include "render/system/Files.h"

#include <QDateTime>
#include <QFile>
#include <QStringDecoder>

#include <cstring>

namespace claylight {

struct ByteSource::File {
    QFile file;
    QDateTime modified;
};

ByteSource::ByteSource(const QString& path)
    : m_file(std::make_shared<File>())
    , m_name(path)
{
    QFile& file = m_file->file;
    openInput(file, path);
    m_file->modified = file.fileTime(QFile::FileModificationTime);
    m_size = size_t(file.size());
}

ByteSource::ByteSource(QByteArray bytes, QString name, size_t chunkSize)
    : m_bytes(std::move(bytes))
    , m_name(std::move(name))
    , m_size(size_t(m_bytes.size()))
    , m_chunkSize(chunkSize)
{
}

void ByteSource::read(size_t offset, size_t count, char* into) const
{
    if (offset > m_size || count > m_size - offset)
        failAtByte(m_size, Text::tr("the file is cut short"));
    if (!m_file) {
        std::copy_n(m_bytes.constData() + m_skipped + offset, count, into);
        return;
    }
    const ReadOutcome got = readAt(m_file->file, m_skipped + offset, {into, count});
    if (!got.failure.isEmpty())
        fail(Text::tr("cannot be read: %1").arg(got.failure));
    if (got.bytes < count)
        fail(Text::tr("another program changed the file while it was being read"));
}

QByteArray ByteSource::bytes(size_t offset, size_t count) const
{
    offset = std::min(offset, m_size);
    QByteArray result(qsizetype(std::min(count, m_size - offset)), Qt::Uninitialized);
    read(offset, size_t(result.size()), result.data());
    return result;
}

ByteSource ByteSource::part(size_t offset, size_t count) const
{
    ByteSource some = *this;
    some.m_skipped += offset;
    some.m_size = count;
    return some;
}

ByteSource ByteSource::asUtf8() const
{
    const QByteArray start = bytes(0, 4);
    const std::optional<QStringConverter::Encoding> marked = QStringConverter::encodingForData(start);
    if (marked == QStringConverter::Utf8)
        return part(3, m_size - 3);
    if (marked)
        return {QString(QStringDecoder(*marked)(bytes(0, m_size))).toUtf8(), m_name, m_chunkSize};
    if (start.size() == 4 && start.count('\0') == 2 && !start[0] == !start[2])
        fail(Text::tr("this seems to be UTF-16 with no byte order mark; save it as UTF-8"));
    return *this;
}

void ByteSource::checkUnchanged() const
{
    if (m_file
        && (size_t(m_file->file.size()) != m_skipped + m_size
            || m_file->file.fileTime(QFile::FileModificationTime) != m_file->modified))
        fail(Text::tr("another program changed the file while it was being read"));
}

void ByteSource::fail(const QString& cause) const
{
    throw Error(m_name, cause);
}

void ByteSource::failAtByte(size_t offset, const QString& cause) const
{
    fail(Text::tr("byte %1: %2").arg(offset).arg(cause));
}

void ByteSource::failAtLine(size_t offset, const QString& cause) const
{
    fail(Text::tr("line %1: %2").arg(lineAt(offset)).arg(cause));
}

size_t ByteSource::lineAt(size_t offset) const
{
    size_t line = 1;
    char before = 0;
    for (size_t at = 0; at < offset; at += defaultChunkSize) {
        for (const char c : bytes(at, std::min(defaultChunkSize, offset - at))) {
            line += c == '\r' || (c == '\n' && before != '\r');
            before = c;
        }
    }
    return line;
}

size_t readChunks(const ByteSource& source, size_t offset, const Progress& progress, const Cutter& cut,
                  const ChunkStage& parse, const ChunkStage& append)
{
    std::vector<Buffer<char>> buffers(pipelineSlots());
    std::vector<Chunk> chunks(pipelineSlots());
    bool ended = false;
    const auto begin = [&](size_t slot) {
        const size_t left = source.size() - offset;
        Buffer<char>& buffer = buffers[slot];
        for (size_t wanted = source.chunkSize(); !ended; wanted *= 2) {
            progress.check();
            const size_t count = std::min(wanted, left);
            buffer.clear();
            buffer.resize(count + 16);
            source.read(offset, count, buffer.data());
            const Cut found = cut({buffer.data(), count}, count == left);
            ended = found.last || count == left;
            if (found.size == 0)
                continue;
            std::memset(buffer.data() + found.size, '\n', 16);
            chunks[slot] = {{buffer.data(), found.size}, offset, double(left - found.size) / double(found.size)};
            offset += found.size;
            return true;
        }
        return false;
    };
    const auto finish = [&](size_t slot) {
        append(chunks[slot], slot);
        progress.report(double(chunks[slot].offset + chunks[slot].bytes.size()) / double(source.size()));
    };
    Pipeline{begin, [&](size_t slot) { parse(chunks[slot], slot); }, finish}.run();
    return offset;
}

Cut cutAtLineEnd(std::string_view offered, bool atEnd)
{
    if (atEnd)
        return {offered.size(), true};
    for (size_t end = offered.find_last_of("\r\n"); end != std::string_view::npos;) {
        const size_t lastLetter = offered.find_last_not_of(" \t\r\n", end);
        if (lastLetter == std::string_view::npos || offered[lastLetter] != '\\')
            return {end + 1};
        end = offered.find_last_of("\r\n", lastLetter);
    }
    return {};
}

}  // namespace claylight
