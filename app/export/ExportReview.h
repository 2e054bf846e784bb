#pragma once

#include "render/export/Proof.h"

#include <QObject>

class QAction;
class QLabel;

namespace claylight {

class Divider;
class Workbench;

/// Shows an export left of a divider, and the document right of it, with a card that says what was found.
class ExportReview : public QObject {
    Q_OBJECT

public:
    explicit ExportReview(Workbench& workbench);

    /// Shows an export before it is written, until the document's meshes or colours change.
    void showPreview(const PreparedExport& prepared);
    /// `path` is where the export has been written.
    void showProof(const PreparedExport& prepared, const Proof& proof, const QString& path);
    void close();

Q_SIGNALS:
    void dialogRequested();

private:
    void present(const PreparedExport& prepared, const Proof& shown, const QString& name, const QString& summary);
    void apply();

    Workbench& m_workbench;
    QAction* m_shown;
    Divider* m_divider;
    QLabel* m_summary;
    QLabel* m_warnings;
    Proof m_left;
    /// For a preview, the document's scene at the time that the preview was made.
    std::optional<Scene> m_madeFrom;
};

}  // namespace claylight
