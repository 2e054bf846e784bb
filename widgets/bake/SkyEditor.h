#pragma once

#include "render/light/SkyImage.h"

#include <QWidget>

class QComboBox;
class QFormLayout;

namespace claylight {

class BallView;
class SliderRow;

/// Chooses the sky and turns it. Its colour and strength are in its row of the LightingEditor.
class SkyEditor : public QWidget {
    Q_OBJECT

public:
    SkyEditor();

    void setSky(const Sky& sky);
    /// Sets the image on the ball. Its rotation and exposure come from setSky().
    void setPicture(std::shared_ptr<const Image> picture);

Q_SIGNALS:
    /// Emitted many times in a drag.
    void edited(const claylight::Sky& sky);
    void finished();

private:
    void choose(int index);
    void showBall();

    Sky m_sky;
    std::shared_ptr<const Image> m_picture;
    BallView* m_ball;
    QFormLayout* m_form;
    QComboBox* m_kind;
    SliderRow* m_rotation;
};

}  // namespace claylight
