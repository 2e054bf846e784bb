#pragma once

#include <QWidget>

class QLabel;

namespace claylight {

class Viewport;

/// The line between the two halves of a comparison, which is dragged across the viewport, with a name on each side.
class Divider : public QWidget {
    Q_OBJECT

public:
    explicit Divider(Viewport& viewport);

    void setNames(const QString& left, const QString& right);
    void setVisible(bool visible) override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent*) override { }
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    void place();

    Viewport& m_viewport;
    QLabel* m_left;
    QLabel* m_right;
    float m_position = 0.5f;
};

}  // namespace claylight
