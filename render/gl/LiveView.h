#pragma once

#include "render/gl/ShadingPass.h"

namespace claylight {

/// Keeps a picture of a changing shot. A change is answered at once with a quick picture, as detailed as the measured
/// speed allows; refine() then works towards every triangle, antialiased, in slices. A renderer that is fast enough
/// draws the finished picture straight away.
class LiveView {
public:
    /// On a software renderer `giveWay` is called before each step, and may wait while another context draws.
    explicit LiveView(GlResources& resources, std::function<void()> giveWay = {});
    Q_DISABLE_COPY_MOVE(LiveView)

    /// Does nothing if this is the shot already shown. Its meshes must be drawable. Throws Error.
    void show(const Shot& shot, const GpuMeshes& meshes);
    /// Forgets what has been drawn, for when a mesh has changed behind an equal shot.
    void invalidate();
    /// Works until the deadline. Throws Error.
    void refine(const GpuMeshes& meshes, QDeadlineTimer deadline);
    bool refined() const { return m_refined; }

    /// sRGB with straight alpha. It may be smaller than the shot, and has no texture before the first show().
    const Target& picture() const { return m_refined ? m_fine.picture : m_quick.picture; }
    /// The one behind the picture.
    const GBuffer& buffer() const { return m_fine.hasGeometry ? m_fine.buffer : m_quick.buffer; }
    /// How many primitives can be drawn between two mouse moves.
    size_t budget() const { return m_budget; }
    /// How many the last quick picture had.
    size_t quickPrimitives() const { return m_quickPrimitives; }

private:
    struct Stage {
        GBuffer buffer;
        Effects effects;
        Target picture;
        bool hasGeometry = false;
        bool hasEffects = false;
    };

    void drawQuickGeometry(const GpuMeshes& meshes, glm::ivec2 size);
    void shadeQuickly(glm::ivec2 size);
    void queueFineWork(const GpuMeshes& meshes);
    bool isSlow() const;
    size_t samplesPerSlice() const;
    double timeSteps(Steps& steps, QDeadlineTimer deadline) const;
    double timeQuickSteps(Steps& steps) const;
    int fineAntialias() const;

    GlResources& m_resources;
    std::function<void()> m_giveWay;
    bool m_software = isSoftwareRenderer();
    std::optional<Shot> m_shot;
    Stage m_quick;
    Stage m_fine;
    Steps m_fineGeometry;
    Steps m_fineShading;
    bool m_refined = false;

    size_t m_budget = 150'000;
    size_t m_quickPrimitives = 0;
    double m_millisecondsPerPixel = 1e-5;
    /// Spent so far on the fine picture of this geometry, and in all on the last one.
    double m_fineMilliseconds = 0;
    double m_lastFineMilliseconds = infinity;
};

}  // namespace claylight
