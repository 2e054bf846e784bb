#include "render/matcap/library/Thumbnails.h"

#include "render/image/Color.h"
#include "render/matcap/library/LibraryFolders.h"

#include <QCryptographicHash>
#include <QDirIterator>
#include <QTemporaryFile>

namespace claylight {
namespace {

constexpr int keyLength = 24;

QString thumbnailFolder()
{
    return libraryCacheFolder() + "/thumbnails";
}

QString thumbnailPath(const QString& key, int size)
{
    return thumbnailFolder() + '/' + key + '-' + QString::number(size) + ".jpg";
}

/// Premultiplied, from linear colour and straight coverage.
template <typename Shade>
QImage paint(int width, int height, const Shade& shade)
{
    QImage picture(width, height, QImage::Format_ARGB32_Premultiplied);
    for (int y = 0; y < height; ++y) {
        auto* row = reinterpret_cast<QRgb*>(picture.scanLine(y));
        for (int x = 0; x < width; ++x) {
            const glm::vec4 color = shade(x, y);
            row[x] = qPremultiply(qRgba(srgb8FromLinear(color.r), srgb8FromLinear(color.g), srgb8FromLinear(color.b),
                                        int(std::lround(glm::clamp(color.a, 0.0f, 1.0f) * 255))));
        }
    }
    return picture;
}

QImage flatten(const Matcap& matcap, int size)
{
    return paint(size, size, [&](int x, int y) {
        const glm::vec2 p = (glm::vec2(x, size - 1 - y) + 0.5f) * (2 / float(size)) - 1.0f;
        return glm::vec4(sampleLayer(matcap.diffuse, p) + sampleLayer(matcap.specular, p), 1);
    });
}

/// Renamed into place, so that no reader sees half of it, but not flushed to the disk as an AtomicFile is: that would
/// take longer than making it again.
void store(const QImage& thumbnail, const QString& path)
{
    QDir().mkpath(thumbnailFolder());
    QTemporaryFile file(path + ".XXXXXX");
    if (file.open() && thumbnail.save(&file, "jpg", 96) && file.flush() && file.rename(path))
        file.setAutoRemove(false);
}

}  // namespace

QString thumbnailKey(const LibraryFile& file, const std::optional<Ball>& ball)
{
    // The number changes whenever the same file would give another picture.
    QByteArray facts =
        "2\n" + file.source.toUtf8() + '\n' + QByteArray::number(file.bytes) + '\n' + QByteArray::number(file.modified);
    if (ball) {
        for (const float number : {ball->center.x, ball->center.y, ball->radius.x, ball->radius.y})
            facts += '\n' + QByteArray::number(double(number));
    }
    return QCryptographicHash::hash(facts, QCryptographicHash::Md5).toHex().left(keyLength);
}

QImage loadThumbnail(const LibraryFile& file, const std::optional<Ball>& ball, int pixels)
{
    const int size = pixels <= smallThumbnail * 5 / 4 ? smallThumbnail : largeThumbnail;
    const QString path = thumbnailPath(thumbnailKey(file, ball), size);
    if (QImage cached(path, "jpg"); cached.size() == QSize(size, size))
        return cached;
    QImage thumbnail = flatten(*loadSmall(file, ball, size), size);
    QFile::remove(path);
    store(thumbnail, path);
    return thumbnail;
}

void keepThumbnail(const QString& key, const Matcap& matcap)
{
    if (const QString path = thumbnailPath(key, smallThumbnail); !QFile::exists(path))
        store(flatten(matcap, smallThumbnail), path);
}

void removeThumbnailsExcept(const QSet<QString>& keys)
{
    for (QDirIterator files(thumbnailFolder(), QDir::Files); files.hasNext();) {
        const QFileInfo file = files.nextFileInfo();
        if (!keys.contains(file.fileName().left(keyLength)))
            QFile::remove(file.filePath());
    }
}

QImage ballPicture(const QImage& thumbnail, int pixels)
{
    QImage picture = thumbnail.scaled(pixels, pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                         .convertToFormat(QImage::Format_ARGB32_Premultiplied);
    const float radius = float(pixels) / 2;
    for (int y = 0; y < pixels; ++y) {
        auto* row = reinterpret_cast<QRgb*>(picture.scanLine(y));
        for (int x = 0; x < pixels; ++x) {
            const float coverage = glm::clamp(radius - glm::length(glm::vec2(x, y) + 0.5f - radius), 0.0f, 1.0f);
            row[x] = qPremultiply(qRgba(qRed(row[x]), qGreen(row[x]), qBlue(row[x]), int(std::lround(coverage * 255))));
        }
    }
    return picture;
}

QImage surfacePicture(const QImage& thumbnail, const Image& normals, int pixels)
{
    const Image layer = fromQImage(thumbnail);
    const QImage picture = paint(normals.width, normals.height, [&](int x, int y) {
        const glm::vec4& normal = normals.at(x, y);
        return normal.a > 0 ? glm::vec4(sampleLayer(layer, glm::vec2(normal)), normal.a) : glm::vec4(0);
    });
    return picture.scaled(pixels, pixels, Qt::KeepAspectRatio, Qt::SmoothTransformation);
}

}  // namespace claylight
