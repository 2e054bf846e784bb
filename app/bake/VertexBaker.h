#pragma once

#include "app/Jobs.h"
#include "render/bake/Presets.h"
#include "render/scene/Look.h"

namespace claylight {

class BakeStudio;
class ColorLayers;
class VertexPage;
class Workbench;
struct BakeRequest;

/// Runs vertex bakes for the dialog's first page, and says beforehand what would spoil one.
class VertexBaker : public QObject {
    Q_OBJECT

public:
    VertexBaker(Workbench& workbench, BakeStudio& studio, VertexPage& page, ColorLayers& layers);

    const BakeSettings& settings() const { return m_settings; }
    void setSettings(const BakeSettings& settings);
    bool isBaking() const { return m_bake.running(); }

private:
    /// What takes a pass over the meshes to find out.
    struct Findings {
        float suggestedEdge = 0;
        QStringList insideOut;
    };

    void addActions();
    void inspect();
    void showAdvice();
    void usePreset(BakePreset preset);
    BakeRequest request() const;
    bool confirmSlowRaster();
    void start();
    void showPreview(const Scene& rough, Show show);
    void stop();

    Workbench& m_workbench;
    BakeStudio& m_studio;
    VertexPage& m_page;
    ColorLayers& m_layers;
    BakeSettings m_settings;
    Findings m_findings;
    std::vector<std::weak_ptr<const Model>> m_inspected;
    /// While a preview has changed it.
    std::optional<Show> m_showBefore;
    Job m_inspection;
    Job m_bake;
};

}  // namespace claylight
