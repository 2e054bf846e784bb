#pragma once

#include "render/io/ExportScene.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLabel;

namespace claylight {

class SliderRow;

struct ExportChoice {
    QString suffix = "ply";
    ExportOptions options;
    /// Also one file for each light channel.
    bool channels = false;
};

/// What there is to export.
struct ExportFacts {
    float brightest = 0;
    bool hasChannels = false;
    bool hasSelection = false;
    bool holdsData = false;
};

/// Asks how to write the mesh. Where is asked afterwards.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(const ExportChoice& last, const ExportFacts& facts, QWidget* parent);

    ExportChoice choice() const;

private:
    void addExposure();
    void showNotes();

    ExportFacts m_facts;
    QFormLayout* m_form;
    QComboBox* m_format;
    QLabel* m_formatNote;
    QComboBox* m_colors;
    SliderRow* m_exposure;
    QLabel* m_clipNote;
    QCheckBox* m_channels;
    QCheckBox* m_selectedOnly;
};

}  // namespace claylight
