#include "app/inspect/FileWatch.h"

#include "render/system/Files.h"

namespace claylight {
namespace {

constexpr int lookMilliseconds = 250;
constexpr int quietLooksNeeded = 3;

}  // namespace

FileWatch::FileWatch(QObject* parent)
    : QObject(parent)
{
    m_timer.setInterval(lookMilliseconds);
    connect(&m_timer, &QTimer::timeout, this, &FileWatch::look);
}

void FileWatch::watch(const QMap<QString, FileStamp>& files)
{
    const QMap<QString, Entry> before = std::exchange(m_files, {});
    for (const auto [path, stamp] : files.asKeyValueRange())
        m_files[path] = before.contains(path) && before[path].read == stamp ? before[path] : Entry{stamp, stamp, {}};
    if (files.isEmpty())
        m_timer.stop();
    else if (!m_timer.isActive())
        m_timer.start();
}

bool FileWatch::isAsReported(const QString& path) const
{
    return m_files.contains(path) && m_files[path].reported == stampOf(path);
}

void FileWatch::look()
{
    QStringList ready;
    for (auto [path, entry] : m_files.asKeyValueRange()) {
        const FileStamp now = stampOf(path);
        entry.quietLooks = std::exchange(entry.seen, now) == now ? entry.quietLooks + 1 : 0;
        // An empty, missing or locked file is one that an exporter has yet to fill.
        if (now != entry.reported && now.size > 0 && entry.quietLooks >= quietLooksNeeded && !isLocked(path)) {
            entry.reported = now;
            ready << path;
        }
    }
    for (const QString& path : ready)
        Q_EMIT saved(path);
}

}  // namespace claylight
