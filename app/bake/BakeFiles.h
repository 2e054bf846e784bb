#pragma once

#include "app/Jobs.h"
#include "widgets/bake/ExportDialog.h"

namespace claylight {

class BakeStudio;
class ColorLayers;
class VertexBaker;
class Workbench;

/// Exports the mesh and saves setups, and asks before a bake that was never exported is lost.
class BakeFiles : public QObject {
    Q_OBJECT

public:
    BakeFiles(Workbench& workbench, const BakeStudio& studio, const VertexBaker& baker, const ColorLayers& layers);

    void exportMesh();

private:
    QString askPath(const QString& title, const QString& ending, const QString& filter);
    bool confirmReplacing(const QStringList& paths);
    void saveSetupAs();
    bool confirmLosingBakes();

    Workbench& m_workbench;
    const BakeStudio& m_studio;
    const VertexBaker& m_baker;
    const ColorLayers& m_layers;
    ExportChoice m_lastChoice;
    /// Where the last file of this scene went.
    QString m_folder;
    int m_exportsRunning = 0;
};

}  // namespace claylight
