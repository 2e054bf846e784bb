#pragma once

#include "render/system/FileStamp.h"

#include <QMap>
#include <QTimer>

namespace claylight {

/// Reports files that have been saved again, once all have stopped changing. It polls each file's size and times a few
/// times a second, which unlike the system's notifications survives replacement by rename and works on network drives.
class FileWatch : public QObject {
    Q_OBJECT

public:
    explicit FileWatch(QObject* parent = nullptr);

    /// Each stamp is from before its file was read. A file that is already watched with that stamp keeps its state.
    void watch(const FileStamps& files);

Q_SIGNALS:
    void saved(const QStringList& paths);

private:
    struct Entry {
        FileStamp read;
        FileStamp reported;
        FileStamp seen;
        int quietLooks = 0;
    };

    void look();

    QMap<QString, Entry> m_files;
    QTimer m_timer;
};

}  // namespace claylight
