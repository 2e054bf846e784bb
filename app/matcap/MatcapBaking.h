#pragma once

#include "app/matcap/LiveMatcap.h"
#include "app/matcap/MatcapSaving.h"
#include "render/light/SkyImage.h"
#include "widgets/matcap/MatcapPage.h"
#include "widgets/viewport/Markers.h"

namespace claylight {

class MatcapChooser;
class BakeDialog;
class LightingTool;

/// Runs the Matcap page: turns its choices, the project's lighting and the view into a live matcap, and saves that.
class MatcapBaking : public QObject {
    Q_OBJECT

public:
    /// Gives the dialog its Matcap page. Nothing is baked or previewed while that page is not on show.
    MatcapBaking(Workbench& workbench, MatcapChooser& matcaps, BakeDialog& dialog);

    /// Takes over the recipe of a built-in or of a baked file, once it has been read.
    void open(const QString& source);

private:
    void connectPage();
    void followDialog();
    void startScene();
    void choose(const MatcapChoices& choices);
    void adopt(const QString& source, const Recipe& stored);
    void followScene();
    void placeHighlight(const glm::vec2& p);
    void showResult(const MatcapPtr& matcap, const QString& message);
    void takeMaterial();
    void showOnSculpt();
    void showProbe();
    void update();

    const Lighting& lighting() const;
    void editLighting(const Lighting& lighting);
    bool inScene() const { return m_choices.inScene && !m_scene.empty(); }
    glm::dvec3 probe() const { return m_choices.probe.value_or(m_usualProbe); }
    const std::shared_ptr<MatcapBaker>& baker() const { return inScene() ? m_sceneBaker : m_skyBaker; }
    OtherLight otherLight() const;
    Recipe recipe() const;
    MatcapWriter writer() const;

    Workbench& m_workbench;
    MatcapChooser& m_matcaps;
    BakeDialog& m_dialog;
    /// The bake dialog owns the page.
    MatcapPage& m_page;
    LightingTool* m_lights;
    /// The material in these choices follows the project's.
    MatcapChoices m_choices;
    Orbit m_orbit;
    /// The lighting that the live matcap was last told of.
    Lighting m_lighting;
    /// The document's scene, less what does not bear on light.
    Scene m_scene;
    /// Where the probe is until the artist moves it.
    glm::dvec3 m_usualProbe{0};
    /// The file whose recipe is being edited, if any.
    QString m_file;
    /// Shown until the next edit.
    QString m_notice;
    bool m_active = false;
    MatcapPtr m_matcap;
    /// The document's matcap at the time that the baked matcap was last previewed over it.
    MatcapPtr m_covered;
    std::shared_ptr<MatcapBaker> m_skyBaker = std::make_shared<MatcapBaker>();
    std::shared_ptr<MatcapBaker> m_sceneBaker;
    LiveMatcap m_live;
    Markers m_markers;
    Job m_opening;
};

}  // namespace claylight
