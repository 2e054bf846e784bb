#pragma once

#include <QStringList>

#include <functional>

namespace claylight {

/// The artist's own matcaps: imported, baked and saved ones. It may not exist yet.
QString ownLibraryFolder();
/// The file of tags, favourites and added folders.
QString libraryMetadataPath();
/// Holds only what can be made again.
QString libraryCacheFolder();

/// Safe on every common file system, and neither hidden nor too long.
QString asFileName(QString name);
/// "folder/name.suffix", or "folder/name 2.suffix" and so on if that is taken. `name` may be any text.
QString freePath(const QString& folder, const QString& name, const QString& suffix);
/// Has `write` make a file at a freePath(), which no other Claylight takes meanwhile, and returns the path. Makes the
/// folder. Throws Error.
QString writeUnderFreeName(const QString& folder, const QString& name, const QString& suffix,
                           const std::function<void(const QString& path)>& write);

/// The matcap folders of every Blender that is installed in a usual place.
QStringList blenderMatcapFolders();

}  // namespace claylight
