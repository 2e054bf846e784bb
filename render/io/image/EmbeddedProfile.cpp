#include "render/io/image/EmbeddedProfile.h"

#include <zlib.h>

#include <map>

namespace claylight {
namespace {

enum class ByteOrder { Little, Big };

/// Zero where the bytes end too soon.
qsizetype wholeAt(const QByteArray& bytes, qsizetype at, int size, ByteOrder order)
{
    qsizetype value = 0;
    for (int i = 0; i < size && at + size <= bytes.size(); ++i)
        value = value << 8 | uint8_t(bytes[at + (order == ByteOrder::Big ? i : size - 1 - i)]);
    return value;
}

/// An iCCP chunk holds a name, two zeros and the deflated profile. A damaged chunk gives a damaged profile.
QByteArray profileOfPngChunk(const QByteArray& chunk)
{
    const QByteArray packed = chunk.mid(chunk.indexOf('\0') + 2);
    QByteArray icc(std::min<qsizetype>(1040 * packed.size(), 16 << 20), Qt::Uninitialized);
    auto size = uLongf(icc.size());
    // Old Photoshop leaves the stream unfinished after a whole profile, so only the profile is judged.
    uncompress(reinterpret_cast<Bytef*>(icc.data()), &size, reinterpret_cast<const Bytef*>(packed.data()),
               uLong(packed.size()));
    return size > 0 ? icc.left(qsizetype(size)) : chunk;
}

ColorProfile profileOfPng(const QByteArray& bytes)
{
    std::map<QByteArray, QByteArray> chunks;
    for (qsizetype at = 8; at + 12 <= bytes.size() && bytes.mid(at + 4, 4) != "IDAT";) {
        const qsizetype size = wholeAt(bytes, at, 4, ByteOrder::Big);
        chunks[bytes.mid(at + 4, 4)] = bytes.mid(at + 8, size);
        at += size + 12;
    }
    if (chunks.contains("iCCP"))
        return ColorProfile(profileOfPngChunk(chunks["iCCP"]));
    const auto fraction = [&](const char* chunk, int index) {
        return double(wholeAt(chunks[chunk], 4 * qsizetype{index}, 4, ByteOrder::Big)) / 1e5;
    };
    const auto xy = [&](int index) { return glm::dvec2(fraction("cHRM", 2 * index), fraction("cHRM", 2 * index + 1)); };
    const Primaries primaries = chunks["cHRM"].size() == 32 ? Primaries{xy(1), xy(2), xy(3), xy(0)} : Primaries();
    const double gamma = fraction("gAMA", 0) > 0.05 ? 1 / fraction("gAMA", 0) : 2.2;
    // Programs that write a gamma of 2.2 mean sRGB.
    const bool usual = std::abs(gamma - 2.2) < 0.05 && glm::distance(primaries.red, Primaries().red) < 0.01
                       && glm::distance(primaries.green, Primaries().green) < 0.03;
    return usual || chunks.contains("sRGB") ? ColorProfile() : ColorProfile(primaries, gamma);
}

QByteArray iccOfJpeg(const QByteArray& bytes)
{
    std::map<uint8_t, QByteArray> pieces;
    for (qsizetype at = 2; at + 4 <= bytes.size() && bytes[at] == '\xff' && bytes[at + 1] != '\xda';) {
        const qsizetype size = bytes[at + 1] == '\xff' ? -1 : wholeAt(bytes, at + 2, 2, ByteOrder::Big);
        if (bytes[at + 1] == '\xe2' && size > 16 && at + 18 <= bytes.size() && bytes.mid(at + 4, 11) == "ICC_PROFILE")
            pieces[uint8_t(bytes[at + 16])] = bytes.mid(at + 18, size - 16);
        at += 2 + size;
    }
    QByteArray icc;
    for (const auto& piece : pieces)
        icc += piece.second;
    return icc;
}

QByteArray iccOfTiff(const QByteArray& bytes)
{
    constexpr qsizetype profileTag = 34675;
    const ByteOrder order = bytes.startsWith("II") ? ByteOrder::Little : ByteOrder::Big;
    const auto whole = [&](qsizetype at, int size) { return wholeAt(bytes, at, size, order); };
    // BigTIFF has eight bytes for each count and offset, of which the low four will do.
    const bool big = whole(2, 2) == 43;
    const qsizetype width = big ? 8 : 4;
    const qsizetype low = big && order == ByteOrder::Big ? 4 : 0;
    const qsizetype directory = whole(width + low, 4);
    const qsizetype count = std::min<qsizetype>(big ? whole(directory + low, 4) : whole(directory, 2), 0xffff);
    for (qsizetype i = 0, at = directory + (big ? 8 : 2); i < count; ++i, at += 4 + 2 * width) {
        if (whole(at, 2) == profileTag)
            return bytes.mid(whole(at + 4 + width + low, 4), whole(at + 4 + low, 4));
    }
    return {};
}

QByteArray iccOfWebp(const QByteArray& bytes)
{
    for (qsizetype at = 12; at + 8 <= bytes.size();) {
        const qsizetype size = wholeAt(bytes, at + 4, 4, ByteOrder::Little);
        if (bytes.mid(at, 4) == "ICCP")
            return bytes.mid(at + 8, size);
        at += 8 + size + size % 2;
    }
    return {};
}

}  // namespace

ColorProfile embeddedProfile(const QByteArray& bytes, const QByteArray& format)
{
    if (format == "png")
        return profileOfPng(bytes);
    return ColorProfile(format == "jpeg"   ? iccOfJpeg(bytes)
                        : format == "tiff" ? iccOfTiff(bytes)
                        : format == "webp" ? iccOfWebp(bytes)
                                           : QByteArray());
}

}  // namespace claylight
