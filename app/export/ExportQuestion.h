#pragma once

#include "render/export/ExportReport.h"
#include "render/project/Stack.h"
#include "widgets/export/ExportChoice.h"

namespace claylight {

class Settings;
class Workbench;

enum class StaleAnswer { Cancel, BakeAgain, AsBaked };

StaleAnswer askAboutStaleLayers(Workbench& workbench, const std::vector<LayerId>& layers);

struct ExportAnswer {
    enum class Kind { Cancel, Export, Preview };

    Kind kind = Kind::Cancel;
    ExportChoice choice;
    /// The low-poly mesh that was read from the choice's low-poly file, if it is used.
    ModelPtr low;
    /// The report that the dialog showed.
    ExportReport report;
};

/// Runs the export dialog, and does its slow checks in the background. `up` is for loadLowPoly().
ExportAnswer askHowToExport(Workbench& workbench, const ExportSource& source, const ExportChoice& last,
                            std::optional<UpAxis> up);

// The settings keep what does not depend on the sculpt: where it goes, and in what form.

ExportChoice readExportChoice(Settings& settings);
void storeExportChoice(Settings& settings, const ExportChoice& choice);

}  // namespace claylight
