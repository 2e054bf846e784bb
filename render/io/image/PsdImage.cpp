#include "render/io/image/PsdImage.h"

#include "render/base/Error.h"
#include "render/io/image/ColorProfile.h"
#include "render/io/image/ImageBuilder.h"

#include <QtEndian>

namespace claylight {
namespace {

/// Big-endian values, one after another.
class PsdCursor {
public:
    PsdCursor(QByteArrayView bytes, const QString& name)
        : m_rest(bytes)
        , m_name(name)
    {
    }

    qsizetype left() const { return m_rest.size(); }
    QByteArrayView bytes(uint64_t count)
    {
        if (count > uint64_t(m_rest.size()))
            throw Error(m_name, Text::tr("the Photoshop document is cut short or damaged"));
        return std::exchange(m_rest, m_rest.sliced(qsizetype(count))).first(qsizetype(count));
    }
    template <typename T>
    T take()
    {
        return qFromBigEndian<T>(bytes(sizeof(T)).data());
    }
    /// Reads a length, and returns a cursor over that many bytes.
    template <typename Length>
    PsdCursor section()
    {
        return {bytes(take<Length>()), m_name};
    }

private:
    QByteArrayView m_rest;
    const QString& m_name;
};

struct PsdHeader {
    /// A PSB, whose lengths are twice as wide.
    bool large = false;
    int channels = 0;
    glm::ivec2 size{0};
    int bits = 0;
    /// 1 or 3.
    int colors = 0;
};

PsdHeader readPsdHeader(PsdCursor& file, const QString& name)
{
    constexpr int greyMode = 1;
    constexpr int rgbMode = 3;
    PsdHeader header;
    file.bytes(4);
    header.large = file.take<uint16_t>() == 2;
    file.bytes(6);
    header.channels = file.take<uint16_t>();
    header.size.y = file.take<int32_t>();
    header.size.x = file.take<int32_t>();
    checkImageSize(header.size.x, header.size.y, name);
    header.bits = file.take<uint16_t>();
    const int mode = file.take<uint16_t>();
    header.colors = mode == rgbMode ? 3 : 1;
    if ((mode != greyMode && mode != rgbMode) || header.channels < header.colors
        || (header.bits != 8 && header.bits != 16 && header.bits != 32))
        throw Error(
            name,
            Text::tr("only RGB and greyscale Photoshop documents are read. Change its mode, or export it as PNG"));
    return header;
}

/// Returns the ICC profile, if there is one.
QByteArray readPsdResources(PsdCursor resources, const QString& name)
{
    constexpr int profileId = 1039;
    constexpr int versionId = 1057;
    QByteArray icc;
    while (resources.left() >= 12) {
        resources.bytes(4);
        const int id = resources.take<uint16_t>();
        resources.bytes(resources.take<uint8_t>() | 1);
        const QByteArrayView data = resources.bytes(resources.take<uint32_t>());
        resources.bytes(uint64_t(std::min(data.size() % 2, resources.left())));
        if (id == profileId)
            icc = data.toByteArray();
        if (id == versionId && data.size() > 4 && data[4] == 0)
            throw Error(
                name,
                Text::tr("it has no flattened picture. Save it with Maximize Compatibility, or export it as PNG"));
    }
    return icc;
}

/// A negative count of layers says that the first extra channel is the picture's alpha, and not a saved selection.
bool hasPsdTransparency(PsdCursor layers, bool large)
{
    if (layers.left() < (large ? 10 : 6))
        return false;
    if ((large ? layers.take<uint64_t>() : layers.take<uint32_t>()) > 0)
        return layers.take<int16_t>() < 0;
    // Documents of 16 or 32 bits keep their layers in tagged blocks, and mark transparency with a block too.
    const QByteArrayView blocks = layers.bytes(uint64_t(layers.left()));
    return blocks.contains("8BIMMt16") || blocks.contains("8BIMMt32") || blocks.contains("8BIMMtrn");
}

/// PackBits.
QByteArray unpackPsdRow(PsdCursor packed, qsizetype size)
{
    QByteArray row;
    while (row.size() < size) {
        const int count = packed.take<int8_t>();
        if (count >= 0)
            row.append(packed.bytes(uint64_t(count) + 1));
        else if (count > -128)
            row.append(1 - count, packed.bytes(1)[0]);
    }
    return row;
}

float psdValue(const char* row, size_t x, int bits)
{
    if (bits == 32)
        return qFromBigEndian<float>(row + 4 * x);
    return bits == 16 ? float(qFromBigEndian<uint16_t>(row + 2 * x)) / 65535 : float(uint8_t(row[x])) / 255;
}

}  // namespace

bool isPsd(const QByteArray& bytes)
{
    return bytes.startsWith("8BPS");
}

glm::ivec2 psdImageSize(const QByteArray& bytes, const QString& name)
{
    PsdCursor file(bytes, name);
    return readPsdHeader(file, name).size;
}

LayeredImage decodePsd(const QByteArray& bytes, const QString& name, int longestSide)
{
    PsdCursor file(bytes, name);
    const PsdHeader header = readPsdHeader(file, name);
    file.section<uint32_t>();
    const ColorProfile profile(readPsdResources(file.section<uint32_t>(), name));
    const bool hasAlpha =
        hasPsdTransparency(header.large ? file.section<uint64_t>() : file.section<uint32_t>(), header.large)
        && header.channels > header.colors;
    const int compression = file.take<uint16_t>();
    if (compression > 1)
        throw Error(name, Text::tr("its flattened picture is packed in an unusual way. Export it as PNG or TIFF"));

    // Each channel's rows follow those of the one before.
    const auto height = size_t(header.size.y);
    const qsizetype rowSize = qsizetype{header.size.x} * header.bits / 8;
    const int used = header.colors + hasAlpha;
    PsdCursor lengths(file.bytes(compression == 0 ? 0 : size_t(header.channels) * height * (header.large ? 4 : 2)),
                      name);
    std::vector<QByteArrayView> rows;
    while (rows.size() < size_t(used) * height) {
        rows.push_back(file.bytes(compression == 0 ? uint64_t(rowSize)
                                  : header.large   ? lengths.take<uint32_t>()
                                                   : lengths.take<uint16_t>()));
        if (64 * rows.back().size() < rowSize)
            throw Error(name, Text::tr("the Photoshop document is cut short or damaged"));
    }

    Image image = buildImage(header.size.x, header.size.y, longestSide, [&](int y, glm::vec4* first) {
        const std::span pixels(first, size_t(header.size.x));
        std::ranges::fill(pixels, glm::vec4(1));
        for (int channel = 0; channel < used; ++channel) {
            const QByteArrayView stored = rows[size_t(channel) * height + size_t(y)];
            const QByteArray row = compression == 0 ? stored.toByteArray() : unpackPsdRow({stored, name}, rowSize);
            for (size_t x = 0; x < pixels.size(); ++x)
                pixels[x][channel < header.colors ? channel : 3] = psdValue(row.constData(), x, header.bits);
        }
        for (glm::vec4& pixel : pixels) {
            const glm::vec3 color = header.colors == 1 ? glm::vec3(pixel.r) : glm::vec3(pixel);
            // Photoshop mattes the picture against white.
            const bool matted = header.bits < 32 && pixel.a > 0 && pixel.a < 1;
            pixel = {matted ? glm::clamp((color - 1.0f + pixel.a) / pixel.a, 0.0f, 1.0f) : color, pixel.a};
        }
        if (header.bits < 32 || profile.differsFromSrgb())
            profile.toLinear(pixels);
    });
    return {std::move(image), {}, {}, profile.warnings(name)};
}

}  // namespace claylight
