#pragma once

#include "app/cli/Arguments.h"
#include "render/project/file/OpenProject.h"

namespace claylight {

/// Loads a subcommand's FILE arguments under a progress bar, and prints the warnings.
Opened readInputs(const LoadOptions& load, const QStringList& files, Occluders occluders = Occluders::Skipped);

/// Bakes the project's stale layers again, with a warning for each, and returns it asExported().
Project projectToExport(Project project);

/// A project that a subcommand writes. Everything throws Error.
class ProjectOutput {
public:
    /// Refuses to replace a project without --overwrite, and a newer version's project even with it.
    ProjectOutput(const QString& path, Overwrite overwrite);
    /// Refuses to write if another program has saved to the path meanwhile.
    void write(const Opened& work) const;

private:
    QString m_path;
    Revision m_found;
};

/// The suffixes of what `bake` and `convert` write.
QStringList outputSuffixes();

}  // namespace claylight
