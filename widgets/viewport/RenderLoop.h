#pragma once

#include "widgets/viewport/FrameQueue.h"
#include "widgets/viewport/ViewportGpu.h"

#include <QTimer>

namespace claylight {

/// All that the viewport shows.
struct FrameRequest {
    /// The second shot, if there is one, shows to the left of the divider.
    std::vector<Shot> shots;
    float divider = 0.5f;
    std::vector<BallMarker> markers;
    std::vector<HighlightsPtr> highlights;
    double frameRate = 60;
    /// See Viewport::setMoreToCome.
    bool moreToCome = false;
};

struct RenderReport {
    /// How many requests have been answered so far.
    size_t answered = 0;
    /// How many pictures have been put in the queue so far.
    size_t pictures = 0;
    /// The last request could not be drawn yet, since a mesh or its colours are on their way.
    bool waiting = false;
    /// The last picture is finished, and nothing is left to do in the background.
    bool settled = false;
    size_t primitivesInMotion = 0;

    bool operator==(const RenderReport&) const = default;
};

struct RenderFailure {
    QString message;
    Scene wanted;
    /// The last scene that could be drawn.
    Scene lastShown;
};

/// The viewport's render thread, seen from within: it answers each request with a picture, and uploads and refines in
/// slices between them. It is made, used and destroyed on that thread, with the context current. Nothing throws.
class RenderLoop : public QObject {
    Q_OBJECT

public:
    RenderLoop();

    void answer(FrameRequest request);
    std::optional<SurfaceHit> pick(const Shot& shot, const glm::vec2& pixel);
    Image normals(const Shot& shot);

    FrameQueue& frames() { return m_frames; }

Q_SIGNALS:
    void reported(const claylight::RenderReport& report);
    /// The picture of this shot has reached full detail.
    void refined(const claylight::Shot& shot);
    void failed(const claylight::RenderFailure& failure);
    /// The driver has been reset. Requests are still answered, but nothing more is drawn.
    void lost();

private:
    void guarded(const std::function<void()>& work);
    void fail(const QString& message);
    /// Draws the request and presents it. False if a mesh has yet to arrive.
    bool draw();
    void present();
    void work();

    ViewportGpu m_gpu;
    FrameQueue m_frames;
    FrameRequest m_request;
    /// The request's shots have yet to be drawn.
    bool m_stale = true;
    /// The last attempt to draw failed, so no picture is on its way.
    bool m_failed = false;
    bool m_lost = false;
    bool m_software = isSoftwareRenderer();
    /// Restarts at each change of size. Another change before it expires means that the window's edge is being dragged.
    QDeadlineTimer m_lastResize;
    QDeadlineTimer m_resizing;
    QTimer m_workTimer;
    /// Polls for a driver reset, which also freezes the window around a viewport that has nothing to draw.
    QTimer m_resetTimer;
    RenderReport m_state;
    RenderReport m_reported;
};

}  // namespace claylight
