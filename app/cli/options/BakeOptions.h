#pragma once

#include "app/cli/options/CommonOptions.h"
#include "app/cli/options/MeshOutput.h"
#include "app/cli/options/PartOptions.h"
#include "render/bake/Presets.h"

namespace claylight {

struct BakeOptions {
    QStringList files;
    QStringList occluders;
    LoadOptions load;
    std::optional<BakePreset> preset;
    /// The matcap whose sky lights the bake.
    std::optional<QString> lightFrom;
    /// Also among the settings.
    std::optional<BakeMode> mode;
    Overrides<BakeSettings> settings;
    Overrides<Lighting> lighting;
    LookOptions look;
    PartOptions partLooks;
    std::optional<Orbit> orbit;
    /// The names of the parts to bake, or none for all.
    QStringList parts;
    bool splitsLights = false;
    /// 0 is all cores.
    int threads = 0;
    MeshOutput output;
    Overwrite overwrite = Overwrite::Refused;
    /// See Arguments::given().
    QStringList given;
};

void addBakeOptions(Arguments& arguments);
BakeOptions readBakeOptions(const Arguments& arguments);

/// Of the options that have no effect, once it is known what is baked.
QStringList idleOptionWarnings(const BakeOptions& options, const ModeFacts& mode);

}  // namespace claylight
