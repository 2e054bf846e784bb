#pragma once

#include "render/gl/FramePacer.h"
#include "render/gl/ShadingPass.h"
#include "render/gl/StepClock.h"

namespace claylight {

/// Keeps a picture of a changing shot. A change is answered at once: with the finished picture if that fits into a
/// frame, and otherwise with a quick one, as detailed as the frame allows. refine() then works towards every triangle,
/// antialiased, in slices.
class LiveView {
public:
    /// See StepClock for `giveWay`.
    explicit LiveView(GlResources& resources, std::function<void()> giveWay = {});
    Q_DISABLE_COPY_MOVE(LiveView)

    /// How many pictures a second show() should be able to draw; 60 until it is set.
    void setFrameRate(double rate) { m_pacer.setFrameRate(rate); }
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
    /// The same, if the shot needs them.
    const Effects& effects() const { return m_fine.hasEffects ? m_fine.effects : m_quick.effects; }
    /// How many primitives can be drawn between two mouse moves.
    size_t budget() const { return m_pacer.primitives(); }
    /// How many the last picture had that answered a change of geometry.
    size_t quickPrimitives() const { return m_quickPrimitives; }

private:
    struct Stage {
        GBuffer buffer;
        Effects effects;
        Target picture;
        bool hasGeometry = false;
        bool hasEffects = false;
    };

    TimedSteps timed(PassKind pass, const Workload& work);
    bool chooseFinished(const GpuMeshes& meshes);
    void drawQuickly(const GpuMeshes& meshes);
    glm::ivec2 fineSize() const;
    void queueFineWork(const GpuMeshes& meshes);
    void runFineWork(const GpuMeshes& meshes, QDeadlineTimer deadline);

    GlResources& m_resources;
    bool m_software = isSoftwareRenderer();
    FramePacer m_pacer{m_software ? RendererKind::Software : RendererKind::Card};
    StepClock m_clock;
    std::optional<Shot> m_shot;
    Stage m_quick;
    Stage m_fine;
    TimedSteps m_fineGeometry;
    TimedSteps m_fineEffects;
    TimedSteps m_fineShading;
    bool m_refined = false;
    size_t m_quickPrimitives = 0;
    int m_largestSide = largestTextureSide();
    /// Four for each pixel of a 5K screen, unless the card has turned out to lack the memory.
    double m_mostSamples = 60e6;
};

}  // namespace claylight
