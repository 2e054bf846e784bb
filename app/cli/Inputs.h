#pragma once

#include "app/cli/Arguments.h"
#include "render/project/file/OpenProject.h"

namespace claylight {

/// Loads a subcommand's FILE arguments under a progress bar, and prints the warnings.
Opened readInputs(const LoadOptions& load, const QStringList& files, Occluders occluders = Occluders::Skipped);

/// The project asExported(), with its stale layers baked again, which it says.
Project projectToExport(Project project);

/// A project that a subcommand writes. Everything throws Error.
class ProjectOutput {
public:
    /// Refuses any project that is there without --overwrite, and a newer version's also with it.
    ProjectOutput(const QString& path, Overwrite overwrite);
    /// Unless another program has saved there meanwhile.
    void write(const Opened& work) const;

private:
    QString m_path;
    Revision m_found;
};

/// The suffixes of what `bake` and `convert` write.
QStringList outputSuffixes();

}  // namespace claylight
