#pragma once

#include "app/cli/Arguments.h"
#include "render/io/ExportScene.h"
#include "render/io/mesh/LoadModel.h"

namespace claylight {

// The options of every subcommand that reads or writes meshes. Each reader changes only what was given.

void addLoadOptions(Arguments& arguments);
LoadOptions readLoadOptions(const Arguments& arguments, LoadOptions options = {});

/// MeshOutput acts on these.
void addExportOptions(Arguments& arguments);
/// What goes with --for comes first.
ExportOptions readExportOptions(const Arguments& arguments, ExportOptions options = {});

}  // namespace claylight
