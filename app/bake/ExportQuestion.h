#pragma once

#include "render/project/Stack.h"
#include "widgets/bake/ExportChoice.h"

namespace claylight {

class Settings;
class Workbench;

/// The document as it was when an export began: a reload or a finishing bake may change it while a dialog is open.
struct ExportSource {
    Project project;
    MixedColors known;
    ExportFacts facts;
};

/// `project` is asExported(). It mixes the colours unless they are `known`, which is slow. Callable from any thread.
ExportSource exportSourceOf(const Project& project, MixedColors known, const Progress& progress = {});
/// The topmost shown layer that has several lights, for which an export can write a file each; or null.
const ColorLayer* layerToSplit(const Project& project);

enum class StaleAnswer { Cancel, BakeAgain, AsBaked };

StaleAnswer askAboutStaleLayers(Workbench& workbench, const std::vector<LayerId>& layers);

struct ExportAnswer {
    enum class Kind { Cancel, Export, Preview };

    Kind kind = Kind::Cancel;
    ExportChoice choice;
    /// What has been read from the choice's low-poly file, if it is used.
    ModelPtr low;
    /// What the artist has been told.
    ExportOutlook outlook;
};

/// Runs the export dialog, and finds out in the background what that needs to know.
ExportAnswer askHowToExport(Workbench& workbench, const ExportSource& source, const ExportChoice& last);

// The settings keep what does not depend on the sculpt: where it goes, and in what form.

ExportChoice readExportChoice(Settings& settings);
void storeExportChoice(Settings& settings, const ExportChoice& choice);

}  // namespace claylight
