#pragma once

#include <QWidget>

#include <glm/glm.hpp>

class QCheckBox;
class QToolButton;

namespace claylight {

class ColorButton;
class SliderRow;
struct SliderRange;

/// One source of light in a list: its switch, its name, its colour and its strength.
class LightRow : public QWidget {
    Q_OBJECT

public:
    struct State {
        /// The colour times the strength.
        glm::vec3 power{1};
        bool on = true;
        bool chosen = false;
        bool hasSwitch = true;
        bool hasColor = true;
        /// A sky of none keeps its row, so that another can be chosen.
        bool exists = true;
    };

    LightRow(const QString& name, const SliderRange& range);

    /// Emits nothing.
    void setState(const State& state);

Q_SIGNALS:
    void chosen();
    void switched(bool on);
    /// Emitted many times in a drag.
    void powerEdited(glm::vec3 power);
    void finished();

private:
    QCheckBox* m_on;
    QToolButton* m_name;
    ColorButton* m_color;
    SliderRow* m_strength;
};

}  // namespace claylight
