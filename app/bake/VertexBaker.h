#pragma once

#include "app/Document.h"
#include "render/bake/BakeFault.h"
#include "render/bake/Presets.h"
#include "render/gl/RasterGather.h"
#include "render/project/Advice.h"
#include "render/project/Layers.h"

namespace claylight {

class BakeStudio;
class LiveLight;
class VertexPage;
class Workbench;

/// Runs vertex bakes for the dialog's first page, and says beforehand what would spoil one.
class VertexBaker : public QObject {
    Q_OBJECT

public:
    VertexBaker(Workbench& workbench, BakeStudio& studio, VertexPage& page);

    /// The project's. Changing them is no undo step.
    const BakeSettings& settings() const;
    void setSettings(const BakeSettings& settings);
    bool isBaking() const { return m_bake.running(); }
    /// Each with its own settings, as one undo step. `then` follows if it succeeds.
    void bakeAgain(const std::vector<LayerId>& layers, const std::function<void()>& then = {});

private:
    struct Baked {
        ColorLayer layer;
        MixedColors colors;
        std::optional<BakeFault> fault;
        RelighterPtr relighter;
    };

    void addActions();
    void inspect();
    void showSettings();
    void timeRaster();
    void showAdvice();
    void usePreset(BakePreset preset);
    bool confirmSlowRaster();
    bool confirmStopping();
    void start(EarlierLayers earlier = EarlierLayers::Kept);
    void finish(Baked baked, EarlierLayers earlier);
    void showFault();
    void cureFault();
    void showPreview(const Scene& rough, Show show);
    void layPreview();
    void stop();

    Workbench& m_workbench;
    BakeStudio& m_studio;
    VertexPage& m_page;
    LiveLight* m_live = nullptr;
    /// What the page has been told.
    std::optional<BakeSettings> m_shown;
    MeshFindings m_findings;
    std::vector<std::weak_ptr<const Model>> m_inspected;
    /// How colours were shown when the bake began. If the artist has changed that since, the bake does not.
    Show m_showAtStart = Show::Both;
    Preview m_preview;
    /// Of the last bake, for as long as its layer is as it was then.
    std::optional<BakeFault> m_fault;
    LayerState m_faulty;
    /// About the last sky that was recovered.
    std::pair<Sky, QString> m_skyWarning;
    Job m_inspection;
    /// Measured when the method is first chosen. A bake that is asked for meanwhile waits for it.
    std::optional<RasterSpeed> m_rasterSpeed;
    std::optional<EarlierLayers> m_startOnceTimed;
    Job m_timing;
    Job m_bake;
};

}  // namespace claylight
