#pragma once

#include "render/base/Progress.h"

#include <QDir>

#include <functional>
#include <map>

namespace claylight {

/// The folder of a project's bakes, for the length of one save. Hold the project's lock meanwhile.
class DataFolder {
public:
    using Writer = std::function<void(const QString& path, const Progress&)>;

    explicit DataFolder(const QString& project);
    /// Removes the files that were added, unless commit() was called.
    ~DataFolder();

    QString name() const { return m_data.dirName(); }
    bool isNeeded() const { return !m_writers.empty(); }
    void add(const QString& name, Writer write);
    /// Call it after the last add(). Returns the files that this save no longer needs but a copy of the project beside
    /// it may. The project lists them under `keptKey`, so that a later save looks at them again.
    QStringList keepForCopies();
    static constexpr const char* keptKey = "kept_for_copies";
    /// Throws Error or Cancelled.
    void write(const Progress& progress);
    /// Call it once the project's file names the new data. It removes the rest of what the replaced save named.
    /// Whatever else is in the folder is someone else's.
    void commit();

private:
    void removeFiles(const QStringList& names) const;

    QString m_project;
    QDir m_folder;
    QDir m_data;
    QStringList m_unused;
    QStringList m_added;
    std::map<QString, Writer> m_writers;
};

}  // namespace claylight
