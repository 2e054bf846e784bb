#include "widgets/library/ColorStrip.h"

#include "widgets/PlainText.h"

#include <QAbstractButton>
#include <QButtonGroup>
#include <QHBoxLayout>
#include <QPainter>

namespace claylight {
namespace {

class Dot : public QAbstractButton {
public:
    explicit Dot(QRgb color)
        : m_color(color)
    {
        setCheckable(true);
        setFocusPolicy(Qt::TabFocus);
        setAttribute(Qt::WA_Hover);
        setMinimumSize(18, 20);
        setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    }

protected:
    void paintEvent(QPaintEvent*) override
    {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const QPointF middle = QRectF(rect()).center();
        const double radius = underMouse() && !isChecked() ? 7 : 5.5;
        painter.setPen(QColor(255, 255, 255, 45));
        painter.setBrush(m_color);
        painter.drawEllipse(middle, radius, radius);
        if (isChecked() || hasFocus()) {
            painter.setPen(QPen(isChecked() ? palette().text() : palette().highlight(), 1.4));
            painter.setBrush(Qt::NoBrush);
            painter.drawEllipse(middle, 8.2, 8.2);
        }
    }

private:
    QColor m_color;
};

}  // namespace

ColorStrip::ColorStrip()
    : m_dots(new QButtonGroup(this))
{
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(0);
    const auto addDot = [&](ColorFamily family, QRgb color, const QString& name) {
        auto* dot = new Dot(color);
        describeControl(dot, name, tr("%1: show only these matcaps").arg(name));
        m_dots->addButton(dot, int(family));
        row->addWidget(dot);
    };
    addDot(ColorFamily::Red, 0xc9504a, tr("Red"));
    addDot(ColorFamily::Orange, 0xcf854f, tr("Orange, brown and skin"));
    addDot(ColorFamily::Yellow, 0xd9bd55, tr("Yellow and gold"));
    addDot(ColorFamily::Green, 0x62a86b, tr("Green"));
    addDot(ColorFamily::Blue, 0x568dcc, tr("Blue"));
    addDot(ColorFamily::Purple, 0xa56fc4, tr("Purple and pink"));
    addDot(ColorFamily::White, 0xe8e8e8, tr("White"));
    addDot(ColorFamily::Gray, 0x8a8a8a, tr("Grey"));
    addDot(ColorFamily::Black, 0x121212, tr("Black"));

    // An exclusive group would not let a second click choose none.
    m_dots->setExclusive(false);
    connect(m_dots, &QButtonGroup::buttonClicked, this, [this](QAbstractButton* clicked) {
        const bool chosen = clicked->isChecked();
        clear();
        clicked->setChecked(chosen);
        Q_EMIT changed();
    });
}

std::optional<ColorFamily> ColorStrip::color() const
{
    return m_dots->checkedButton() ? std::optional(ColorFamily(m_dots->checkedId())) : std::nullopt;
}

void ColorStrip::clear()
{
    for (QAbstractButton* dot : m_dots->buttons())
        dot->setChecked(false);
}

}  // namespace claylight
