#pragma once

#include "render/scene/Camera.h"

#include <QWidget>

namespace claylight {

class Viewport;

/// The file's axes, in the top right corner of a viewport. Clicking an end asks for the view from that side.
class AxisGizmo : public QWidget {
    Q_OBJECT

public:
    explicit AxisGizmo(Viewport& viewport);

Q_SIGNALS:
    void sideChosen(claylight::AxisView side);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    struct End {
        AxisView side;
        QPointF position;
        float nearness;
        /// In the file's coordinates.
        int axis;
        bool positive;
    };

    /// From far to near.
    std::vector<End> ends() const;

    Viewport& m_viewport;
};

}  // namespace claylight
