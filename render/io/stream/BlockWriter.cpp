#include "render/io/stream/BlockWriter.h"

#include "render/io/stream/Pipeline.h"

namespace claylight {

void Bytes::exact(float value)
{
    binary(' ');
    char* const start = room(longestNumber);
    endAt(std::to_chars(start, start + longestNumber, value, std::chars_format::fixed).ptr);
}

void Bytes::rounded(double value, int decimals)
{
    binary(' ');
    char* const start = room(longestNumber);
    const char* end = std::to_chars(start, start + longestNumber, value, std::chars_format::fixed, decimals).ptr;
    while (end[-1] == '0' && end[-2] != '.')
        --end;
    endAt(end);
}

BlockWriter::BlockWriter(const QString& path, size_t totalRecords, const Progress& progress)
    : m_file(path)
    , m_blocks(pipelineSlots())
    , m_progress(progress)
    , m_total(totalRecords + 1)
{
}

void BlockWriter::writeBlocks(size_t count, const Fill& fill)
{
    std::vector<std::pair<size_t, size_t>> ranges(m_blocks.size());
    size_t next = 0;
    const auto begin = [&](size_t slot) {
        ranges[slot] = {next, std::min(count, next + blockSize)};
        return std::exchange(next, ranges[slot].second) < count;
    };
    const auto work = [&](size_t slot) {
        m_blocks[slot].clear();
        fill(ranges[slot].first, ranges[slot].second, m_blocks[slot]);
    };
    const auto finish = [&](size_t slot) {
        m_file.write(m_blocks[slot].view());
        m_done += ranges[slot].second - ranges[slot].first;
        m_progress.report(double(m_done) / double(m_total));
    };
    Pipeline{begin, work, finish}.run();
}

void BlockWriter::commit()
{
    m_progress.report(1);
    m_file.commit();
}

}  // namespace claylight
