#pragma once

#include "render/matcap/MatcapFile.h"

#include <functional>

namespace claylight {

class Progress;
class Workbench;

/// Makes a matcap and writes it. Called on a worker, so it must hold copies of all that it uses.
using MatcapWriter =
    std::function<void(const QString& path, const MatcapSaveOptions& options, const Progress& progress)>;
/// Called on the GUI thread with the path that was written.
using MatcapSaved = std::function<void(const QString& path)>;

/// Saves in the background, as an EXR in the library's own folder. A name that is taken gets a number.
void saveToLibrary(Workbench& workbench, const QString& name, const MatcapWriter& write, const MatcapSaved& saved);

/// Asks for a file and a format, then saves in the background. `suggested` is a path, or a name with no folder.
void saveToChosenFile(Workbench& workbench, const QString& suggested, const MatcapWriter& write);

}  // namespace claylight
