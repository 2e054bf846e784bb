#pragma once

#include "render/io/Json.h"
#include "render/project/file/SaveProject.h"

#include <QDir>

namespace claylight {

/// Where the files are that one project names, also after it or they have moved.
class ProjectFolder {
public:
    ProjectFolder(const QString& project, const JsonReader& json, Revision revision);

    /// What its relative paths start from.
    QString path() const { return m_folder.path(); }
    /// For a file that is not at `usual`: beside the project, or where it was when the project was saved. Empty if it
    /// is in none of those places. `hint` is the absolute path that a project of Claylight 1.0 holds.
    QString findMoved(const QString& usual, const QString& hint = {}) const;
    /// Throws Error if it is missing.
    QString dataFile(const QString& name) const;

private:
    QString m_project;
    const JsonReader& m_json;
    Revision m_revision;
    QDir m_folder;
};

}  // namespace claylight
