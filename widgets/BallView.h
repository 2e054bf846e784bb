#pragma once

#include "render/scene/Look.h"

#include <QWidget>

namespace claylight {

/// One ball, seen orthographically: a preview of a look with a soft contact shadow, or a sky wrapped on it.
/// It uses no OpenGL, which would make its window wait for the screen as the main one does, and halve the frame rate.
class BallView : public QWidget {
    Q_OBJECT

public:
    BallView();

    void showLook(const Look& look);
    /// An equirectangular image of at most about 1024 pixels across, without rotation or exposure applied.
    /// Dragging then turns it. Null shows a ball of the plain colour.
    void showSky(std::shared_ptr<const Image> sky, float rotation, float exposure,
                 const glm::vec3& plain = glm::vec3(1));

    QSize sizeHint() const override;
    /// The point of the unit disc under a position in the widget; longer than 1 beside the ball.
    glm::vec2 discPoint(const QPointF& position) const;

Q_SIGNALS:
    /// The look's ball was pressed or dragged at p, which is held within the unit disc, +y up.
    void pointed(glm::vec2 p);
    /// The sky was dragged to this rotation, in degrees from -180 to 180.
    void turned(float rotation);
    void released();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    float radius() const;
    glm::vec3 colorAt(const glm::vec2& p) const;

    Look m_look;
    std::shared_ptr<const Image> m_sky;
    float m_rotation = 0;
    float m_exposure = 0;
    glm::vec3 m_plain{0.3f};
    float m_lastX = 0;
};

}  // namespace claylight
