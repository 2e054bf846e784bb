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

    /// The folder that holds every running program's recovery folder.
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
    /// Offers the newest work that a crash has left, and returns whether there was any.
    bool offer();
    void ask(const std::shared_ptr<Folder>& left, const QString& description);

    Workbench& m_workbench;
    Opener& m_opener;
    /// Null until there is something to keep.
    std::shared_ptr<Folder> m_own;
    /// The folder of the copy that is being opened.
    std::shared_ptr<Folder> m_recovering;
    /// The layers at the last change of the project. A new layer is copied at once, without waiting for the timer.
    std::vector<LayerId> m_layers;
    bool m_due = false;
    QTimer m_timer;
    Job m_writing;
};

}  // namespace claylight
