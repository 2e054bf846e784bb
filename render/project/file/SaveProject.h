#pragma once

#include "render/project/Project.h"

namespace claylight {

inline constexpr const char* projectSuffix = "claylight";

bool isProjectPath(const QString& path);

/// Tells one save of a project from another. Zero is that of no file.
enum class Revision : uint64_t {};

Revision revisionOf(const QString& path);

/// The names of the layers that the project at this path holds, if there is one.
QStringList storedLayerNames(const QString& path);

/// What is stored with a project, and is no part of the work.
struct ProjectNotes {
    /// With no camera, whatever opens the project frames the scene.
    std::optional<Camera> camera;
    /// In a copy that is kept for recovery: the project that it is a later state of, if there is one, and which save.
    QString copyOf{};
    Revision copyOfRevision{};
};

/// Writes the JSON file, and before it whatever its data folder lacks. Until the last step any earlier project there
/// stays whole; data that only it named is then removed. Paths are stored relative to the file. Callable from
/// any thread. Throws Error or Cancelled, or NewerVersion rather than replace a later Claylight's file. If `basedOn` is
/// given, any other save that is there is another program's work, and is an Error.
Revision saveProject(const QString& path, const Project& project, const ProjectNotes& notes = {},
                     const Progress& progress = {}, std::optional<Revision> basedOn = {});

}  // namespace claylight
