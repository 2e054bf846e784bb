#pragma once

#include "app/cli/Arguments.h"
#include "render/io/LoadModel.h"

namespace claylight {

// The options of every subcommand that reads meshes. The reader changes only what was given.

void addLoadOptions(Arguments& arguments);
LoadOptions readLoadOptions(const Arguments& arguments, LoadOptions options = {});

}  // namespace claylight
