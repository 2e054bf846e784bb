#pragma once

#include "render/project/Stack.h"
#include "widgets/bake/ExportDialog.h"

#include <map>

namespace claylight {

class Workbench;

/// Exports the mesh, and remembers which bakes have gone out whole.
class BakeFiles : public QObject {
    Q_OBJECT

public:
    explicit BakeFiles(Workbench& workbench);

    void exportMesh();
    /// With its present mix and shape.
    bool isExported(const ColorLayer& layer) const;

private:
    Workbench& m_workbench;
    ExportChoice m_lastChoice;
    /// Where the last file of this project went.
    QString m_folder;
    std::map<LayerId, LayerState> m_exported;
};

}  // namespace claylight
