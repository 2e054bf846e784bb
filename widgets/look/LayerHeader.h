#pragma once

#include "render/image/Image.h"

#include <QWidget>

class QHBoxLayout;
class QLabel;

namespace claylight {

/// One layer of the look: a small tinted ball, the layer's title and the matcap that it comes from.
class LayerHeader : public QWidget {
    Q_OBJECT

public:
    explicit LayerHeader(const QString& title);

    /// The layer may be empty.
    void setLayer(const Image& layer, const glm::vec3& gain, const QString& source);
    void addButton(QWidget* button);

private:
    QLabel* m_ball;
    QLabel* m_source;
    QHBoxLayout* m_row;
};

}  // namespace claylight
