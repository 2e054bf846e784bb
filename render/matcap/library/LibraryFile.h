#pragma once

#include "render/matcap/library/Appearance.h"
#include "render/matcap/library/Metadata.h"

namespace claylight {

enum class Origin { Builtin, Own, Added };

/// What is learned by decoding a matcap.
struct Description {
    /// Why the matcap cannot be used. If there is a problem, the rest means nothing.
    QString problem;
    /// Pixels; 0 for a built-in, which has any size.
    int width = 0;
    int height = 0;
    int layers = 1;
    bool hasRecipe = false;
    /// The artist's circle that this was made with.
    std::optional<Ball> ball;
    Appearance appearance;
    /// Not set for a built-in.
    Mosaic fingerprint;
};

/// One image file in the library's folders, or a built-in.
struct LibraryFile {
    /// As Matcap::source: an absolute path, or a built-in's name.
    QString source;
    Origin origin = Origin::Added;
    /// The library folder that it was found under.
    QString folder;
    /// A built-in has the program's size and date, so that a new recipe is not hidden by an old thumbnail.
    qint64 bytes = 0;
    /// Milliseconds since 1970.
    qint64 modified = 0;
    /// The key into Metadata::records. Empty until the file has been read.
    QString content;
    /// Null until the file has been decoded.
    std::shared_ptr<const Description> description;

    /// The file's name without folder and suffix.
    QString stem() const;
    /// The subfolders that lead to it from `folder`, but for those that only name a size, as "512" does.
    QStringList folderTags() const;
};

struct Listing {
    /// The built-ins in their own order, then the files of each folder.
    std::vector<LibraryFile> files;
    /// Every folder that was read, subfolders too.
    QStringList visited;
    /// Added folders that are not there now.
    QStringList missing;
};

/// Lists the built-ins, the artist's own folder and the added ones. Opens no file.
Listing listLibrary(const QStringList& addedFolders);

/// Loads the matcap no larger than `largestSize` pixels. Callable from any thread. Throws Error.
MatcapPtr loadSmall(const LibraryFile& file, const std::optional<Ball>& ball, int largestSize);

}  // namespace claylight
