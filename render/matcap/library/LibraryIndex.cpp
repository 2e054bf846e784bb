#include "render/matcap/library/LibraryIndex.h"

#include "render/io/AtomicFile.h"
#include "render/matcap/library/LibraryFolders.h"
#include "render/matcap/library/Thumbnails.h"
#include "render/system/Files.h"

#include <QCryptographicHash>
#include <QDataStream>
#include <QDir>

namespace claylight {
namespace {

/// Decoding anything larger, which is a sky or a photograph, would take gigabytes.
constexpr int largestSide = 8192;

/// The number changes with the layout.
QString indexPath()
{
    return libraryCacheFolder() + "/index-1";
}

/// The number changes whenever the same file would get another Description, so that earlier ones are not taken.
QByteArray checksum(const QByteArray& bytes)
{
    return QCryptographicHash::hash('2' + bytes, QCryptographicHash::Md5);
}

template <typename Visit>
void visitMosaic(Mosaic& mosaic, const Visit& visit)
{
    QByteArray cells(reinterpret_cast<const char*>(mosaic.cells.data()), sizeof mosaic.cells);
    visit(mosaic.mean.r, mosaic.mean.g, mosaic.mean.b, cells);
    std::copy_n(cells.cbegin(), std::min(size_t(cells.size()), mosaic.cells.size()), mosaic.cells.begin());
}

/// `visit` is given the stored fields in turn, so that reading and writing cannot disagree.
template <typename Visit>
void visitFields(LibraryFile& file, Description& about, const Visit& visit)
{
    bool hasBall = about.ball.has_value();
    Ball ball = about.ball.value_or(Ball());
    visit(file.source, file.folder, file.bytes, file.modified, file.content, about.width, about.height, about.layers,
          about.hasRecipe, hasBall, ball.center.x, ball.center.y, ball.radius.x, ball.radius.y);
    about.ball = hasBall ? std::optional(ball) : std::nullopt;
    visitMosaic(about.appearance, visit);
    visitMosaic(about.fingerprint, visit);
}

/// Loads the matcap, and fills in the picture's size and fingerprint.
MatcapPtr readFile(const QString& path, Description& about)
{
    const glm::ivec2 size = readImageHeader(path).size;
    if (std::max(size.x, size.y) > largestSide)
        throw Error(path, Text::tr("too large for the library: over %1 pixels across").arg(largestSide));
    about.width = size.x;
    about.height = size.y;
    const LayeredImage picture = readLayeredImage(path, 8 * smallThumbnail);
    about.fingerprint = fingerprintOf(picture);
    return matcapFromImage(picture, path, {about.ball, smallThumbnail});
}

}  // namespace

std::shared_ptr<const Description> describeFile(const LibraryFile& file, const std::optional<Ball>& ball)
{
    auto about = std::make_shared<Description>();
    about->ball = ball;
    try {
        const MatcapPtr matcap =
            file.origin == Origin::Builtin ? loadSmall(file, ball, smallThumbnail) : readFile(file.source, *about);
        about->layers = matcap->specular.empty() ? 1 : 2;
        about->hasRecipe = file.origin == Origin::Builtin || !storedRecipe(file.source).isEmpty();
        about->appearance = appearanceOf(*matcap);
        keepThumbnail(thumbnailKey(file, ball), *matcap);
    } catch (const std::exception& failure) {
        about->problem = describeFailure(failure);
    }
    return about;
}

QHash<QString, LibraryFile> readIndex()
{
    QFile stored(indexPath());
    if (!openForReading(stored))
        return {};
    const QByteArray expected = stored.read(QCryptographicHash::hashLength(QCryptographicHash::Md5));
    const QByteArray bytes = stored.readAll();
    if (checksum(bytes) != expected)
        return {};
    QHash<QString, LibraryFile> files;
    for (QDataStream stream(bytes); !stream.atEnd() && stream.status() == QDataStream::Ok;) {
        LibraryFile file;
        Description about;
        visitFields(file, about, [&](auto&... fields) { (stream >> ... >> fields); });
        file.description = std::make_shared<Description>(about);
        files.insert(file.source, file);
    }
    return files;
}

void writeIndex(const std::vector<LibraryFile>& files)
{
    QByteArray bytes;
    QDataStream stream(&bytes, QIODevice::WriteOnly);
    for (LibraryFile file : files) {
        // A problem may pass without the file changing, as a lack of permission or of memory does.
        if (!file.description || !file.description->problem.isEmpty())
            continue;
        Description about = *file.description;
        visitFields(file, about, [&](const auto&... fields) { (stream << ... << fields); });
    }
    try {
        QDir().mkpath(libraryCacheFolder());
        writeFileAtomically(indexPath(), checksum(bytes) + bytes);
    } catch (const Error&) {
        return;
    }
}

}  // namespace claylight
