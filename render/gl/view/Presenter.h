#pragma once

#include "render/gl/view/LiveView.h"
#include "render/scene/Highlight.h"

namespace claylight {

/// Puts a LiveView's picture on the screen, with the markers and highlights that go over it. All of it is drawn into
/// the bound framebuffer, which needs a depth buffer if there are any, and costs the same for any mesh.
class Presenter {
public:
    explicit Presenter(GlResources& resources);

    void setMarkers(std::vector<BallMarker> markers);
    void setHighlights(const std::vector<HighlightsPtr>& sets);
    bool hasOverlays() const { return !m_markers.empty() || !m_highlights.empty(); }

    /// Draws only from the fraction `left` of the width onwards.
    void drawPicture(const LiveView& live, const Shot& shot, float left = 0);
    void drawOverlays(const Shot& shot);

private:
    struct GpuHighlight {
        const Highlight* highlight;
        GlObject points;
    };

    View overlayView(const Shot& shot) const;
    void drawHighlights(const View& view, float pixelRatio);

    GlResources& m_resources;
    std::vector<BallMarker> m_markers;
    std::vector<HighlightsPtr> m_highlightSets;
    std::vector<GpuHighlight> m_highlights;
};

}  // namespace claylight
