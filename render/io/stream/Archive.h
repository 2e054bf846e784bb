#pragma once

#include "render/io/stream/ByteSource.h"

#include <QStringList>

struct zip;  // NOLINT(readability-identifier-naming)

namespace claylight {

inline constexpr size_t mostArchiveEntries = 10'000;
inline constexpr uint64_t mostUnpackedBytes = uint64_t{4} << 30;
/// Beyond this size, an archive may also not unpack to more than `mostUnpackedRatio` times its own.
inline constexpr uint64_t freelyUnpackedBytes = uint64_t{256} << 20;
inline constexpr uint64_t mostUnpackedRatio = 200;

/// Throws Error if `bytes` is more than this archive may unpack to.
void checkUnpackedSize(const ByteSource& source, double bytes);

struct ArchiveEntry {
    /// Relative, with forward slashes, and with no step that leads upward.
    QString path;
    uint64_t size = 0;
    uint64_t index = 0;
};

/// A ZIP file that is within the limits. For one thread at a time. Everything throws Error.
class Archive {
public:
    explicit Archive(const ByteSource& source);
    ~Archive();

    /// Its files, without the folders and without macOS's hidden companions.
    const std::vector<ArchiveEntry>& entries() const { return m_entries; }
    /// In any letter case, with or without a leading slash. Null if there is none.
    const ArchiveEntry* find(const QString& path) const;
    /// Never gives more than the entry's stated size.
    void read(const ArchiveEntry& entry, const std::function<void(const QByteArray&)>& take) const;
    QByteArray read(const ArchiveEntry& entry) const;

private:
    struct Cursor;

    void list();

    std::unique_ptr<Cursor> m_cursor;
    std::unique_ptr<zip, void (*)(zip*)> m_zip;
    std::vector<ArchiveEntry> m_entries;
};

}  // namespace claylight
