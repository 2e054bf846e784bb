#pragma once

#include "render/light/Lighting.h"
#include "render/scene/Parts.h"

#include <QWidget>

#include <array>

class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QMenu;
class QToolButton;

namespace claylight {

class ColorButton;
class SkyEditor;
class SliderRow;

/// The sky, and one list of suns, sphere lights and glowing parts with the controls of the chosen one.
class LightingEditor : public QWidget {
    Q_OBJECT

public:
    LightingEditor();

    /// Emits nothing. An entry that is new in the list becomes the chosen one.
    void setState(const Lighting& lighting, const Scene& scene);
    SkyEditor& sky() { return *m_sky; }
    /// An index into the lights, or -1.
    int chosenLight() const;
    void chooseLight(int index);

Q_SIGNALS:
    /// edited() and emissionEdited() are emitted many times in a drag.
    void edited(const claylight::Lighting& lighting);
    void emissionEdited(claylight::PartIndex part, glm::vec3 emission);
    void finished();
    void lightRequested(claylight::LightKind kind);
    void choiceChanged();

private:
    QWidget* makeListRow();
    QWidget* makePlaceRow();
    void connectControls();
    void fillAddMenu();
    void showChosen();
    SliderRow* strengthRow() const;
    void applyControls();
    void removeChosen();

    Lighting m_lighting;
    Scene m_scene;
    std::vector<PartIndex> m_emitters;
    QFormLayout* m_form;
    SkyEditor* m_sky;
    QComboBox* m_list;
    QMenu* m_addMenu;
    QToolButton* m_remove;
    ColorButton* m_color;
    /// A sun's strength is the light on a surface that faces it and the others' is a radiance, so the ranges differ.
    SliderRow* m_sunStrength;
    SliderRow* m_sphereStrength;
    SliderRow* m_glowStrength;
    SliderRow* m_spread;
    QDoubleSpinBox* m_radius;
    std::array<QDoubleSpinBox*, 3> m_place{};
    QWidget* m_placeRow;
};

}  // namespace claylight
