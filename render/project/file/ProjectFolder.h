#pragma once

#include "render/io/Json.h"
#include "render/project/file/SaveProject.h"

#include <QDir>

namespace claylight {

/// Finds the files that one project names, even after the project or the files have moved.
class ProjectFolder {
public:
    ProjectFolder(const QString& project, const JsonReader& json, Revision revision);

    /// The folder that the project's relative paths start from.
    QString path() const { return m_folder.path(); }
    /// For a file that is not at `usual`: beside the project, or where it was when the project was saved. Empty if it
    /// is in none of those places. `hint` is the absolute path that a project of Claylight 1.0 holds.
    QString findMoved(const QString& usual, const QString& hint = {}) const;
    /// Finds a sky, a matcap or a mesh to compare with, which may have moved, and notes it as an input. Each is read
    /// only when it is needed.
    void findNamed(QString& path) const;

    /// The path of a file in the data folder. Throws Error if the file is missing.
    QString dataFile(const QString& name) const;

private:
    QString m_project;
    const JsonReader& m_json;
    Revision m_revision;
    QDir m_folder;
};

}  // namespace claylight
