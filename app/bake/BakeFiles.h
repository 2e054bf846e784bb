#pragma once

#include "app/Jobs.h"
#include "app/bake/ExportQuestion.h"
#include "render/io/FileStamp.h"
#include "widgets/bake/ExportDialog.h"

#include <map>

class QAction;

namespace claylight {

class ExportReview;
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
    /// The last export of this project that succeeded.
    struct Written {
        ExportAnswer answer;
        QString path;
        /// Of it, and of the files for its lights.
        std::map<QString, FileStamp> stamps;
        Parcel parcel;
    };

    void forgetProject();
    void exportAgain();
    void preview(const ExportSource& source, const ExportAnswer& answer);
    void write(const ExportSource& source, const ExportAnswer& answer, const QString& path, const QStringList& trusted);
    void finish(const ExportSource& source, Written written);
    void showProof();

    Workbench& m_workbench;
    ExportReview* m_review;
    QAction* m_proofAction = nullptr;
    ExportChoice m_lastChoice;
    std::optional<Written> m_written;
    /// Counts the projects that have been opened, since a write may outlast its own.
    int m_project = 0;
    std::map<LayerId, LayerState> m_exported;
    Job m_showing;
};

}  // namespace claylight
