#pragma once

#include "render/matcap/library/LibraryFile.h"

#include <QImage>
#include <QSet>

namespace claylight {

// A thumbnail is a matcap's layers added up, in a small sRGB square that the ball fills. They are kept in the cache
// folder; where that cannot be written, they are made again each time. All of this is callable from any thread.

inline constexpr int smallThumbnail = 128;
inline constexpr int largeThumbnail = 320;

/// Changes whenever the picture would.
QString thumbnailKey(const LibraryFile& file, const std::optional<Ball>& ball);

/// From the cache, or else from the matcap. Small or large, whichever suits `pixels`. Throws Error.
QImage loadThumbnail(const LibraryFile& file, const std::optional<Ball>& ball, int pixels);
/// Caches the small thumbnail of a matcap that is in memory anyway.
void keepThumbnail(const QString& key, const Matcap& matcap);
void removeThumbnailsExcept(const QSet<QString>& keys);

/// The thumbnail as an antialiased disc, `pixels` across, on a transparent ground.
QImage ballPicture(const QImage& thumbnail, int pixels);
/// The thumbnail's matcap on a surface, given as view-space normals with coverage in alpha; fitted into `pixels`.
QImage surfacePicture(const QImage& thumbnail, const Image& normals, int pixels);

}  // namespace claylight
