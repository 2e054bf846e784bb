#pragma once

#include <QDateTime>
#include <QFileInfo>

namespace claylight {

/// Differs after each write to a file. The default is that of no file.
struct FileStamp {
    qint64 size = -1;
    QDateTime modified;
    QDateTime changed;

    bool operator==(const FileStamp&) const = default;
};

inline FileStamp stampOf(const QString& path)
{
    const QFileInfo file(path);
    return file.exists() ? FileStamp{file.size(), file.lastModified(), file.metadataChangeTime()} : FileStamp{};
}

}  // namespace claylight
