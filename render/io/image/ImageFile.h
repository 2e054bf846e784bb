#pragma once

#include "render/image/Image.h"

#include <QMap>
#include <QStringList>

class QImage;

namespace claylight {

/// Larger images are refused before anything is allocated.
inline constexpr int largestImageSide = 32768;
inline constexpr int64_t largestImageArea = int64_t{16384} * 16384;

enum class ImageUse {
    /// The image as a viewer shows it.
    Picture,
    /// UVs point at the pixels as they are stored, whatever the camera's orientation was.
    Texture,
    /// A Texture that is sRGB whatever its profile says, as glTF demands.
    GltfTexture,
    /// A source of light, whose colours alpha does not change.
    Light,
};

struct ImageOptions {
    ImageUse use = ImageUse::Picture;
    /// If given, receives a warning for anything in the file that is not applied.
    QStringList* warnings = nullptr;
};

/// Any image format, known by its content and decoded to linear Rec. 709 through its profile; no pixel is negative or
/// not finite. An image with a side longer than `longestSide` is averaged down by a whole factor as it is read, which
/// saves the memory. Callable from any thread. Throws Error.
Image readImage(const QString& path, int longestSide = largestImageSide, const ImageOptions& options = {});
/// As readImage(), for a file already in memory; `name` is for messages.
Image decodeImage(const QByteArray& bytes, const QString& name, int longestSide = largestImageSide,
                  const ImageOptions& options = {});

/// Text kept beside the pixels: string attributes in EXR, text chunks in PNG.
using ImageNotes = QMap<QString, QString>;

struct LayeredImage {
    /// The picture, or the diffuse layer of an EXR that has one.
    Image base;
    /// Empty unless an EXR has both a diffuse and a specular layer.
    Image specular;
    ImageNotes notes;
    /// Each names the file.
    QStringList warnings{};
};

/// As readImage, but keeps an EXR's diffuse and specular layers apart.
LayeredImage readLayeredImage(const QString& path, int longestSide = largestImageSide);

struct ImageHeader {
    glm::ivec2 size{0};
    ImageNotes notes;
};

/// Decodes no pixels, so a damaged image may pass. Throws Error.
ImageHeader readImageHeader(const QString& path);

/// Lower case, without dots.
QStringList imageSuffixes();

enum class BitDepth { Eight, Sixteen };

/// sRGB with straight alpha, clamped and rounded to nearest. It has no alpha channel if `image` is opaque.
QImage toQImage(const Image& image, BitDepth depth = BitDepth::Eight);
/// Whole-number formats are taken as sRGB, floating-point ones as linear.
Image fromQImage(const QImage& image, int longestSide = largestImageSide);

/// In the format that the suffix names, such as PNG, JPEG, TIFF or WebP. Atomic. Throws Error.
void writeImage(const QString& path, const QImage& image);
/// In the format that the suffix names; .exr gets linear half floats. `depth` applies to PNG and TIFF. Atomic.
void writeImage(const QString& path, const Image& image, BitDepth depth = BitDepth::Eight,
                const ImageNotes& notes = {});
/// The bytes that writeImage would write.
QByteArray encodeImage(const QString& path, const Image& image, BitDepth depth, const ImageNotes& notes);
QByteArray encodePng(const QImage& image);

}  // namespace claylight
