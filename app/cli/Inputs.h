#pragma once

#include "app/cli/Arguments.h"
#include "render/bake/Setup.h"

namespace claylight {

/// Loads a subcommand's FILE arguments under a progress bar, and prints the warnings. The subcommand must have called
/// addLoadOptions. If it writes `output`, that is refused where it is one of the files that a setup names.
Inputs readInputs(const Arguments& arguments, const QStringList& files, const QString& output = {});

}  // namespace claylight
