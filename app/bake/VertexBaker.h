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

    /// The project's bake settings. Changing them makes no undo step.
    const BakeSettings& settings() const;
    void setSettings(const BakeSettings& settings);
    bool isBaking() const { return m_bake.running(); }
    /// Bakes each layer again with its own settings, as one undo step. `then` is called on success.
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
    /// The settings that the page shows.
    std::optional<BakeSettings> m_shown;
    MeshFindings m_findings;
    std::vector<std::weak_ptr<const Model>> m_inspected;
    /// How colours were shown when the bake began. If the artist changes that meanwhile, the bake leaves it alone.
    Show m_showAtStart = Show::Both;
    Preview m_preview;
    /// The last bake's fault, kept for as long as its layer is unchanged.
    std::optional<BakeFault> m_fault;
    LayerState m_faulty;
    /// The last sky that was recovered from a matcap, and the warning about it.
    std::pair<Sky, QString> m_skyWarning;
    Job m_inspection;
    /// Measured when the raster method is first chosen. A bake that is asked for meanwhile waits for the result.
    std::optional<RasterSpeed> m_rasterSpeed;
    std::optional<EarlierLayers> m_startOnceTimed;
    Job m_timing;
    Job m_bake;
};

}  // namespace claylight
