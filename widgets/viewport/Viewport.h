#pragma once

#include "render/scene/Highlight.h"
#include "render/scene/Shot.h"

#include <QDeadlineTimer>
#include <QOpenGLWidget>
#include <QTimer>

#include <map>
#include <memory>

namespace claylight {

class PaintInTurn;
class RenderThread;
struct RenderFailure;

/// What shows to the left of the divider, in place of the scene and the look.
struct Comparison {
    Scene scene;
    Look look;
};

/// Shows a scene. It draws only when something has changed, and on a thread of its own.
/// It owns the camera, but handles no input: Navigator, Markers and the tools watch its events.
class Viewport : public QOpenGLWidget {
    Q_OBJECT

public:
    Viewport();
    ~Viewport() override;

    void setScene(const Scene& scene);
    void setLook(const Look& look);
    void setCamera(const Camera& camera);
    void setInspection(const Inspection& inspection);
    void setComparison(std::optional<Comparison> comparison);
    /// As a fraction of the width.
    void setDivider(float position);
    void setMarkers(const QObject* owner, std::vector<BallMarker> markers);
    void setHighlights(const QObject* owner, HighlightsPtr highlights);
    /// Tells the viewport that new colours are being computed, one set after another. It then leaves the processor to
    /// that work: it is slow to refine, and on a software renderer markers move only with the picture.
    void setMoreToCome(bool more);

    /// The shot's size is in device pixels.
    const Shot& shot() const { return m_shot; }
    const Camera& camera() const { return m_shot.camera; }
    const Inspection& inspection() const { return m_shot.inspection; }
    /// The view in the widget's logical pixels, which mouse events use.
    View view() const;

    /// The surface under a position in the widget. On a busy viewport this can take as long as a frame or an upload.
    std::optional<SurfaceHit> pick(const QPointF& position);
    /// Picks without blocking, for input. Between frames `receive` is called at once, and during a frame from the event
    /// loop, if `receiver` still exists. A hit on a mesh that has gone by then is given as a miss.
    void pick(const QPointF& position, QObject* receiver, std::function<void(std::optional<SurfaceHit>)> receive);
    /// The sculpt from the present side, framed in a square: view-space normals, with alpha 1 on the surface and 0
    /// beside it. Empty while there is no sculpt on show. It arrives about a frame later, if `receiver` is still there.
    void drawNormals(int side, QObject* receiver, std::function<void(const Image&)> receive);

    /// What is on show. Unlike grabFramebuffer(), it is safe while a software renderer is drawing.
    QImage grabPicture();

    /// The picture answers the last change, though perhaps not in full detail.
    bool isUpToDate() const;
    /// The picture is finished and nothing is left to do in the background.
    bool isSettled() const;
    /// How many primitives the last picture of a moving camera had.
    size_t primitivesInMotion() const;

Q_SIGNALS:
    /// The camera, the size or the mirror has changed.
    void viewChanged();
    void inspectionChanged();
    /// A new picture will be on the screen after the next paint.
    void pictureChanged();
    /// A mesh or its colours are being made ready, and meanwhile the last picture stays.
    void waitingChanged(bool waiting);
    /// The picture has reached full detail.
    void refined();
    /// Drawing failed, most likely for lack of memory. `lastShown` is the last scene that could be drawn.
    void failed(const QString& message, const claylight::Scene& lastShown);
    /// The graphics driver has been reset, and the picture is being made anew.
    void restarted();

protected:
    void initializeGL() override;
    void resizeEvent(QResizeEvent* event) override;
    void paintGL() override;

private:
    void release();
    void recoverFromReset();
    void failSoon(const QString& message);
    void changed();
    void fitShotToPixels();
    glm::vec2 pixelAt(const QPointF& position) const;
    void fail(const RenderFailure& failure);

    /// Null while there is no context.
    std::unique_ptr<RenderThread> m_gpu;
    /// Null except on a software renderer.
    std::unique_ptr<PaintInTurn> m_paintInTurn;
    Shot m_shot;
    std::optional<Comparison> m_comparison;
    float m_divider = 0.5f;
    bool m_moreToCome = false;
    std::map<const QObject*, std::vector<BallMarker>> m_markers;
    std::map<const QObject*, HighlightsPtr> m_highlights;
    /// Drawing is tried again at each change, but one scene's failure is reported once.
    bool m_failureReported = false;
    /// Counts the driver resets that have come in quick succession, until m_resetsExpiry.
    int m_resets = 0;
    QDeadlineTimer m_resetsExpiry;
};

}  // namespace claylight
