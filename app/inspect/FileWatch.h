#pragma once

#include "render/system/FileStamp.h"

#include <QMap>
#include <QTimer>

namespace claylight {

/// Tells when files have been saved again and all have then lain still. It looks at each file's size and times a few
/// times a second, which unlike the system's notifications also survives replacement by rename and works on network
/// drives.
class FileWatch : public QObject {
    Q_OBJECT

public:
    explicit FileWatch(QObject* parent = nullptr);

    /// Each with its stamp from before it was read. A file that was watched with that stamp keeps its state.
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
