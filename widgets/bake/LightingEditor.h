#pragma once

#include "render/project/LayerPlan.h"
#include "render/scene/Parts.h"

#include <QWidget>

#include <array>
#include <optional>

class QDoubleSpinBox;
class QFormLayout;
class QMenu;
class QToolButton;
class QVBoxLayout;

namespace claylight {

class LightRow;
class SkyEditor;
class SliderRow;

/// The lights of a layer, or of the matcap that is being made.
struct LightRig {
    Lighting lighting;
    /// Unset where there is no bake to mix, so that no light has a switch.
    std::optional<LightLevels> levels{};
    /// The labels of the bake's light groups that come from glowing surfaces.
    QStringList emitters{};

    bool operator==(const LightRig&) const = default;
};

/// A row for the sky, each light and each thing that glows, and under them the other settings of the chosen one.
class LightingEditor : public QWidget {
    Q_OBJECT

public:
    LightingEditor();

    /// Emits nothing. `automaticSky` is what an Automatic sky comes to here.
    void setState(const LightRig& rig, const Scene& scene, SkyKind automaticSky);
    SkyEditor& sky() { return *m_sky; }

    /// An index into the lights, or -1.
    int chosenLight() const;
    void chooseLight(int index);

Q_SIGNALS:
    /// edited() and glowEdited() are emitted many times in a drag.
    void edited(const claylight::LightRig& rig);
    void finished();
    void glowEdited(claylight::PartIndex part, glm::vec3 emission);
    void glowFinished();
    void lightRequested(claylight::LightKind kind);
    void choiceChanged();
    void appeared();

protected:
    void showEvent(QShowEvent* event) override;

private:
    /// A Glow is a part that the artist has made glow, and an Emitter glows by its material.
    enum class Kind { Sky, Sun, Sphere, Glow, Emitter };
    struct Entry {
        Kind kind;
        QString label;
        size_t light = 0;
        PartIndex part{};

        bool operator==(const Entry&) const = default;
    };

    QWidget* makeButtons();
    QWidget* makePositionRow();
    std::vector<Entry> entries() const;
    void makeRows();
    void showRows();
    void showChosen();
    GroupMix levelOf(const Entry& entry) const;
    glm::vec3 powerOf(const Entry& entry) const;
    void setPower(const Entry& entry, const glm::vec3& power);
    void choose(size_t row);
    void fillAddMenu();
    void applyDetails();
    void removeChosen();

    LightRig m_rig;
    Scene m_scene;
    bool m_hasSky = true;
    std::vector<Entry> m_entries;
    std::vector<LightRow*> m_rows;
    size_t m_chosen = 0;

    QFormLayout* m_form;
    QVBoxLayout* m_list;
    SkyEditor* m_sky;
    QMenu* m_addMenu;
    QToolButton* m_remove;
    SliderRow* m_spread;
    QDoubleSpinBox* m_radius;
    std::array<QDoubleSpinBox*, 3> m_position{};
    QWidget* m_positionRow;
};

}  // namespace claylight
