#include "widgets/controls/SliderRow.h"

#include "widgets/PlainText.h"
#include "widgets/controls/Icons.h"

#include <QDoubleSpinBox>
#include <QHBoxLayout>
#include <QSlider>
#include <QToolButton>
#include <QWheelEvent>

#include <utility>

namespace claylight {
namespace {

constexpr int sliderSteps = 1000;

/// Scrolling a panel must not change the values that pass under the cursor.
template <typename Control>
class WheelWhenFocused : public Control {
public:
    WheelWhenFocused() { this->setFocusPolicy(Qt::StrongFocus); }

protected:
    void wheelEvent(QWheelEvent* event) override
    {
        if (this->hasFocus())
            Control::wheelEvent(event);
        else
            event->ignore();
    }
};

}  // namespace

SliderRow::SliderRow(const QString& name, const QString& toolTip, const SliderRange& range)
    : m_range(range)
    , m_slider(new WheelWhenFocused<QSlider>)
    , m_number(new WheelWhenFocused<QDoubleSpinBox>)
    , m_reset(iconButton(Icon::Reset, tr("Reset %1").arg(name)))
{
    m_slider->setOrientation(Qt::Horizontal);
    m_slider->setRange(0, sliderSteps);
    m_slider->setSingleStep(sliderSteps / 100);
    m_slider->setPageStep(sliderSteps / 10);
    m_slider->setMinimumWidth(40);
    m_number->setDecimals(range.decimals);
    m_number->setRange(range.min, range.max);
    m_number->setSingleStep(std::max(std::pow(10.0, -range.decimals), double(range.max - range.min) / 100));
    m_number->setSuffix(range.suffix);
    m_number->setButtonSymbols(QAbstractSpinBox::NoButtons);
    m_number->setAlignment(Qt::AlignRight);
    m_number->setKeyboardTracking(false);
    m_number->setFixedWidth(fontMetrics().horizontalAdvance("-00.00") + 10);
    describeControl(m_slider, name, toolTip);
    describeControl(m_number, tr("%1 value").arg(name), toolTip);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(4);
    row->addWidget(m_slider, 1);
    row->addWidget(m_number);
    row->addWidget(m_reset);
    setFocusProxy(m_slider);
    m_slider->installEventFilter(this);
    setValue(range.initial);

    connect(m_slider, &QSlider::valueChanged, this,
            [this](int step) { edit(std::lerp(m_range.min, m_range.max, float(step) / sliderSteps)); });
    connect(m_slider, &QSlider::sliderReleased, this, &SliderRow::finished);
    connect(m_number, &QDoubleSpinBox::valueChanged, this, [this](double value) { edit(float(value)); });
    connect(m_reset, &QToolButton::clicked, this, [this] { edit(m_range.initial); });
}

void SliderRow::setTypedRange(float min, float max)
{
    const QSignalBlocker quiet(m_number);
    m_number->setRange(min, max);
}

void SliderRow::hideReset()
{
    m_reset->hide();
}

void SliderRow::setValue(float value)
{
    const QSignalBlocker quietSlider(m_slider);
    const QSignalBlocker quietNumber(m_number);
    m_number->setValue(value);
    if (!m_slider->isSliderDown() && m_range.max > m_range.min) {
        const float along = std::clamp((value - m_range.min) / (m_range.max - m_range.min), 0.0f, 1.0f);
        m_slider->setValue(int(std::lround(along * sliderSteps)));
    }
    m_reset->setEnabled(std::abs(this->value() - m_range.initial) > 0.5f * std::pow(10.0f, float(-m_range.decimals)));
}

float SliderRow::value() const
{
    return float(m_number->value());
}

void SliderRow::edit(float value)
{
    setValue(value);
    Q_EMIT edited(this->value());
    if (!m_isPressed && !m_slider->isSliderDown())
        Q_EMIT finished();
}

/// A press moves the handle before the slider counts as down, and that move is part of the drag.
bool SliderRow::eventFilter(QObject*, QEvent* event)
{
    if (event->type() == QEvent::MouseButtonPress || event->type() == QEvent::MouseButtonDblClick)
        m_isPressed = m_slider->isEnabled();
    else if (event->type() == QEvent::MouseButtonRelease && std::exchange(m_isPressed, false)
             && !m_slider->isSliderDown())
        Q_EMIT finished();
    return false;
}

}  // namespace claylight
