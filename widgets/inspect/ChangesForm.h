#pragma once

#include "render/project/Changes.h"

#include <QWidget>

class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QLabel;

namespace claylight {

struct Difference;
class DistanceLegend;

/// Chooses what a sculpt is compared with, and shows the result. It takes values and reports what the artist asks for.
class ChangesForm : public QWidget {
    Q_OBJECT

public:
    ChangesForm();

    /// `difference` may be null, and `note` empty.
    void present(const ChangeSettings& settings, const Difference* difference, const QString& note);

Q_SIGNALS:
    void edited(const claylight::ChangeSettings& settings);
    void fileWanted();

private:
    void report();

    ChangeSettings m_settings;
    QFormLayout* m_form;
    QComboBox* m_baseline;
    QComboBox* m_view;
    QDoubleSpinBox* m_range;
    DistanceLegend* m_legend;
    QLabel* m_figures;
    QLabel* m_note;
};

}  // namespace claylight
