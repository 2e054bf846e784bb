#include "widgets/controls/Fields.h"

#include "widgets/PlainText.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QPushButton>
#include <QWheelEvent>

namespace claylight {
namespace {

template <typename Control>
class WheelProof : public Control {
public:
    WheelProof() { this->setFocusPolicy(Qt::StrongFocus); }

protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

class NumberBox : public WheelProof<QDoubleSpinBox> {
public:
    QSize sizeHint() const override
    {
        return {fontMetrics().horizontalAdvance("-0000.00") + 8, QDoubleSpinBox::sizeHint().height()};
    }
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    QString textFromValue(double value) const override
    {
        const int digits = value == 0 ? 0 : std::clamp(3 - int(std::floor(std::log10(std::abs(value)))), 2, decimals());
        QLocale plain = locale();
        plain.setNumberOptions(QLocale::OmitGroupSeparator);
        return plain.toString(QString::number(value, 'f', digits).toDouble(), 'f', QLocale::FloatingPointShortest);
    }
};

}  // namespace

QComboBox* choiceBox(const QString& name, const QString& toolTip, const QStringList& choices)
{
    auto* box = new WheelProof<QComboBox>;
    box->addItems(choices);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(8);
    describeControl(box, name, toolTip);
    return box;
}

QCheckBox* checkBox(const QString& name, const QString& toolTip)
{
    auto* box = new QCheckBox(plainMenuText(name));
    describeControl(box, name, toolTip);
    return box;
}

QPushButton* pushButton(const QString& name, const QString& toolTip)
{
    auto* button = new QPushButton(name);
    button->setAutoDefault(false);
    describeControl(button, name, toolTip);
    return button;
}

QDoubleSpinBox* numberBox(const QString& name, const QString& toolTip, double least, const QString& leastText)
{
    auto* box = new NumberBox;
    box->setDecimals(9);
    box->setRange(least, 1e12);
    box->setSpecialValueText(leastText);
    box->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
    box->setButtonSymbols(QAbstractSpinBox::NoButtons);
    box->setKeyboardTracking(false);
    describeControl(box, name, toolTip);
    return box;
}

void showNumber(QDoubleSpinBox* box, double value)
{
    const QSignalBlocker quiet(box);
    box->setValue(value);
}

}  // namespace claylight
