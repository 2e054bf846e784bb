#pragma once

#include "render/project/Layers.h"
#include "render/project/SaveProject.h"
#include "render/scene/Error.h"

#include <QMap>

namespace claylight {

/// A project names a mesh that is not where it was.
class MissingMesh : public Error {
public:
    MissingMesh(const QString& project, const QString& mesh, bool hasCopy);

    /// Where it was looked for first.
    QString mesh;
    /// A layer holds the mesh as it was when baked.
    bool hasCopy;
};

struct OpenOptions {
    /// For meshes, and over what a project has for its own.
    LoadOptions load;
    /// Where missing meshes are, by MissingMesh::mesh; empty for the copy. Others are looked for beside them too.
    QMap<QString, QString> located{};
};

/// What some FILE arguments hold.
struct Opened {
    /// Its matcaps are only named. With no project file, all but its files is as new.
    Project project;
    /// The first project file, if there was one. The settings, the active layer and the notes are its.
    QString projectPath;
    ProjectNotes notes;
    /// Something was not as the project file has it, so that saving would change the file.
    bool amended = false;
    /// Every file that was named, by an argument or by a project, so that no output replaces one unasked.
    QStringList paths;
    /// About the projects; each model has its own. Each names its file.
    QStringList warnings;

    /// Those and the models'.
    QStringList allWarnings() const;
};

// These are callable from any thread, and throw Error or Cancelled.

/// Opens meshes, built-in samples and projects as one project. Throws MissingMesh.
Opened openFiles(const QStringList& paths, const OpenOptions& options = {}, const Progress& progress = {});

/// One mesh or sample.
ProjectFile openMesh(const QString& path, const LoadOptions& options, const Progress& progress);

/// A file of an open project, read again.
struct Reread {
    ProjectFile file;
    /// Of its Fingerprint.
    uint64_t shape = 0;
};

/// It keeps its flips if its shape is the same. For replaceMesh.
Reread openAgain(const ProjectFile& old, const LoadOptions& options, const Progress& progress);

}  // namespace claylight
