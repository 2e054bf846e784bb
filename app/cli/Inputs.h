#pragma once

#include "app/cli/Arguments.h"
#include "render/project/file/OpenProject.h"

namespace claylight {

/// Loads a subcommand's FILE arguments under a progress bar, and prints the warnings. The subcommand must have called
/// addLoadOptions.
Opened readInputs(const Arguments& arguments, const QStringList& files, Occluders occluders = Occluders::Skipped);

/// The project asExported(), with its stale layers baked again, which it says.
Project projectToExport(Project project);

/// A project that a subcommand writes. Everything throws Error.
class ProjectOutput {
public:
    /// Refuses any project that is there without --overwrite, and a newer version's also with it.
    ProjectOutput(const Arguments& arguments, const QString& path);
    /// Unless another program has saved there meanwhile.
    void write(const Opened& work) const;

private:
    QString m_path;
    Revision m_found;
};

/// The look with its matcaps loaded, and --matcap and --specular in their places. Throws Error if one cannot be had.
Look loadMatcaps(const Arguments& arguments, Look look);

/// The suffixes of what `bake` and `convert` write.
QStringList outputSuffixes();

}  // namespace claylight
