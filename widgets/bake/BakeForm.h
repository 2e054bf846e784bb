#pragma once

#include "render/bake/BakeSettings.h"
#include "render/project/Layers.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QFormLayout;

namespace claylight {

class ColorButton;
class SliderRow;

/// The settings of a vertex bake. It shows only those that the mode uses, and folds the rare ones away.
class BakeForm : public QWidget {
    Q_OBJECT

public:
    BakeForm();

    /// Emits nothing.
    void setSettings(const BakeSettings& settings);

Q_SIGNALS:
    void edited(const claylight::BakeSettings& settings);

private:
    void makeOptions();
    void report();

    BakeSettings m_settings;
    QFormLayout* m_form;
    QFormLayout* m_options = nullptr;
    QComboBox* m_mode;
    QComboBox* m_quality;
    SliderRow* m_bounces;
    QDoubleSpinBox* m_distance;
    QCheckBox* m_ground = nullptr;
    QCheckBox* m_selectedOnly = nullptr;
    QCheckBox* m_lightOnly = nullptr;
    QCheckBox* m_ownAlbedo = nullptr;
    ColorButton* m_albedo = nullptr;
    QComboBox* m_blend = nullptr;
    QComboBox* m_channel = nullptr;
    SliderRow* m_smooth = nullptr;
    QDoubleSpinBox* m_samples = nullptr;
    QDoubleSpinBox* m_longestEdge = nullptr;
    QComboBox* m_method = nullptr;
    QComboBox* m_fit = nullptr;
    QCheckBox* m_clay = nullptr;
};

}  // namespace claylight
