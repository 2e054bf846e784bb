#pragma once

#include "render/gl/view/Presenter.h"
#include "widgets/viewport/FrameQueue.h"
#include "widgets/viewport/MeshPreparer.h"

namespace claylight {

/// All that the viewport keeps in its GL context, and the order in which the work on it is done. The context must be
/// current for every call. Anything may throw; call recover() then.
class ViewportGpu : public QObject {
    Q_OBJECT

public:
    struct Outcome {
        /// show() has something new to draw.
        bool redraw = false;
        /// The picture has just been finished.
        bool refined = false;
        bool more = false;
    };

    ViewportGpu();

    /// Call before show(). Starts preparing the meshes that the shots need, and uploads for one time slice.
    void request(const std::vector<Shot>& shots);
    /// Draws the shot, and the one compared with it if there are two. False if a mesh has yet to arrive: the last
    /// picture then stays.
    bool show(const std::vector<Shot>& shots);
    /// How many times a second show() should be able to draw.
    void setFrameRate(double rate) { m_frameRate = rate; }
    /// One slice of uploading or refining.
    Outcome work();
    /// Puts the last picture that show() drew in the queue. False if it has drawn none.
    bool present(FrameQueue& frames, float divider, std::vector<BallMarker> markers,
                 const std::vector<HighlightsPtr>& highlights);
    /// Lets go of whatever is unfinished, and returns the last scene that was drawn.
    Scene recover();

    std::optional<SurfaceHit> pick(const Shot& shot, const glm::vec2& pixel);
    Image normals(const Shot& shot);
    bool isSettled() const;
    size_t primitivesInMotion() const { return m_views.front()->quickPrimitives(); }

Q_SIGNALS:
    void workArrived();
    void failed(const QString& message);

private:
    void keepOnly(const std::vector<Shot>& shots);
    bool isDrawable(const Scene& scene) const;
    GpuMesh* unfinishedMesh(bool (GpuMesh::*finished)() const) const;
    LiveView* unrefinedView() const;

    GlResources m_resources;
    GpuMeshes m_meshes;
    std::vector<std::unique_ptr<LiveView>> m_views;
    Presenter m_presenter{m_resources};
    MeshPreparer m_preparer;
    std::vector<Shot> m_shown;
    double m_frameRate = 60;
    bool m_waiting = false;
    /// The picture has changed since it was last reported as refined.
    bool m_announce = false;
};

}  // namespace claylight
