#include "app/library/LibraryService.h"

#include "render/base/Background.h"
#include "render/base/Error.h"
#include "render/matcap/BuiltinMatcaps.h"
#include "render/matcap/library/LibraryFolders.h"

#include <QDateTime>
#include <QDir>
#include <QElapsedTimer>
#include <QFileSystemWatcher>
#include <QTimer>

namespace claylight {
namespace {

using namespace std::chrono_literals;

/// Lets a burst of changes, such as a copy of many files, be seen at once.
constexpr auto settleTime = 250ms;
/// Polling catches what sends no notification: a file that is still being written, and a drive that returns.
constexpr auto pollTime = 2s;
/// The longest that an edit waits for decoding.
constexpr auto readingSlice = 80ms;
/// Leaves the cores to the visible thumbnails, and at the start to the sculpt.
constexpr auto readingDelay = 400ms;
constexpr qint64 publishEveryMs = 1000;
constexpr qint64 saveEveryMs = 15'000;

/// The artist's own tags, and then those that group several built-ins. The rest can still be searched for.
QStringList tagsOf(const std::vector<LibraryItem>& items)
{
    constexpr int fewestBuiltins = 3;
    QMap<QString, int> builtinUses;
    QHash<QString, QStringList> givenTags;
    for (const BuiltinMatcap& builtin : builtinMatcaps()) {
        givenTags[builtin.name] = builtin.tags;
        for (const QString& tag : builtin.tags)
            ++builtinUses[tag];
    }
    QMap<QString, QString> own;
    for (const LibraryItem& item : items) {
        for (const QString& tag : item.notes.tags + item.folderTags) {
            if (!givenTags.value(item.file.source).contains(tag))
                own.insert(tag.toCaseFolded(), tag);
        }
    }
    builtinUses.removeIf([&](const auto& uses) { return uses.value() < fewestBuiltins || own.contains(uses.key()); });
    return own.values() + builtinUses.keys();
}

}  // namespace

/// Everything but the constructor runs on the service's thread.
class LibraryWorker : public QObject {
public:
    explicit LibraryWorker(LibraryService& service)
        : m_service(service)
    {
        for (QTimer* timer : {&m_scanTimer, &m_metadataTimer, &m_readTimer})
            timer->setSingleShot(true);
        connect(&m_scanTimer, &QTimer::timeout, this, &LibraryWorker::scan);
        connect(&m_readTimer, &QTimer::timeout, this, &LibraryWorker::readSome);
        connect(&m_metadataTimer, &QTimer::timeout, this, [this] {
            if (m_library.refreshMetadata())
                afterChange();
        });
    }

    void start()
    {
        QDir().mkpath(ownLibraryFolder());
        m_blenderFolders = blenderMatcapFolders();
        m_watcher = new QFileSystemWatcher(this);
        connect(m_watcher, &QFileSystemWatcher::directoryChanged, this, [this](const QString& folder) {
            startWithin(folder == metadataFolder() ? m_metadataTimer : m_scanTimer, settleTime);
        });
        m_sinceSave.start();
        scan();
    }

    void scanSoon() { startWithin(m_scanTimer, settleTime); }
    void stop() { m_library.saveCache(); }

    void setWatching(bool watching)
    {
        m_isWatching = watching;
        watch();
    }

    void edit(const LibraryService::Edit& work, std::function<void()> then)
    {
        try {
            work(m_library);
        } catch (const std::exception& failure) {
            warn(describeFailure(failure));
            then = nullptr;
        }
        afterChange();
        if (then)
            QMetaObject::invokeMethod(&m_service, then);
    }

private:
    static QString metadataFolder() { return QFileInfo(libraryMetadataPath()).path(); }

    static void startWithin(QTimer& timer, std::chrono::milliseconds time)
    {
        if (!timer.isActive() || timer.remainingTimeAsDuration() > time)
            timer.start(time);
    }

    void scan()
    {
        if (m_library.refresh())
            publish();
        watch();
    }

    void afterChange()
    {
        publish();
        watch();
    }

    /// Arranges to hear of the next change.
    void watch()
    {
        const Listing& listing = m_library.listing();
        const QStringList watching = m_watcher->directories();
        const QSet<QString> had(watching.begin(), watching.end());
        QSet<QString> wanted = m_isWatching ? QSet(listing.visited.begin(), listing.visited.end()) : QSet<QString>();
        wanted << metadataFolder();
        if (const QStringList gone = (had - wanted).values(); !gone.isEmpty())
            m_watcher->removePaths(gone);
        // A file may have arrived between the listing and the watch, and the system may refuse a watch.
        if (const QStringList fresh = (wanted - had).values(); !fresh.isEmpty())
            startWithin(m_scanTimer, m_watcher->addPaths(fresh).isEmpty() ? settleTime : pollTime);

        const qint64 now = QDateTime::currentMSecsSinceEpoch();
        const auto isYoung = [&](const LibraryFile& file) {
            return std::chrono::milliseconds(std::abs(now - file.modified)) < 2 * pollTime;
        };
        if (!m_library.emptyFolders().isEmpty() || std::ranges::any_of(listing.files, isYoung))
            startWithin(m_scanTimer, pollTime);
        if (m_library.undescribedCount() > 0)
            startWithin(m_readTimer, readingDelay);
    }

    void readSome()
    {
        if (m_service.isIndexingHeld())
            return m_readTimer.start(readingSlice);
        moveThreadToBackground();
        m_library.describeFor(readingSlice);
        const bool done = m_library.undescribedCount() == 0;
        if (done || m_sincePublish.hasExpired(publishEveryMs))
            publish();
        if (done || m_sinceSave.hasExpired(saveEveryMs)) {
            m_library.saveCache();
            m_sinceSave.start();
        }
        if (!done)
            m_readTimer.start(0);
    }

    void publish()
    {
        auto snapshot = std::make_shared<LibrarySnapshot>();
        snapshot->items = m_library.items();
        snapshot->folders = m_library.folders();
        snapshot->missing = m_library.listing().missing;
        snapshot->offered = m_blenderFolders;
        snapshot->offered.removeIf([&](const QString& folder) { return snapshot->folders.contains(folder); });
        snapshot->tags = tagsOf(snapshot->items);
        snapshot->unread = int(m_library.undescribedCount());
        QMetaObject::invokeMethod(&m_service, [service = &m_service, snapshot] { Q_EMIT service->changed(snapshot); });
        for (const QString& warning : m_library.takeWarnings())
            warn(warning);
        m_sincePublish.start();
    }

    void warn(const QString& message)
    {
        QMetaObject::invokeMethod(&m_service, [service = &m_service, message] { Q_EMIT service->warned(message); });
    }

    LibraryService& m_service;
    Library m_library;
    QStringList m_blenderFolders;
    QFileSystemWatcher* m_watcher = nullptr;
    bool m_isWatching = true;
    QTimer m_scanTimer{this};
    QTimer m_metadataTimer{this};
    QTimer m_readTimer{this};
    QElapsedTimer m_sincePublish;
    QElapsedTimer m_sinceSave;
};

LibraryService::LibraryService()
    : m_worker(new LibraryWorker(*this))
{
    m_worker->moveToThread(&m_thread);
    connect(&m_thread, &QThread::finished, m_worker, &QObject::deleteLater);
    QMetaObject::invokeMethod(m_worker, [worker = m_worker] { worker->start(); });
    m_thread.start();
}

LibraryService::~LibraryService()
{
    QMetaObject::invokeMethod(m_worker, [worker = m_worker] {
        worker->stop();
        worker->thread()->quit();
    });
    m_thread.wait();
}

void LibraryService::edit(Edit work, std::function<void()> then)
{
    QMetaObject::invokeMethod(
        m_worker, [worker = m_worker, work = std::move(work), then = std::move(then)] { worker->edit(work, then); });
}

void LibraryService::rescan()
{
    QMetaObject::invokeMethod(m_worker, [worker = m_worker] { worker->scanSoon(); });
}

void LibraryService::setWatching(bool watching)
{
    QMetaObject::invokeMethod(m_worker, [worker = m_worker, watching] { worker->setWatching(watching); });
}

}  // namespace claylight
