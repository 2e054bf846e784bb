#pragma once

#include "render/bake/Presets.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QLabel;
class QPushButton;

namespace claylight {

class ColorButton;
class LightingEditor;
class SliderRow;

/// How one layer is baked. It shows only the settings of that kind of layer, and folds the rare ones away.
class BakeForm : public QWidget {
    Q_OBJECT

public:
    BakeForm();

    LightingEditor& lights() { return *m_lights; }

    /// Emits nothing. `surface` says in words where a bake of light takes the surface's colour from.
    void setSettings(const BakeSettings& settings, const QString& surface);

Q_SIGNALS:
    /// Emitted many times in a drag.
    void edited(const claylight::BakeSettings& settings);
    void finished();
    void presetChosen(claylight::BakePreset preset);
    void lookRequested();

private:
    QWidget* makeOptions();
    void connectControls();
    void showRows();
    void report();

    BakeSettings m_settings;
    QFormLayout* m_form;
    QFormLayout* m_options = nullptr;
    QComboBox* m_preset;
    LightingEditor* m_lights;
    QComboBox* m_quality;
    SliderRow* m_bounces;
    QDoubleSpinBox* m_distance;
    SliderRow* m_blur;
    QPushButton* m_takeLook;
    QCheckBox* m_ground;
    QCheckBox* m_selectedOnly;
    QLabel* m_note;
    QComboBox* m_surface = nullptr;
    ColorButton* m_albedo = nullptr;
    SliderRow* m_smooth = nullptr;
    QDoubleSpinBox* m_samples = nullptr;
    QDoubleSpinBox* m_longestEdge = nullptr;
    QComboBox* m_method = nullptr;
    QComboBox* m_fit = nullptr;
};

}  // namespace claylight
