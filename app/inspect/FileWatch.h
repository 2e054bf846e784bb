#pragma once

#include <QDateTime>
#include <QMap>
#include <QTimer>

namespace claylight {

/// Tells when a file has been saved again and has then lain still. It looks at each file's size and times a few times
/// a second, which unlike the system's notifications also survives replacement by rename and works on network drives.
class FileWatch : public QObject {
    Q_OBJECT

public:
    explicit FileWatch(QObject* parent = nullptr);

    /// A file that was watched before keeps its state.
    void watch(const QStringList& paths);
    /// False if the file has changed, or gone, since it was last reported or first watched.
    bool isAsReported(const QString& path) const;

Q_SIGNALS:
    void saved(const QString& path);

private:
    struct Stamp {
        qint64 size = -1;
        QDateTime modified;
        QDateTime changed;

        bool operator==(const Stamp&) const = default;
    };
    struct Entry {
        Stamp reported;
        Stamp seen;
        int quietLooks = 0;
    };

    static Stamp stampOf(const QString& path);
    void look();

    QMap<QString, Entry> m_files;
    QTimer m_timer;
};

}  // namespace claylight
