#pragma once

#include "app/cli/Arguments.h"
#include "render/project/OpenProject.h"

namespace claylight {

/// Loads a subcommand's FILE arguments under a progress bar, and prints the warnings. The subcommand must have called
/// addLoadOptions. If it writes `output`, that is refused where it is one of the files that a project names.
Opened readInputs(const Arguments& arguments, const QStringList& files, const QString& output = {},
                  Occluders occluders = Occluders::Skipped);

/// For a project that is to be written: throws Error where that would lose the bakes of another, or a newer file.
void guardProject(const Arguments& arguments, const QString& output);
/// Saves `inputs` there, unless they came from there and another program has saved it since.
void writeProject(const Opened& inputs, const QString& output);

/// The look with its matcaps loaded, and --matcap and --specular in their places. Throws Error if one cannot be had.
Look loadMatcaps(const Arguments& arguments, Look look);

/// The suffixes of what `bake` and `convert` write.
QStringList outputSuffixes();

}  // namespace claylight
