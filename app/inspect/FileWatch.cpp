#include "app/inspect/FileWatch.h"

#include "render/system/Files.h"

namespace claylight {
namespace {

constexpr int lookMilliseconds = 250;
constexpr int quietLooksNeeded = 3;
/// An exporter may pause with its file open, but some programs never close theirs.
constexpr int quietLooksIfOpen = 120;

}  // namespace

FileWatch::FileWatch(QObject* parent)
    : QObject(parent)
{
    m_timer.setInterval(lookMilliseconds);
    connect(&m_timer, &QTimer::timeout, this, &FileWatch::look);
}

void FileWatch::watch(const FileStamps& files)
{
    const QMap<QString, Entry> before = std::exchange(m_files, {});
    for (const auto [path, stamp] : files.asKeyValueRange())
        m_files[path] = before.contains(path) && before[path].read == stamp ? before[path] : Entry{stamp, stamp, {}};
    if (files.isEmpty())
        m_timer.stop();
    else if (!m_timer.isActive())
        m_timer.start();
}

void FileWatch::look()
{
    QStringList changed;
    bool busy = false;
    for (auto [path, entry] : m_files.asKeyValueRange()) {
        const FileStamp now = stampOf(path);
        entry.quietLooks = std::exchange(entry.seen, now) == now ? entry.quietLooks + 1 : 0;
        // An empty or missing file is one that an exporter has yet to fill.
        if (now == entry.reported || now.size <= 0)
            continue;
        const bool locked = entry.quietLooks >= quietLooksNeeded && isLocked(path);
        busy = busy || entry.quietLooks < quietLooksNeeded
               || (entry.quietLooks < quietLooksIfOpen && (locked || isOpenForWriting(path)));
        if (!locked)
            changed << path;
    }
    if (busy || changed.isEmpty())
        return;
    for (const QString& path : changed)
        m_files[path].reported = m_files[path].seen;
    Q_EMIT saved(changed);
}

}  // namespace claylight
