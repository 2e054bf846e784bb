#pragma once

#include <QHash>
#include <QStringList>

namespace claylight {

/// Finds the files that a mesh names, perhaps on another machine: with backslashes, in another letter case, or in a
/// folder that is not here. It lists each folder once, so use one for one load.
class NamedFiles {
public:
    /// `archiveFolder` holds the mesh's unpacked archive, all of which is searched as a last resort.
    explicit NamedFiles(QString archiveFolder);
    NamedFiles() = default;

    /// `beside` is the file that holds `name`. The result is absolute, or empty. It is noted as an input, and so is the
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
