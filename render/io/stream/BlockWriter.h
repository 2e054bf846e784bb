#pragma once

#include "render/base/Buffer.h"
#include "render/base/Progress.h"
#include "render/io/AtomicFile.h"

#include <bit>
#include <charconv>
#include <cstring>
#include <functional>
#include <string_view>

namespace claylight {

static_assert(std::endian::native == std::endian::little, "The binary writers put values as they lie in memory");

/// Some bytes of a file in the making. Numbers are written the same in every locale.
class Bytes {
public:
    QByteArrayView view() const { return {m_bytes.data(), qsizetype(m_size)}; }
    void clear() { m_size = 0; }

    template <typename T>
    void binary(const T& value)
    {
        std::memcpy(room(sizeof(T)), &value, sizeof(T));
        m_size += sizeof(T);
    }
    void text(std::string_view words)
    {
        std::copy(words.begin(), words.end(), room(words.size()));
        m_size += words.size();
    }
    void whole(size_t value) { shortest(value); }
    /// The fewest characters that give the same number back.
    template <typename Number>
    void shortest(Number value)
    {
        char* const start = room(longestNumber);
        endAt(std::to_chars(start, start + longestNumber, value).ptr);
    }
    /// A space, then the fewest digits that give the same float back.
    void exact(float value);
    /// A space, then at most `decimals` (1..30) digits after the point.
    void rounded(double value, int decimals);

private:
    static constexpr size_t longestNumber = 80;

    char* room(size_t count)
    {
        if (m_size + count > m_bytes.size())
            m_bytes.resize(2 * (m_size + count));
        return m_bytes.data() + m_size;
    }
    void endAt(const char* end) { m_size = size_t(end - m_bytes.data()); }

    Buffer<char> m_bytes;
    size_t m_size = 0;
};

/// Writes a file whose records are formatted on all cores, with little of it in memory at once. Like an AtomicFile, it
/// changes nothing until commit(). Throws Error or Cancelled.
class BlockWriter {
public:
    using Fill = std::function<void(size_t begin, size_t end, Bytes& out)>;
    /// Each call of a Fill starts at a multiple of this.
    static constexpr size_t blockSize = 8192;

    /// Progress is measured against `totalRecords`.
    BlockWriter(const QString& path, size_t totalRecords, const Progress& progress);

    void write(QByteArrayView bytes) { m_file.write(bytes); }
    void writeBlocks(size_t count, const Fill& fill);
    void commit();

private:
    AtomicFile m_file;
    std::vector<Bytes> m_blocks;
    Progress m_progress;
    size_t m_total;
    size_t m_done = 0;
};

/// A Fill that calls `put(i, out)` for each record.
template <typename Put>
BlockWriter::Fill eachRecord(Put put)
{
    return [put](size_t begin, size_t end, Bytes& out) {
        for (size_t i = begin; i < end; ++i)
            put(i, out);
    };
}

}  // namespace claylight
