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
    /// The project whose layers are baked.
    std::optional<QString> recipe;
    std::optional<BakePreset> preset;
    /// The matcap whose sky lights the bake.
    std::optional<QString> lightFrom;
    /// `settings` sets the mode too.
    std::optional<BakeMode> mode;
    Overrides<BakeSettings> settings;
    Overrides<LayerShape> shape;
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
    /// The names of the options that were given.
    QStringList given;
};

void addBakeOptions(Arguments& arguments);
BakeOptions readBakeOptions(const Arguments& arguments);

/// Warns of the given options that have no effect in this mode or on this output.
QStringList idleOptionWarnings(const BakeOptions& options, const BakeSettings& settings);

}  // namespace claylight
