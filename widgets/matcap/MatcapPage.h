#pragma once

#include "render/bake/matcap/Recipe.h"
#include "render/scene/Matcap.h"

#include <QWidget>

#include <array>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QLabel;
class QLineEdit;

namespace claylight {

class BallView;
class LightingEditor;
class MaterialEditor;

/// What the artist chooses on the Matcap page. The lighting is the project's.
struct MatcapChoices {
    BallMaterial material;
    int size = 512;
    Effort effort;
    /// The open scene shades and lights the ball.
    bool inScene = false;
    /// The ball is seen along the viewport's direction, as that changes.
    bool followView = true;
    /// Where the ball is in the scene: see Recipe::probe.
    std::optional<glm::dvec3> probe;
};

/// The Matcap page of the bake dialog.
class MatcapPage : public QWidget {
    Q_OBJECT

public:
    /// `starters` are the names offered as starting points.
    explicit MatcapPage(const QStringList& starters);

    LightingEditor& lights() { return *m_lights; }

    // None of these emits anything.

    void setChoices(const MatcapChoices& choices);
    void setName(const QString& name);
    void setHasScene(bool hasScene);
    /// Where the probe really is, in file coordinates.
    void showProbe(const glm::dvec3& probe);
    /// Null when the bake has failed, which leaves nothing to save.
    void showMatcap(const MatcapPtr& matcap);
    /// Plain text under the ball. Empty brings back the hint.
    void showMessage(const QString& message);

    QString name() const;

Q_SIGNALS:
    void edited(const claylight::MatcapChoices& choices);
    void starterChosen(const QString& name);
    /// The ball was pressed or dragged at this point of the unit disc.
    void pointed(glm::vec2 p);
    void released();
    void saveToLibraryRequested();
    void saveAsRequested();

private:
    QWidget* makeSettings(const QStringList& starters);
    void addSurroundings(QFormLayout* form);
    QLayout* makeProbeRow();
    QLayout* makeSaving();
    void refresh();
    void edit();

    MatcapChoices m_choices;
    glm::dvec3 m_shownProbe{0};
    bool m_hasScene = false;
    BallView* m_ball;
    QLabel* m_message;
    MaterialEditor* m_material;
    LightingEditor* m_lights;
    QCheckBox* m_inScene = nullptr;
    QCheckBox* m_followView = nullptr;
    std::array<QDoubleSpinBox*, 3> m_probe{};
    QComboBox* m_quality = nullptr;
    QComboBox* m_size = nullptr;
    QLineEdit* m_name = nullptr;
    /// Enabled only while the ball is in the scene.
    QWidgetList m_sceneControls;
    /// Enabled only while there is a matcap.
    QWidgetList m_saveButtons;
};

}  // namespace claylight
