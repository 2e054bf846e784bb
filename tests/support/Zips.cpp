#include "tests/support/Zips.h"

#include <zlib.h>

namespace claylight::test {
namespace {

template <typename... Values>
QByteArray zipFields(const Values&... values)
{
    return (QByteArray(reinterpret_cast<const char*>(&values), sizeof(values)) + ...);
}

}  // namespace

QByteArray zipOf(const std::vector<Zipped>& entries)
{
    QByteArray file;
    QByteArray directory;
    for (const Zipped& entry : entries) {
        // Without Qt's length, and zlib's header and checksum.
        const QByteArray deflated =
            entry.bytes.isEmpty() ? QByteArray("\3\0", 2) : qCompress(entry.bytes).sliced(6).chopped(4);
        const auto checksum =
            uint32_t(crc32(0, reinterpret_cast<const Bytef*>(entry.bytes.data()), uInt(entry.bytes.size())));
        const QByteArray facts = zipFields(
            uint16_t{20}, uint16_t{0x800}, uint16_t{8}, 0x00210000u, checksum, uint32_t(deflated.size()),
            entry.statedSize.value_or(uint32_t(entry.bytes.size())), uint16_t(entry.name.size()), uint16_t{0});
        directory += "PK\1\2" + zipFields(uint16_t{20}) + facts + QByteArray(10, 0) + zipFields(uint32_t(file.size()))
                     + entry.name;
        file += "PK\3\4" + facts + entry.name + deflated;
    }
    const auto count = uint16_t(entries.size());
    return file + directory + "PK\5\6"
           + zipFields(0u, count, count, uint32_t(directory.size()), uint32_t(file.size()), uint16_t{0});
}

}  // namespace claylight::test
