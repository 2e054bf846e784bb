#pragma once

#include "render/base/Math.h"

#include <QWidget>

class QAbstractButton;
class QToolButton;

namespace claylight {

/// These convert between linear colours and sRGB. Values above 1 are clamped.
QColor toQColor(const glm::vec3& linear);
glm::vec3 fromQColor(const QColor& color);

/// A swatch that opens a colour picker, with a reset button. Colours are linear.
class ColorButton : public QWidget {
    Q_OBJECT

public:
    ColorButton(const QString& name, const QString& toolTip, const glm::vec3& initial = glm::vec3(1));

    /// Emits nothing.
    void setColor(const glm::vec3& color);
    glm::vec3 color() const { return m_color; }
    /// For a row of a list, which has no room for it.
    void hideReset();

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
