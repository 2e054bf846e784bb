#pragma once

#include "render/base/Math.h"

#include <QWidget>

class QAbstractButton;
class QToolButton;

namespace claylight {

/// These convert between linear colours and sRGB. Values above 1 are clamped.
QColor toQColor(const glm::vec3& linear);
glm::vec3 fromQColor(const QColor& color);

/// Opens a colour picker without blocking. `follow` hears every change, and `finish` whether it was accepted.
void pickColor(QWidget* parent, const QString& title, const glm::vec3& initial,
               const std::function<void(const glm::vec3&)>& follow, const std::function<void(bool)>& finish);

/// A swatch that opens a colour picker, with a reset button. Colours are linear.
class ColorButton : public QWidget {
    Q_OBJECT

public:
    ColorButton(const QString& name, const QString& toolTip, const glm::vec3& initial = glm::vec3(1));

    /// Emits nothing.
    void setColor(const glm::vec3& color);
    glm::vec3 color() const { return m_color; }

Q_SIGNALS:
    /// Follows the picker live, and gives the earlier colour back if it is cancelled.
    void edited(glm::vec3 color);
    void finished();

private:
    void openPicker();
    void edit(const glm::vec3& color);

    glm::vec3 m_initial;
    glm::vec3 m_color;
    QAbstractButton* m_swatch;
    QToolButton* m_reset;
};

}  // namespace claylight
