#pragma once

#include "render/scene/Shot.h"

#include <QObject>
#include <QPointF>
#include <QPointer>

namespace claylight {

class Viewport;

/// A set of balls in a viewport, such as lights or a probe, that the left button drags across the screen.
/// They show for as long as this lives.
class Markers : public QObject {
    Q_OBJECT

public:
    explicit Markers(Viewport& viewport, QObject* parent = nullptr);
    ~Markers() override;

    /// An empty list hides them.
    void set(std::vector<BallMarker> markers);

Q_SIGNALS:
    void pressed(int index);
    /// Asks for a move, in world space; answer with set().
    void dragged(int index, glm::vec3 center);
    void released();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Grip {
        int index = 0;
        float depth = 1;
        /// From the cursor to the centre, in pixels.
        glm::vec2 offset{0};
    };

    std::optional<Grip> gripAt(const glm::vec2& pixel) const;

    QPointer<Viewport> m_viewport;
    std::vector<BallMarker> m_markers;
    std::optional<Grip> m_grip;
    /// Where the button was pressed, until the press has become a drag.
    std::optional<QPointF> m_pressedAt;
};

}  // namespace claylight
