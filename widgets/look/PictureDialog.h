#pragma once

#include "render/scene/Shot.h"

#include <QDialog>

class QCheckBox;
class QSpinBox;

namespace claylight {

/// Asks for the size and the background of a picture of the view, of a sheet, or of a turntable's frames. Deletes
/// itself.
class PictureDialog : public QDialog {
    Q_OBJECT

public:
    enum class Kind { Still, Turntable, Sheet };

    PictureDialog(Shot view, Kind kind, QWidget* parent);

    /// Adds a row above the buttons.
    void addRow(const QString& label, QWidget* control);

Q_SIGNALS:
    void saveRequested(const claylight::Shot& shot, int frames);
    void copyRequested(const claylight::Shot& shot);

private:
    QLayout* makeSizeRow(Kind kind);
    Shot chosenShot() const;

    Shot m_view;
    QSpinBox* m_width;
    QSpinBox* m_height;
    QSpinBox* m_frames;
    QCheckBox* m_transparent;
};

}  // namespace claylight
