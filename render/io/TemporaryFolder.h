#pragma once

#include <QTemporaryDir>

#include <functional>

namespace claylight {

/// Goes with this object, and also when the process is told to end.
class TemporaryFolder {
public:
    /// Throws an Error that names `purpose`, the file that it is for.
    explicit TemporaryFolder(const QString& purpose);
    ~TemporaryFolder();

    /// Runs work that writes here. Its Error then names the file that this is for, and not only a temporary one.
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
