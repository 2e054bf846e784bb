#pragma once

namespace claylight {

class Exporter;
class BakeDialog;
class Workbench;
struct LoadOptions;

/// The bake features that other features need.
struct BakeTools {
    BakeDialog& dialog;
    Exporter& files;
};

/// The bake dialog with its page for vertex colours, the colour layers and Export Mesh.
BakeTools addBakeTools(Workbench& workbench, const LoadOptions& loadOptions);

}  // namespace claylight
