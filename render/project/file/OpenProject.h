#pragma once

#include "render/base/Error.h"
#include "render/project/Layers.h"
#include "render/project/file/SaveProject.h"

#include <QMap>

namespace claylight {

/// What can be done about a missing mesh, short of finding it.
enum class Remedy {
    None,
    /// A layer holds the mesh as it was when baked.
    BakedCopy,
    /// The mesh is an occluder, so the project can open without it.
    LeaveOut,
};

/// A project names a mesh that is not where it was, or that cannot be read.
class MissingMesh : public Error {
public:
    /// `failure` is why it cannot be read, if it is there.
    MissingMesh(const QString& project, const QString& mesh, Remedy remedy, const QString& failure = {});

    /// The path where the mesh was looked for first.
    QString mesh;
    Remedy remedy;
    QString failure;
};

/// Whether load options count for a project's meshes too, over what it has stored.
enum class OptionScope { Everything, LooseMeshes };
enum class Occluders { Read, Skipped, ForStaleLayers };

struct OpenOptions {
    LoadOptions load;
    /// Where missing meshes are, by MissingMesh::mesh; empty for its remedy. Others are looked for beside them too.
    QMap<QString, QString> located{};
    OptionScope scope = OptionScope::Everything;
    /// Occluders can be skipped for work that neither bakes nor saves.
    Occluders occluders = Occluders::Read;
    /// By the path of an archive, which of its meshes to open in place of the one that `load` names.
    QMap<QString, QStringList> entries{};
};

/// What some FILE arguments hold.
struct Opened {
    /// The look's matcaps are only named. With no project file, everything but `files` has its default.
    Project project;
    /// The first project file, if there was one. It supplies the settings, the active layer and the notes.
    QString projectPath;
    Revision revision{};
    ProjectNotes notes;
    /// Whether the project file stores a material. Version 1 does not.
    bool hasMaterial = false;
    /// Something was not as the project file has it, so that saving would change the file.
    bool amended = false;
    /// Warnings about the project files, each naming its file. The models hold their own.
    QStringList warnings;

    /// The models' warnings, and then those about the project files.
    QStringList allWarnings() const;
};

// These are callable from any thread, and throw Error or Cancelled.

/// Opens meshes, built-in samples and projects as one project. Throws MissingMesh.
Opened openFiles(const QStringList& paths, const OpenOptions& options = {}, const Progress& progress = {});

/// Opens one mesh or built-in sample.
ProjectFile openMesh(const QString& path, LoadOptions options, const Progress& progress);

/// A file of an open project, read again.
struct Reread {
    ProjectFile file;
    /// The fingerprint of the newly read mesh.
    Fingerprint print{};
    bool lostFlips = false;
    /// The new mesh would show, bake and export as the old one did.
    bool isUnchanged = false;
};

/// Reads a file again for replaceMesh(). The mesh keeps its flips if they still fit.
Reread openAgain(const ProjectFile& old, const LoadOptions& options, const Progress& progress);
QString lostFlipsWarning(const Model& model);

}  // namespace claylight
