#pragma once

#include "app/cli/Arguments.h"
#include "render/project/Project.h"

namespace claylight {

/// Each entry is PART=VALUE. Where the name ends depends on the scene's parts, since either side may hold an "=".
struct PartOptions {
    QStringList matcaps;
    QStringList diffuseTints;
    QStringList specularTints;
};

void addPartOptions(Arguments& arguments);
PartOptions readPartOptions(const Arguments& arguments);

/// Throws Error for a matcap or a part that is not there.
void applyPartOptions(const PartOptions& options, Project& project);

}  // namespace claylight
