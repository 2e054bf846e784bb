#pragma once

#include <QDateTime>
#include <QFileInfo>
#include <QMap>

#include <algorithm>

namespace claylight {

/// Differs after each write to a file. The default is that of no file.
struct FileStamp {
    qint64 size = -1;
    /// Both times are in milliseconds since 1970.
    qint64 modified = 0;
    qint64 changed = 0;

    bool operator==(const FileStamp&) const = default;
};

/// By absolute path.
using FileStamps = QMap<QString, FileStamp>;

inline FileStamp stampOf(const QString& path)
{
    const QFileInfo file(path);
    if (!file.exists())
        return {};
    return {file.size(), file.lastModified().toMSecsSinceEpoch(), file.metadataChangeTime().toMSecsSinceEpoch()};
}

/// Whether none of the files has been written, made or removed since it was stamped.
inline bool areCurrent(const FileStamps& files)
{
    return std::all_of(files.keyValueBegin(), files.keyValueEnd(),
                       [](const auto& file) { return stampOf(file.first) == file.second; });
}

}  // namespace claylight
