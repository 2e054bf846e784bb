#pragma once

#include <QHash>
#include <QStringList>

namespace claylight {

/// Finds the files that a mesh names, perhaps on another machine: with backslashes, in another letter case, or in a
/// folder that is not here. It lists each folder once, so use one for one load.
class NamedFiles {
public:
    /// At the last, all of the folder where the mesh's archive has been unpacked is searched.
    explicit NamedFiles(QString archiveFolder);
    NamedFiles() = default;

    /// `beside` is the file that names it. The result is absolute, or empty. It is noted as an input, and so is the
    /// place where a missing one is expected.
    QString find(const QString& beside, const QString& name);

private:
    /// Paths by their files' loose names.
    using Listing = QHash<QString, QString>;

    QString search(const QString& folder, const QString& name);
    QString findInAnyCase(QString place, const QStringList& steps);

    QString m_archiveFolder;
    QHash<QString, Listing> m_folders;
    Listing m_archive;
};

}  // namespace claylight
