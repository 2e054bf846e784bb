#pragma once

#include "render/base/Buffer.h"
#include "render/base/Error.h"
#include "render/base/Progress.h"
#include "render/io/stream/Pipeline.h"

#include <QByteArray>

#include <memory>
#include <string_view>

namespace claylight {

/// The bytes of a file, or bytes in memory. A file is read in blocks rather than mapped, so that another program
/// shortening it is an Error and not a crash. Cheap to copy, and usable from any thread.
class ByteSource {
public:
    /// Small enough that a chunk and what is parsed from it stay in a core's cache.
    static constexpr size_t defaultChunkSize = size_t{256} << 10;

    /// Throws Error.
    explicit ByteSource(const QString& path);
    /// `name` is for messages. What a reader makes of the bytes never depends on `chunkSize`.
    ByteSource(QByteArray bytes, QString name, size_t chunkSize = defaultChunkSize);

    const QString& name() const { return m_name; }
    size_t size() const { return m_size; }
    size_t chunkSize() const { return m_chunkSize; }

    void read(size_t offset, size_t count, char* into) const;
    /// Fewer than `count` bytes at the end of the file.
    QByteArray bytes(size_t offset, size_t count) const;
    /// A sub-range, which must lie within the source. Reads nothing.
    ByteSource part(size_t offset, size_t count) const;
    /// The text without its byte order mark, and recoded if that says UTF-16 or UTF-32. Text with no mark stays as it
    /// is. Throws Error for UTF-16 with no mark.
    ByteSource asUtf8() const;
    /// Throws Error if the file has been written to since it was opened: what was read may mix two versions.
    void checkUnchanged() const;

    [[noreturn]] void fail(const QString& cause) const;
    [[noreturn]] void failAtByte(size_t offset, const QString& cause) const;
    [[noreturn]] void failAtLine(size_t offset, const QString& cause) const;
    /// The line number, from 1. Reads all that comes before `offset`.
    size_t lineAt(size_t offset) const;

private:
    struct File;

    std::shared_ptr<File> m_file;
    QByteArray m_bytes;
    QString m_name;
    size_t m_skipped = 0;
    size_t m_size = 0;
    size_t m_chunkSize = defaultChunkSize;
};

/// Some whole records of a source. A line feed and 15 more readable bytes follow them.
struct Chunk {
    std::string_view bytes;
    size_t offset = 0;
    /// How many chunks of this size the rest of the source would make.
    double ahead = 0;

    size_t offsetOf(const char* place) const { return offset + size_t(place - bytes.data()); }
};

struct Cut {
    /// How much of what was offered is whole records. Zero asks for more, unless this is the last chunk.
    size_t size = 0;
    bool last = false;
};

/// Decides where a chunk ends. `atEnd` says that nothing follows the offered bytes. Called in order.
using Cutter = std::function<Cut(std::string_view offered, bool atEnd)>;
using ChunkStage = std::function<void(const Chunk&, size_t slot)>;

/// Cuts the source from `offset` into chunks, calls `parse` for them on all cores, and `append` in order. Slots are a
/// Pipeline's. Stops at the last chunk, or where no record is left, and returns that offset. Throws Cancelled.
size_t readChunks(const ByteSource& source, size_t offset, const Progress& progress, const Cutter& cut,
                  const ChunkStage& parse, const ChunkStage& append);

/// A Cutter for text. It never cuts after a line that ends in a backslash.
Cut cutAtLineEnd(std::string_view offered, bool atEnd);

}  // namespace claylight
