#include "render/io/image/StbImage.h"

#include "render/base/Error.h"
#include "render/image/Color.h"
#include "render/io/image/ImageBuilder.h"

#include <QList>
#include <QtEndian>

// Few systems ship stb compiled. Static, since assimp has a copy of its own.
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_NO_STDIO
#define STBI_ONLY_HDR
#define STBI_ONLY_TGA
#include <stb_image.h>

#include <cstring>
#include <memory>

namespace claylight {
namespace {

/// Feeds stb_image, and notices when it wants more than there is: by itself it would make up the rest, or spin.
struct Feed {
    QByteArrayView rest;
    /// stb_image's own buffer, which it fills ahead of need. Any other read is for bytes that it must have.
    const char* readAhead = nullptr;
    bool starved = false;

    static int read(void* user, char* into, int wanted)
    {
        Feed& feed = *static_cast<Feed*>(user);
        if (!feed.readAhead)
            feed.readAhead = into;
        const auto count = int(std::min<qsizetype>(wanted, feed.rest.size()));
        std::memcpy(into, feed.rest.data(), size_t(count));
        feed.rest = feed.rest.sliced(count);
        if (count == wanted || (count > 0 && into == feed.readAhead))
            return count;
        // In HDR and TGA, 0xff starts the longest run, which brings the decoder to its end soonest.
        feed.starved = true;
        std::memset(into + count, 0xff, size_t(wanted - count));
        return wanted;
    }
    static void skip(void* user, int count)
    {
        Feed& feed = *static_cast<Feed*>(user);
        feed.rest = feed.rest.sliced(std::clamp<qsizetype>(count, 0, feed.rest.size()));
    }
    static int atEnd(void* user) { return static_cast<Feed*>(user)->rest.empty(); }
};

constexpr stbi_io_callbacks callbacks{Feed::read, Feed::skip, Feed::atEnd};

[[noreturn]] void failCutShort(const QByteArray& bytes, const QString& name)
{
    throw Error(name, Text::tr("the image is cut short at byte %1").arg(bytes.size()));
}

template <typename Value>
auto checked(Value* pixels, const Feed& feed, const QByteArray& bytes, const QString& name)
{
    std::unique_ptr<Value, void (*)(void*)> owned(pixels, stbi_image_free);
    if (feed.starved)
        failCutShort(bytes, name);
    if (!owned) {
        const QString cause = QString::fromUtf8(stbi_failure_reason());
        if (cause == "outofmem")
            throw std::bad_alloc();
        throw Error(name, Text::tr("the image cannot be decoded: %1").arg(cause));
    }
    return owned;
}

glm::ivec2 hdrSize(const QByteArray& bytes, const QString& name)
{
    const qsizetype headerEnd = bytes.indexOf("\n\n");
    const qsizetype sizeEnd = bytes.indexOf('\n', headerEnd + 2);
    if (headerEnd < 0 || sizeEnd < 0)
        failCutShort(bytes, name);
    const QByteArrayList words = bytes.mid(headerEnd, sizeEnd - headerEnd).left(100).simplified().split(' ');
    if (words.size() != 4 || words[0] != "-Y" || words[2] != "+X")
        throw Error(name, Text::tr("the image is damaged, or its rows do not run from the top left (-Y +X)"));
    return {words[3].toInt(), words[1].toInt()};
}

glm::ivec2 tgaSize(const QByteArray& bytes)
{
    return {qFromLittleEndian<quint16>(bytes.constData() + 12), qFromLittleEndian<quint16>(bytes.constData() + 14)};
}

Image decodeHdr(const QByteArray& bytes, const QString& name, int longestSide)
{
    Feed feed{bytes};
    int width = 0;
    int height = 0;
    const auto pixels =
        checked(stbi_loadf_from_callbacks(&callbacks, &feed, &width, &height, nullptr, 3), feed, bytes, name);
    return buildImage(width, height, longestSide, [&](int y, glm::vec4* row) {
        const float* value = pixels.get() + size_t(y) * size_t(width) * 3;
        for (int x = 0; x < width; ++x, value += 3)
            row[x] = {value[0], value[1], value[2], 1};
    });
}

Image decodeTga(const QByteArray& bytes, const QString& name, int longestSide)
{
    int width = 0;
    int height = 0;
    const bool rightToLeft = (bytes[17] & 0x10) != 0;

    Feed feed{bytes};
    const auto pixels =
        checked(stbi_load_from_callbacks(&callbacks, &feed, &width, &height, nullptr, 4), feed, bytes, name);
    return buildImage(width, height, longestSide, [&](int y, glm::vec4* row) {
        const stbi_uc* code = pixels.get() + size_t(y) * size_t(width) * 4;
        for (int x = 0; x < width; ++x, code += 4) {
            row[rightToLeft ? width - 1 - x : x] = {linearFromSrgb8(code[0]), linearFromSrgb8(code[1]),
                                                    linearFromSrgb8(code[2]), float(code[3]) / 255};
        }
    });
}

}  // namespace

bool isHdr(const QByteArray& bytes)
{
    return bytes.startsWith("#?RADIANCE") || bytes.startsWith("#?RGBE");
}

bool looksLikeTga(const QByteArray& bytes)
{
    if (bytes.size() < 18)
        return false;
    const auto hasPalette = uint8_t(bytes[1]);
    const int kind = uint8_t(bytes[2]) & ~8;
    const auto bits = uint8_t(bytes[16]);
    return (kind == 1 ? hasPalette == 1 : hasPalette == 0 && (kind == 2 || kind == 3))
           && (bits == 8 || bits == 15 || bits == 16 || bits == 24 || bits == 32);
}

Image decodeWithStb(const QByteArray& bytes, const QString& name, int longestSide)
{
    // Refuses a size that the file could not hold even as nothing but the longest runs.
    const glm::ivec2 size = stbImageSize(bytes, name);
    if (int64_t(size.x) * size.y / (isHdr(bytes) ? 16 : 64) > bytes.size())
        failCutShort(bytes, name);
    return isHdr(bytes) ? decodeHdr(bytes, name, longestSide) : decodeTga(bytes, name, longestSide);
}

glm::ivec2 stbImageSize(const QByteArray& bytes, const QString& name)
{
    const glm::ivec2 size = isHdr(bytes) ? hdrSize(bytes, name) : tgaSize(bytes);
    checkImageSize(size.x, size.y, name);
    return size;
}

}  // namespace claylight
