#pragma once

#include "render/matcap/MatcapFile.h"

#include <QDialog>

namespace claylight {

/// A picture with the ball's outline on it. Dragging inside moves the outline, and dragging its edge resizes it as a
/// true circle, or with Shift along one axis. The arrow keys, + and - do the same by single pixels.
class CircleEditor : public QWidget {
    Q_OBJECT

public:
    CircleEditor(QImage picture, const Ball& ball);

    const Ball& ball() const { return m_ball; }
    void setBall(const Ball& ball);
    /// Where a point of the picture, in fractions of its size, is in the widget.
    QPointF placeOf(const glm::vec2& fraction) const;
    QSize sizeHint() const override { return {460, 420}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QRectF pictureRect() const;
    glm::vec2 fractionAt(const QPointF& place) const;
    bool isOnEdge(const QPointF& place) const;

    QImage m_picture;
    Ball m_ball;
    Ball m_ballAtPress;
    glm::vec2 m_press{0};
    bool m_resizing = false;
};

/// Asks where the ball is in a matcap's picture.
class CircleDialog : public QDialog {
    Q_OBJECT

public:
    /// `found` is the ball that Claylight finds by itself, and `own` the artist's earlier answer.
    CircleDialog(const QImage& picture, const Ball& found, const std::optional<Ball>& own, QWidget* parent = nullptr);

    /// The chosen ball, or nothing if it is the one that Claylight finds by itself.
    std::optional<Ball> ball() const;

private:
    Ball m_found;
    CircleEditor* m_editor;
};

}  // namespace claylight
