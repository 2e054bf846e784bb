#pragma once

#include <QTemporaryDir>

#include <functional>

namespace claylight {

/// A folder that is removed when this object is destroyed, or when the process is told to terminate.
class TemporaryFolder {
public:
    /// Throws an Error that names `purpose`, the file that the folder is needed for.
    explicit TemporaryFolder(const QString& purpose);
    ~TemporaryFolder();

    /// Runs work that writes here. An Error about a temporary file is rethrown so that it also names `purpose`.
    void fill(const std::function<void()>& work) const;

    QString path() const { return m_folder.path(); }
    QString filePath(const QString& name) const { return m_folder.filePath(name); }

private:
    QString m_purpose;
    QTemporaryDir m_folder;
};

/// For a process that is about to end at once. Any thread that then makes or drops a folder waits for that end.
void removeTemporaryFolders();

}  // namespace claylight
