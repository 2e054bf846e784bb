#pragma once

#include "render/export/ExportReport.h"
#include "widgets/export/ExportChoice.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QHBoxLayout;
class QLabel;
class QPushButton;
class QSpinBox;

namespace claylight {

class SliderRow;

/// Asks where the mesh is going and how to write it. The file's name is asked afterwards.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    /// What exec() gives, besides Accepted and Rejected.
    static constexpr int previewWanted = 2;

    ExportDialog(const ExportChoice& last, const ExportSource& source, QWidget* parent);

    ExportChoice choice() const;
    /// The report that the dialog shows for the present choice.
    const ExportReport& report() const { return m_report; }

    /// The answer to lowPolyChosen: the model, or else why it could not be read.
    void setLowPoly(ModelPtr model, const QString& failure = {});
    const ModelPtr& lowPoly() const { return m_low; }
    void setFindings(ExportFindings findings);

Q_SIGNALS:
    void lowPolyChosen(const QString& path);
    /// The artist has changed the choice, or the low-poly mesh has been read.
    void choiceChanged();

private:
    void addTarget();
    void addMesh();
    void addExposure();
    QWidget* makeRareOptions();
    QWidget* makeButtons();
    void take(const ExportChoice& last);
    void followTarget();
    void browseLowPoly();
    void refresh();
    void showRows();
    void showReport();

    std::optional<ExportTarget> target() const;
    ExportRequest request() const { return choice().request(m_source, m_low); }

    ExportSource m_source;
    ExportFindings m_findings;
    ExportReport m_report;
    QString m_lowPath;
    ModelPtr m_low;
    QString m_lowFailure;

    QFormLayout* m_form;
    QFormLayout* m_rareForm = nullptr;
    QComboBox* m_target = nullptr;
    QComboBox* m_format = nullptr;
    QLabel* m_note = nullptr;
    QComboBox* m_mesh = nullptr;
    QSpinBox* m_triangles = nullptr;
    QPushButton* m_browse = nullptr;
    QDoubleSpinBox* m_height = nullptr;
    QCheckBox* m_keep = nullptr;
    QHBoxLayout* m_exposureRow = nullptr;
    SliderRow* m_exposure = nullptr;
    QCheckBox* m_splitLights;
    QCheckBox* m_selectedOnly;
    QCheckBox* m_proof;
    QComboBox* m_colors = nullptr;
    QComboBox* m_material = nullptr;
    QDoubleSpinBox* m_reach = nullptr;
    QCheckBox* m_normals = nullptr;
    QLabel* m_size;
    QLabel* m_warnings;
    QPushButton* m_preview = nullptr;
    QPushButton* m_export = nullptr;
};

}  // namespace claylight
