#pragma once

#include "app/Jobs.h"
#include "app/export/ExportQuestion.h"
#include "render/export/PreparedExport.h"
#include "render/system/FileStamp.h"

class QAction;

namespace claylight {

class ExportReview;
class LayerBaker;
class Workbench;

/// Exports the mesh with its visible layers, and remembers what has gone out.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(Workbench& workbench, LayerBaker& baker, const LoadOptions& loadOptions);

    void exportMesh();
    /// If the file with this stamp is an export of the open project, the layers that it holds.
    std::vector<LayerId> layersIn(const FileStamp& stamp) const;

private:
    enum class Exporting { Anew, Again };

    /// The last export of this project that succeeded.
    struct Written {
        ExportAnswer answer;
        QString path;
        /// The stamps of the file at `path`, and of the files for its light groups.
        FileStamps stamps;
        PreparedExport prepared;
    };

    void forgetProject();
    void exportAgain();
    /// Starts an export. Stale layers are baked again first, unless the artist chooses otherwise.
    void begin(Exporting exporting);
    void mix(Exporting exporting, OutdatedLayers outdated);
    void ask(const ExportSource& source);
    void repeat(const ExportSource& source);
    void preview(const ExportSource& source, const ExportAnswer& answer);
    void write(const ExportSource& source, const ExportAnswer& answer, const QString& path, const QStringList& trusted);
    void finish(const ExportSource& source, Written written);
    void showProof();

    Workbench& m_workbench;
    LayerBaker& m_baker;
    const LoadOptions& m_loadOptions;
    ExportReview* m_review;
    QAction* m_proofAction = nullptr;
    ExportChoice m_lastChoice;
    std::optional<Written> m_written;
    /// Counts the projects that have been opened, since a write may finish after its project has been closed.
    int m_project = 0;
    std::vector<std::pair<FileStamp, std::vector<LayerId>>> m_exported;
    Job m_mixing;
    Job m_showing;
};

}  // namespace claylight
