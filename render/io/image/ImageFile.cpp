#include "render/io/image/ImageFile.h"

#include "render/base/Error.h"
#include "render/base/Parallel.h"
#include "render/image/Color.h"
#include "render/io/AtomicFile.h"
#include "render/io/InputFiles.h"
#include "render/io/image/EmbeddedProfile.h"
#include "render/io/image/ExrImage.h"
#include "render/io/image/ImageBuilder.h"
#include "render/io/image/PsdImage.h"
#include "render/io/image/StbImage.h"

#include <QBuffer>
#include <QFileInfo>
#include <QImageReader>
#include <QImageWriter>
#include <QtEndian>

namespace claylight {
namespace {

/// The name of the Qt reader for these bytes, or nothing. Qt's own guess would try every plugin on them.
QByteArray qtFormatOf(const QByteArray& bytes)
{
    if (bytes.startsWith("\x89PNG"))
        return "png";
    if (bytes.startsWith("\xff\xd8"))
        return "jpeg";
    if (bytes.startsWith("II*") || bytes.startsWith("II+") || bytes.startsWith(QByteArrayView("MM\0", 3)))
        return "tiff";
    if (bytes.startsWith("RIFF") && bytes.mid(8, 4) == "WEBP")
        return "webp";
    if (bytes.startsWith("GIF8"))
        return "gif";
    return bytes.startsWith("BM") ? "bmp" : "";
}

bool jpegIsWhole(const QByteArray& bytes)
{
    // The segments before the picture are stepped over, since they may hold a thumbnail with an end marker of its own.
    qsizetype at = 2;
    while (at + 4 <= bytes.size() && bytes[at] == '\xff' && bytes[at + 1] != '\xda')
        at += bytes[at + 1] == '\xff' ? 1 : 2 + qFromBigEndian<quint16>(bytes.constData() + at + 2);
    return bytes.indexOf("\xff\xd9", at) >= 0;
}

bool bmpIsWhole(const QByteArray& bytes)
{
    if (bytes.size() < 38)
        return false;
    const auto field = [&](int at) { return int64_t(qFromLittleEndian<qint32>(bytes.constData() + at)); };
    if (field(14) < 40)
        return field(2) <= bytes.size();
    const bool runLength = field(30) == 1 || field(30) == 2;
    const int64_t rowBytes = (field(18) * qFromLittleEndian<quint16>(bytes.constData() + 28) + 31) / 32 * 4;
    const double size = runLength ? double(field(34)) : double(rowBytes) * double(std::abs(field(22)));
    return double(field(10)) + size <= double(bytes.size());
}

/// Some of Qt's readers fill in what is missing and report success.
bool isCutShort(const QByteArray& bytes, const QByteArray& format)
{
    if (format == "jpeg")
        return !jpegIsWhole(bytes);
    if (format == "bmp")
        return !bmpIsWhole(bytes);
    if (format == "webp")
        return qFromLittleEndian<quint32>(bytes.constData() + 4) > bytes.size() - 8;
    if (format == "gif")
        return !bytes.right(64).contains(QByteArrayView("\0;", 2));
    return format == "png" && bytes.lastIndexOf("IEND") < 0;
}

ImageNotes notesOf(const QImageReader& reader)
{
    ImageNotes notes;
    for (const QString& key : reader.textKeys())
        notes[key] = reader.text(key);
    return notes;
}

QImage checked(QImage image)
{
    if (image.isNull())
        throw std::bad_alloc();
    return image;
}

Image fromProfiled(const QImage& image, const ColorProfile& profile, int longestSide)
{
    const bool floats = image.pixelFormat().typeInterpretation() == QPixelFormat::FloatingPoint;
    const bool deep = image.depth() > 32 || image.format() == QImage::Format_Grayscale16;
    // Qt converts integers to floats through premultiplied alpha, which blackens transparent pixels.
    const QImage plain = checked(image.convertToFormat(floats ? QImage::Format_RGBA32FPx4
                                                       : deep ? QImage::Format_RGBA64
                                                              : QImage::Format_RGBA8888));
    return buildImage(image.width(), image.height(), longestSide, [&](int y, glm::vec4* row) {
        const uchar* line = plain.constScanLine(y);
        const auto take = [&](const auto* code, float largest) {
            for (int x = 0; x < plain.width(); ++x, code += 4)
                row[x] = glm::vec4(code[0], code[1], code[2], code[3]) / largest;
        };
        if (floats)
            take(reinterpret_cast<const float*>(line), 1);
        else if (deep)
            take(reinterpret_cast<const uint16_t*>(line), 65535);
        else
            take(line, 255);
        profile.toLinear({row, size_t(plain.width())});
    });
}

LayeredImage decodeWithQt(const QByteArray& bytes, const QByteArray& format, const QString& name, int longestSide,
                          ImageUse use)
{
    // Qt stops at 128 MB, which is a 4k texture at 16 bits. Raise its limit above our own on the area.
    [[maybe_unused]] static const bool raised = [] {
        QImageReader::setAllocationLimit(int(largestImageArea * sizeof(glm::vec4) >> 20) + 1);
        return true;
    }();
    if (isCutShort(bytes, format))
        throw Error(name, Text::tr("the image is cut short at byte %1").arg(bytes.size()));
    QBuffer buffer;
    buffer.setData(bytes);
    QImageReader reader(&buffer, format);
    reader.setAutoDetectImageFormat(false);
    reader.setAutoTransform(use == ImageUse::Picture || use == ImageUse::Light);
    if (const QSize size = reader.size(); size.isValid())
        checkImageSize(size.width(), size.height(), name);
    ImageNotes notes = format == "png" ? notesOf(reader) : ImageNotes();
    const QImage image = reader.read();
    if (!image.isNull()) {
        const ColorProfile profile = use == ImageUse::GltfTexture ? ColorProfile() : embeddedProfile(bytes, format);
        return {profile.differsFromSrgb() ? fromProfiled(image, profile, longestSide) : fromQImage(image, longestSide),
                {},
                std::move(notes),
                profile.warnings(name)};
    }
    const QString kind = QString::fromLatin1(format.toUpper());
    if (!QImageReader::supportedImageFormats().contains(format))
        throw Error(name, Text::tr("reading %1 needs Qt's image format plugins, which are not installed").arg(kind));
    throw Error(name, Text::tr("the %1 image is damaged or cut short").arg(kind));
}

QString whyNotAnImage(const QByteArray& bytes)
{
    if (bytes.isEmpty())
        return Text::tr("the file is empty");
    if (bytes.left(256).trimmed().startsWith('<'))
        return Text::tr("this is a web page or other markup, not an image; download the image itself");
    if (bytes.startsWith("version https://git-lfs"))
        return Text::tr("this is a Git LFS pointer, not the image; run 'git lfs pull'");
    if (bytes.startsWith("ZBrush"))
        return Text::tr("ZBrush's own files cannot be read; export the material's texture as PNG");
    return Text::tr("this is not a PNG, JPEG, TIFF, TGA, BMP, WebP, GIF, PSD, HDR or EXR image");
}

LayeredImage decode(const QByteArray& bytes, const QString& name, ImageUse use, ExrLayers layers, int longestSide)
{
    if (isExr(bytes))
        return decodeExr(bytes, name, layers, longestSide, use);
    if (isPsd(bytes))
        return decodePsd(bytes, name, longestSide);
    if (const QByteArray format = qtFormatOf(bytes); !format.isEmpty())
        return decodeWithQt(bytes, format, name, longestSide, use);
    if (isHdr(bytes) || looksLikeTga(bytes))
        return {decodeWithStb(bytes, name, longestSide), {}, {}};
    throw Error(name, whyNotAnImage(bytes));
}

template <typename Code>
Image fromCodes(const QImage& image, int longestSide)
{
    static constexpr float largest = std::numeric_limits<Code>::max();
    static const std::vector<float> linear = [] {
        std::vector<float> table(size_t(largest) + 1);
        for (size_t code = 0; code < table.size(); ++code)
            table[code] = linearFromSrgb(float(code) / largest);
        return table;
    }();
    return buildImage(image.width(), image.height(), longestSide, [&](int y, glm::vec4* row) {
        const auto* code = reinterpret_cast<const Code*>(image.constScanLine(y));
        for (int x = 0, width = image.width(); x < width; ++x, code += 4)
            row[x] = {linear[code[0]], linear[code[1]], linear[code[2]], float(code[3]) / largest};
    });
}

template <typename Code, typename Encode>
QImage toCodes(const Image& image, QImage::Format format, const Encode& encode)
{
    QImage result = checked(QImage(image.width, image.height, format));
    auto* codes = reinterpret_cast<Code*>(result.bits());
    parallelFor(image.pixels.size(), [&](size_t i) {
        const glm::vec4& pixel = image.pixels[i];
        for (int channel = 0; channel < 3; ++channel)
            codes[4 * i + size_t(channel)] = encode(pixel[channel]);
        codes[4 * i + 3] = Code(std::lrint(std::clamp(pixel.a, 0.0f, 1.0f) * std::numeric_limits<Code>::max()));
    });
    return result;
}

QByteArray encodeWithQt(const QString& path, const QImage& image)
{
    QBuffer buffer;
    QImageWriter writer(&buffer, QFileInfo(path).suffix().toLower().toLatin1());
    if (writer.format().startsWith("jp") || writer.format() == "webp")
        writer.setQuality(95);
    // For PNG this only chooses zlib's level; the default is several times slower for a slightly smaller file.
    if (writer.format() == "png")
        writer.setQuality(80);
    if (!writer.write(image))
        throw Error(path, Text::tr("cannot be written: %1").arg(writer.errorString()));
    return buffer.data();
}

}  // namespace

Image readImage(const QString& path, int longestSide, const ImageOptions& options)
{
    return decodeImage(readInput(path), path, longestSide, options);
}

Image decodeImage(const QByteArray& bytes, const QString& name, int longestSide, const ImageOptions& options)
{
    LayeredImage image = decode(bytes, name, options.use, ExrLayers::Flat, longestSide);
    if (options.warnings)
        *options.warnings << image.warnings;
    return std::move(image.base);
}

LayeredImage readLayeredImage(const QString& path, int longestSide)
{
    return decode(readInput(path), path, ImageUse::Picture, ExrLayers::Apart, longestSide);
}

ImageHeader readImageHeader(const QString& path)
{
    QByteArray bytes = readInput(path);
    if (isExr(bytes))
        return decodeExrHeader(bytes, path);
    if (isPsd(bytes))
        return {psdImageSize(bytes, path), {}};
    const QByteArray format = qtFormatOf(bytes);
    if (format.isEmpty() && (isHdr(bytes) || looksLikeTga(bytes)))
        return {stbImageSize(bytes, path), {}};
    if (format.isEmpty())
        throw Error(path, whyNotAnImage(bytes));
    QBuffer buffer(&bytes);
    const QImageReader reader(&buffer, format);
    const QSize size = reader.size();
    checkImageSize(size.width(), size.height(), path);
    return {{size.width(), size.height()}, format == "png" ? notesOf(reader) : ImageNotes()};
}

QStringList imageSuffixes()
{
    return {"png", "jpg", "jpeg", "exr", "hdr", "tif", "tiff", "tga", "bmp", "webp", "gif", "psd"};
}

QImage toQImage(const Image& image, BitDepth depth)
{
    if (image.empty())
        return {};
    const bool opaque = std::ranges::all_of(image.pixels, [](const glm::vec4& pixel) { return pixel.a >= 1; });
    if (depth == BitDepth::Eight)
        return toCodes<uint8_t>(image, opaque ? QImage::Format_RGBX8888 : QImage::Format_RGBA8888, srgb8FromLinear);
    return toCodes<uint16_t>(image, opaque ? QImage::Format_RGBX64 : QImage::Format_RGBA64, [](float linear) {
        return uint16_t(std::lrint(srgbFromLinear(std::fmin(std::fmax(linear, 0.0f), 1.0f)) * 65535));
    });
}

Image fromQImage(const QImage& image, int longestSide)
{
    if (image.isNull())
        return {};
    if (image.pixelFormat().typeInterpretation() == QPixelFormat::FloatingPoint) {
        const QImage floats = checked(image.convertToFormat(QImage::Format_RGBA32FPx4));
        return buildImage(image.width(), image.height(), longestSide, [&](int y, glm::vec4* row) {
            std::copy_n(reinterpret_cast<const glm::vec4*>(floats.constScanLine(y)), floats.width(), row);
        });
    }
    if (image.depth() > 32 || image.format() == QImage::Format_Grayscale16)
        return fromCodes<uint16_t>(checked(image.convertToFormat(QImage::Format_RGBA64)), longestSide);
    return fromCodes<uint8_t>(checked(image.convertToFormat(QImage::Format_RGBA8888)), longestSide);
}

void writeImage(const QString& path, const QImage& image)
{
    const bool exr = path.endsWith(".exr", Qt::CaseInsensitive);
    writeFileAtomically(path, exr ? encodeExr(fromQImage(image), {}, {}) : encodeWithQt(path, image));
}

void writeImage(const QString& path, const Image& image, BitDepth depth, const ImageNotes& notes)
{
    writeFileAtomically(path, encodeImage(path, image, depth, notes));
}

QByteArray encodePng(const QImage& image)
{
    return encodeWithQt("picture.png", image);
}

QByteArray encodeImage(const QString& path, const Image& image, BitDepth depth, const ImageNotes& notes)
{
    if (path.endsWith(".exr", Qt::CaseInsensitive))
        return encodeExr(image, {}, notes);
    QImage encoded = toQImage(image, depth);
    for (auto note = notes.begin(); note != notes.end(); ++note)
        encoded.setText(note.key(), note.value());
    return encodeWithQt(path, encoded);
}

}  // namespace claylight
