#pragma once

#include "render/io/FileStamp.h"

#include <QMap>
#include <QTimer>

namespace claylight {

/// Tells when a file has been saved again and has then lain still. It looks at each file's size and times a few times
/// a second, which unlike the system's notifications also survives replacement by rename and works on network drives.
class FileWatch : public QObject {
    Q_OBJECT

public:
    explicit FileWatch(QObject* parent = nullptr);

    /// Each with its stamp from before it was read. A file that was watched with that stamp keeps its state.
    void watch(const QMap<QString, FileStamp>& files);
    /// False if the file has changed, or gone, since it was last reported or first watched.
    bool isAsReported(const QString& path) const;

Q_SIGNALS:
    void saved(const QString& path);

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
