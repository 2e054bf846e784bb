#pragma once

#include <QWidget>

class QDoubleSpinBox;
class QSlider;
class QToolButton;

namespace claylight {

struct SliderRange {
    float min = 0;
    float max = 1;
    /// What the reset button gives.
    float initial = 0;
    int decimals = 2;
    QString suffix = {};
};

/// A slider with a number and a reset button. Put it in a form, which gives it its label.
class SliderRow : public QWidget {
    Q_OBJECT

public:
    /// `name` is the accessible name; the slider, the number and the button are named after it.
    SliderRow(const QString& name, const QString& toolTip, const SliderRange& range);

    /// Emits nothing.
    void setValue(float value);
    float value() const;
    /// Lets the number be typed beyond the slider's ends.
    void setTypedRange(float min, float max);
    /// For a row of a list, which has no room for it.
    void hideReset();

Q_SIGNALS:
    /// The artist has changed the value. Emitted many times in a drag.
    void edited(float value);
    /// The drag or the edit is over.
    void finished();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void edit(float value);

    SliderRange m_range;
    QSlider* m_slider;
    QDoubleSpinBox* m_number;
    QToolButton* m_reset;
    bool m_isPressed = false;
};

}  // namespace claylight
