#pragma once

#include "render/gl/StepClock.h"
#include "render/gl/passes/ShadingPass.h"
#include "render/gl/view/FramePacer.h"

namespace claylight {

/// Keeps a picture of a changing shot. A change is answered at once: with the finished picture if that fits into a
/// frame, and otherwise with a quick one, as detailed as the frame allows. refine() then works towards every triangle,
/// antialiased, in slices; and in tiles, where so many samples would not fit the budget of memory.
class LiveView {
public:
    /// Bytes for the textures of one view and of the window that shows it, unless the driver reports less to spare.
    static constexpr double usualBudget = 380e6;

    explicit LiveView(GlResources& resources, double budgetBytes = usualBudget);
    Q_DISABLE_COPY_MOVE(LiveView)

    /// How many pictures a second show() should be able to draw; 60 until it is set.
    void setFrameRate(double rate) { m_pacer.setFrameRate(rate); }
    /// Does nothing if this is the shot already shown. A new size gets a quick picture, since more may follow. The
    /// shot's meshes must be drawable. Throws Error.
    void show(const Shot& shot, const GpuMeshes& meshes);
    /// Forgets what has been drawn, for when a mesh has changed behind an equal shot.
    void invalidate();
    /// Works until the deadline. Throws Error.
    void refine(const GpuMeshes& meshes, QDeadlineTimer deadline);
    bool refined() const { return m_refined; }

    /// sRGB with straight alpha. It may be smaller than the shot, and has no texture before the first show().
    const Target& picture() const { return m_picture; }
    /// The picture's depths, and the view that they are in.
    const GlObject& depths() const;
    const View& view() const;
    /// Valid only if the shot needs effects.
    const Effects& effects() const { return m_effects; }
    /// How many primitives can be drawn between two mouse moves.
    size_t budget() const { return m_pacer.primitives(); }
    /// How many primitives were drawn in the last picture that answered a change of geometry.
    size_t quickPrimitives() const { return m_quickPrimitives; }

private:
    enum class Quality { None, Quick, Fine };

    /// What has been drawn for the present geometry.
    struct Drawn {
        bool quick = false;
        /// The quick picture has every primitive, at the shot's size.
        bool quickInFull = false;
        /// All of the view is in m_fine.
        bool fine = false;
        bool depthsOfTiles = false;
        Quality effects = Quality::None;
    };

    TimedSteps timed(PassKind pass, const Workload& work);
    void forgetFineWork();
    bool chooseFinished(const GpuMeshes& meshes);
    void drawQuickly(const GpuMeshes& meshes);
    double mostFineSamples();
    std::vector<Tile> fineTiles(const GpuMeshes& meshes);
    Workload fineGeometry(size_t tiles, size_t primitives) const;
    void queueFineWork(const GpuMeshes& meshes);
    void runFineWork(const GpuMeshes& meshes, QDeadlineTimer deadline);

    GlResources& m_resources;
    bool m_software = isSoftwareRenderer();
    FramePacer m_pacer{m_software ? RendererKind::Software : RendererKind::Card};
    StepClock m_clock;
    std::optional<Shot> m_shot;
    /// The size of the last shot, which invalidate() does not forget.
    std::optional<glm::ivec2> m_size;
    Drawn m_drawn;
    GBuffer m_quick;
    /// All of the view, or one tile after another.
    GBuffer m_fine;
    /// Depths gathered from the tiles.
    Target m_depths;
    Effects m_effects;
    Target m_picture;
    /// Where the finished picture is made while m_picture has another size.
    Target m_nextPicture;
    /// The fine geometry pass of a view that needs no tiles. A new look does not interrupt it.
    TimedSteps m_wholeGeometry;
    std::deque<TimedSteps> m_fineWork;
    bool m_refined = false;
    size_t m_quickPrimitives = 0;
    int m_largestSide = largestTextureSide();
    /// The memory budget, which halves whenever the card runs out.
    double m_mostBytes;
    /// Asking the driver can hold up a frame, so its answer is kept for a while.
    double m_spareBytes = 0;
    QDeadlineTimer m_spareExpiry;
};

}  // namespace claylight
