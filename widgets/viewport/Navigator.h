#pragma once

#include "render/scene/Shot.h"
#include "widgets/viewport/NavigationScheme.h"

#include <QDeadlineTimer>
#include <QObject>
#include <QPointF>

class QMouseEvent;

namespace claylight {

class Viewport;

enum class OrbitStyle {
    /// The sculpt stays upright.
    Turntable,
    Trackball,
};

/// Moves a viewport's camera with the mouse, the touchpad and the pen. Shift, pressed during an orbit, snaps it.
class Navigator : public QObject {
    Q_OBJECT

public:
    using ClickHandler = std::function<void(const QPointF&)>;

    explicit Navigator(Viewport& viewport);

    void setScheme(NavigationScheme scheme) { m_scheme = scheme; }
    NavigationScheme scheme() const { return m_scheme; }

    /// A turntable sets the sculpt upright again.
    void setOrbitStyle(OrbitStyle style);
    OrbitStyle orbitStyle() const { return m_style; }
    /// While there is a handler, clicks go to it and not to the signal.
    void divertClicks(ClickHandler handler) { m_clickHandler = std::move(handler); }

    void frame(Framing framing);
    void lookFrom(const Orbit& orbit);
    void setOrthographic(bool orthographic);

Q_SIGNALS:
    /// The left button went down and up without moving the camera.
    void clicked(QPointF position, Qt::KeyboardModifiers modifiers);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// The point that the last zoom went towards, and the view that it left.
    struct ZoomAnchor {
        glm::vec3 point;
        QPointF position;
        Camera camera;
        QDeadlineTimer expiry;
    };

    void press(const QMouseEvent& event);
    void drag(const QMouseEvent& event);
    void release(const QMouseEvent& event);
    void orbitBy(const QPointF& pixels, Qt::KeyboardModifiers modifiers);
    void panBy(const QPointF& pixels);
    void zoom(float factor, const glm::vec3& towards);
    void zoomAt(float factor, const QPointF& position);
    void zoomToAnchor(float factor, const glm::vec3& point, const QPointF& position);
    void pivotAt(const QPointF& position);

    Viewport& m_viewport;
    NavigationScheme m_scheme = NavigationScheme::Default;
    OrbitStyle m_style = OrbitStyle::Turntable;
    /// Where the drag has led, while the view is snapped.
    std::optional<Orbit> m_unsnapped;
    ClickHandler m_clickHandler;
    CameraMotion m_motion = CameraMotion::None;
    /// The button that began the motion.
    Qt::MouseButton m_button = Qt::NoButton;
    std::optional<QPointF> m_last;
    bool m_dragging = false;
    std::optional<ZoomAnchor> m_anchor;
    /// The zoom factor that builds up while the viewport picks the point under the cursor.
    std::optional<float> m_owedZoom;
};

}  // namespace claylight
