#pragma once

#include "render/matcap/library/Library.h"
#include "widgets/library/LibraryModel.h"

#include <QThread>

#include <atomic>

namespace claylight {

class LibraryWorker;

/// Keeps the library on a thread of its own, watches its folders, and publishes a snapshot after each change.
/// It lives, and emits, on the GUI thread, and never makes that wait for the disk.
class LibraryService : public QObject {
    Q_OBJECT

public:
    using Edit = std::function<void(Library&)>;

    LibraryService();
    /// Finishes the edits that are waiting.
    ~LibraryService() override;

    /// Edits run in order. `then` is called on the GUI thread once the result is published, unless the edit threw.
    void edit(Edit work, std::function<void()> then = {});
    /// Looks at the folders again soon.
    void rescan();
    /// While not watching, changes to the folders are seen only at a rescan, and other programs are free to move them.
    void setWatching(bool watching);
    /// While indexing is held, no new file is decoded for the index, which leaves the cores to what is on screen.
    void holdIndexing(bool held) { m_held = held; }
    bool isIndexingHeld() const { return m_held; }

Q_SIGNALS:
    void changed(const claylight::SnapshotPtr& snapshot);
    /// A failed edit, or something else that the artist must be told.
    void warned(const QString& message);

private:
    std::atomic<bool> m_held = false;
    QThread m_thread;
    /// The worker is deleted on its own thread, as the thread ends.
    LibraryWorker* m_worker;
};

}  // namespace claylight
