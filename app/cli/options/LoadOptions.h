#pragma once

#include "app/cli/Arguments.h"
#include "render/io/mesh/LoadModel.h"

namespace claylight {

// The options of every subcommand that reads meshes.

void addLoadOptions(Arguments& arguments);
LoadOptions readLoadOptions(const Arguments& arguments);

}  // namespace claylight
