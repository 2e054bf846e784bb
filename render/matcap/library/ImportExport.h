#pragma once

#include "render/matcap/library/LibraryItem.h"

namespace claylight {

// Callable from any thread. None ever replaces a file. All throw Error.

/// Copies a matcap into the artist's own folder, unless the same file is there already. Returns the copy's path.
QString importMatcap(const QString& path);

/// Writes the ball, without its backdrop, into `folder` under the item's name. `suffix` is "exr", which keeps two
/// layers apart, or "png". Returns the path.
QString exportMatcap(const LibraryItem& item, const QString& folder, const QString& suffix);

/// Gives the file at `path` the tags, the author and the licence of the matcap that it was made from.
/// Returns any warnings.
QStringList inheritNotes(const QString& path, const QString& source);

}  // namespace claylight
