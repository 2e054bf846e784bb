#pragma once

#include "render/matcap/library/LibraryFile.h"

namespace claylight {

/// One matcap as the artist sees it, which may be several files.
struct LibraryItem {
    /// The largest copy, which is the one to use.
    LibraryFile file;
    std::vector<LibraryFile> copies;
    /// Gathered from all the copies. The name is never empty, and the tags include a built-in's own.
    Notes notes;
    int layers = 1;
    /// Its names and tags, as foldForSearch() gives them.
    QString searchText;
    /// Its place among all items by name.
    int nameRank = 0;
    /// The folder tags of all its files. A search matches them as it does the item's own tags.
    QStringList folderTags{};

    /// Empty unless the file is known to be damaged.
    QString problem() const { return file.description ? file.description->problem : QString(); }
    /// Null until the file has been decoded, and if it is damaged.
    const Appearance* appearance() const;
    /// The item's own tags, then its folder tags.
    QStringList allTags() const;
    /// `file`, then `copies`.
    std::vector<LibraryFile> allFiles() const;
};

/// Joins files to their notes and to their copies. The built-ins come first, in their own order; then the artist's
/// own matcaps and each added folder's, by name.
std::vector<LibraryItem> gatherItems(const std::vector<LibraryFile>& files, const Metadata& metadata);

/// Removes the differences that a search should not see: letter case, accents, width, kana and word separators.
QString foldForSearch(const QString& text);

}  // namespace claylight
