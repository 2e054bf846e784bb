#pragma once

#include <QObject>

#include <functional>
#include <list>

namespace claylight {

class Workbench;

/// Saves the project in the background, shows in the title whether that is due, and asks before work is lost.
class ProjectSaver : public QObject {
    Q_OBJECT

public:
    explicit ProjectSaver(Workbench& workbench);

Q_SIGNALS:
    void saved(const QString& path);

private:
    enum class Saving { Again, As, Setup };

    void addActions();
    QString askPath(const QString& title, const QString& ending);
    /// False if the artist would not name a file.
    bool save();
    bool saveAs();
    void write(const QString& path, Saving saving);
    void showTitle();
    /// Describes the work that would be lost, or is empty if there is none.
    QString workAtStake() const;
    bool confirmLosingWork();

    Workbench& m_workbench;
    /// Counts the projects that have been opened, so that a late save does not mark another as saved.
    int m_generation = 0;
    /// The saves in order, of which the first is being written.
    std::list<std::function<void()>> m_queue;
};

}  // namespace claylight
