#pragma once

#include "app/project/Opener.h"

#include <QLockFile>
#include <QTimer>

namespace claylight {

/// Keeps a copy of unsaved work a few seconds behind, and at the start offers what a crash has left. Each running
/// program has a folder of its own and holds its lock; a folder whose lock can be taken has lost its program.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(Workbench& workbench, Opener& opener);
    /// Removes this program's copy: the artist has saved the work or let it go.
    ~Recovery() override;

    /// Where the folders are.
    static QString root();

private:
    struct Folder {
        explicit Folder(const QString& path);
        QString copy() const;

        QString path;
        QLockFile lock;
    };

    void schedule();
    void keepCopy();
    /// Returns whether there was any.
    bool offer();
    void ask(const std::shared_ptr<Folder>& left, const QString& description);

    Workbench& m_workbench;
    Opener& m_opener;
    /// Null until there is something to keep.
    std::shared_ptr<Folder> m_own;
    /// While it is being opened.
    std::shared_ptr<Folder> m_recovering;
    /// The layers at the last look, since a new one does not wait for the timer.
    std::vector<LayerId> m_layers;
    bool m_due = false;
    QTimer m_timer;
    Job m_writing;
};

}  // namespace claylight
