#pragma once

#include "render/base/Progress.h"
#include "render/matcap/library/LibraryItem.h"

#include <QSet>

#include <chrono>

namespace claylight {

/// The library on disk, as one process knows it. Use it from one thread at a time; any number of processes may each
/// have one. Edits are written at once and throw Error if they cannot be. It starts empty: call refresh().
class Library {
public:
    using NotesChange = std::function<void(Notes&)>;

    /// Reads the metadata and lists the folders. Decodes nothing. Returns whether anything has changed.
    bool refresh();
    /// A refresh() for a caller that cannot show warnings: a damaged metadata file is left for one that can.
    void peek();
    /// Takes up other processes' edits. Returns whether there were any.
    bool refreshMetadata();

    /// Decodes, on all cores, the files that are new or have changed. Throws Cancelled.
    void describeFiles(const Progress& progress);
    /// Decodes the built-ins, whose appearance is seldom needed outside the window.
    void describeBuiltins();
    /// Decodes files and built-ins, on all cores, for about `time`.
    void describeFor(std::chrono::milliseconds time);
    size_t undescribedCount() const;
    /// Writes the index, gives newly joined copies each other's notes, and removes the thumbnails of files that are
    /// gone.
    void saveCache();

    std::vector<LibraryItem> items() const { return gatherItems(m_listing.files, m_metadata); }
    /// Finds an item by its name in any letter case, its file name or its path. Throws Error unless just one matches.
    LibraryItem itemNamed(const QString& name);
    const Listing& listing() const { return m_listing; }
    const QStringList& folders() const { return m_metadata.folders; }
    /// The added folders with no file in them: an unplugged drive leaves either no folder or an empty one.
    QSet<QString> emptyFolders() const;
    /// What the artist should be told, each once.
    QStringList takeWarnings() { return std::exchange(m_warnings, {}); }

    /// Applies to each of the files: give all of an item's, unless the change is to one picture's ball.
    void editNotes(std::vector<LibraryFile> files, const NotesChange& change);
    /// Returns the folder's path as the library knows it.
    QString addFolder(const QString& path);
    /// The folder's files stay as they are, and their notes are kept in case it is added again.
    void removeFolder(const QString& path);
    /// Moves files to the system's trash, but only those in the artist's own folder.
    void trash(const std::vector<LibraryFile>& files);

private:
    void edit(const std::function<void(Metadata&)>& change);
    /// An edit that nobody has asked for, and that need not reach the disk.
    void tidy(const std::function<void(Metadata&)>& change);
    void list();
    void followFiles();
    std::optional<Ball> ballOf(const LibraryFile& file) const;
    bool isDescribed(const LibraryFile& file) const;
    void describe(LibraryFile& file) const;
    void describeWhere(const std::function<bool(const LibraryFile&)>& wanted, const Progress& progress);

    Metadata m_metadata;
    Listing m_listing;
    /// Indexed files in folders that are missing, so that a drive that returns need not be decoded again.
    std::vector<LibraryFile> m_away;
    QStringList m_warnings;
    QStringList m_warned;
    bool m_cacheIsStale = false;
};

}  // namespace claylight
