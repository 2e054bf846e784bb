#pragma once

namespace claylight {

class BakeFiles;
class BakeStudio;
class Workbench;

/// What other features need of them.
struct BakeTools {
    BakeStudio& studio;
    BakeFiles& files;
};

/// The bake dialog with its page for vertex colours, the colour layers and Export Mesh.
BakeTools addBakeTools(Workbench& workbench);

}  // namespace claylight
