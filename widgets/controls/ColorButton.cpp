#include "widgets/controls/ColorButton.h"

#include "render/image/Color.h"
#include "widgets/PlainText.h"
#include "widgets/controls/ColorPopup.h"
#include "widgets/controls/Icons.h"

#include <QHBoxLayout>
#include <QPainter>
#include <QToolButton>

namespace claylight {
namespace {

class Swatch : public QAbstractButton {
public:
    explicit Swatch(const ColorButton& owner)
        : m_owner(owner)
    {
        setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        setCursor(Qt::PointingHandCursor);
    }

    QSize sizeHint() const override { return {36, fontMetrics().height() + 4}; }
    QSize minimumSizeHint() const override { return {24, sizeHint().height()}; }

protected:
    void paintEvent(QPaintEvent*) override
    {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setOpacity(isEnabled() ? 1 : 0.2);
        painter.setPen(palette().color(hasFocus() ? QPalette::Highlight : QPalette::Light));
        painter.setBrush(toQColor(m_owner.color()));
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
    }

private:
    const ColorButton& m_owner;
};

}  // namespace

QColor toQColor(const glm::vec3& linear)
{
    return {srgb8FromLinear(linear.r), srgb8FromLinear(linear.g), srgb8FromLinear(linear.b)};
}

glm::vec3 fromQColor(const QColor& color)
{
    return {linearFromSrgb8(uint8_t(color.red())), linearFromSrgb8(uint8_t(color.green())),
            linearFromSrgb8(uint8_t(color.blue()))};
}

ColorButton::ColorButton(const QString& name, const QString& toolTip, const glm::vec3& initial)
    : m_initial(initial)
    , m_color(initial)
    , m_swatch(new Swatch(*this))
    , m_reset(iconButton(Icon::Reset, tr("Reset %1").arg(name)))
{
    describeControl(m_swatch, name, toolTip);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(4);
    row->addWidget(m_swatch, 1);
    row->addWidget(m_reset);
    setFocusProxy(m_swatch);
    setColor(initial);

    connect(m_swatch, &QAbstractButton::clicked, this, &ColorButton::openPicker);
    connect(m_reset, &QToolButton::clicked, this, [this] {
        edit(m_initial);
        Q_EMIT finished();
    });
}

void ColorButton::setColor(const glm::vec3& color)
{
    m_color = color;
    m_reset->setEnabled(color != m_initial);
    m_swatch->update();
}

void ColorButton::hideReset()
{
    m_reset->hide();
}

void ColorButton::edit(const glm::vec3& color)
{
    setColor(color);
    Q_EMIT edited(color);
}

void ColorButton::openPicker()
{
    pickColor(
        this, m_swatch->accessibleName(), m_color, [this](const glm::vec3& color) { edit(color); },
        [this, before = m_color](bool accepted) {
            if (!accepted)
                edit(before);
            Q_EMIT finished();
        });
}

}  // namespace claylight
