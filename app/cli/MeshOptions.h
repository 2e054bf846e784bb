#pragma once

#include "app/cli/Arguments.h"
#include "render/io/ExportScene.h"
#include "render/io/LoadModel.h"

namespace claylight {

// The options of every subcommand that reads or writes meshes. Each reader changes only what was given.

/// --up and --input-colors.
void addLoadOptions(Arguments& arguments);
LoadOptions readLoadOptions(const Arguments& arguments, LoadOptions options = {});

/// --colors, --obj-colors and --color-exposure.
void addExportOptions(Arguments& arguments);
ExportOptions readExportOptions(const Arguments& arguments, ExportOptions options = {});

}  // namespace claylight
