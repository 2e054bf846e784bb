#include "widgets/controls/ColorPopup.h"

#include "widgets/PlainText.h"
#include "widgets/controls/ColorButton.h"

#include <QFrame>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPainter>
#include <QScreen>
#include <QVBoxLayout>

#include <algorithm>

namespace claylight {
namespace {

/// A gradient in which a point is picked with the mouse or the arrow keys. Both of its coordinates run from 0 to 1.
class ColorField : public QWidget {
public:
    enum class Kind { Shades, Hues };

    ColorField(Kind kind, const QColor& color, std::function<void(QPointF)> picked)
        : m_kind(kind)
        , m_color(color)
        , m_picked(std::move(picked))
    {
        setFixedSize(180, kind == Kind::Shades ? 120 : 14);
        setFocusPolicy(Qt::StrongFocus);
    }

protected:
    void paintEvent(QPaintEvent*) override
    {
        QPainter painter(this);
        QLinearGradient across(0, 0, width(), 0);
        for (int step = 0; step <= 6; ++step) {
            const float along = float(step) / 6;
            across.setColorAt(along, m_kind == Kind::Hues ? QColor::fromHsvF(along, 1, 1)
                                                          : QColor::fromHsvF(m_color.hsvHueF(), along, 1));
        }
        painter.fillRect(rect(), across);
        if (m_kind == Kind::Shades) {
            QLinearGradient down(0, 0, 0, height());
            down.setStops({{0, Qt::transparent}, {1, Qt::black}});
            painter.fillRect(rect(), down);
        }
        painter.setRenderHint(QPainter::Antialiasing);
        for (const auto& [pen, radius] : {std::pair(Qt::black, 6.0), std::pair(Qt::white, 5.0)}) {
            painter.setPen(pen);
            painter.drawEllipse(QPointF(point().x() * width(), point().y() * height()), radius, radius);
        }
    }
    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override
    {
        pick({event->position().x() / width(), event->position().y() / height()});
    }
    void keyPressEvent(QKeyEvent* event) override
    {
        const auto is = [event](Qt::Key key) { return event->key() == key ? 0.02 : 0; };
        const QPointF step(is(Qt::Key_Right) - is(Qt::Key_Left), is(Qt::Key_Down) - is(Qt::Key_Up));
        step.isNull() ? event->ignore() : pick(point() + step);
    }

private:
    QPointF point() const
    {
        return m_kind == Kind::Hues ? QPointF(m_color.hsvHueF(), 0.5)
                                    : QPointF(m_color.hsvSaturationF(), 1 - m_color.valueF());
    }
    void pick(const QPointF& at) { m_picked({std::clamp(at.x(), 0.0, 1.0), std::clamp(at.y(), 0.0, 1.0)}); }

    Kind m_kind;
    const QColor& m_color;
    std::function<void(QPointF)> m_picked;
};

class ColorPopup : public QFrame {
    Q_DECLARE_TR_FUNCTIONS(ColorPopup)

public:
    ColorPopup(QWidget* parent, const glm::vec3& initial, std::function<void(const glm::vec3&)> follow,
               std::function<void(bool)> finish)
        : QFrame(parent, Qt::Popup)
        , m_follow(std::move(follow))
        , m_finish(std::move(finish))
    {
        setObjectName("popup");
        setAttribute(Qt::WA_DeleteOnClose);
        // The click that closes the picker must not also open it again, or turn the sculpt.
        setAttribute(Qt::WA_NoMouseReplay);
        take(toQColor(initial));
        m_hex->setText(m_color.name());

        auto* shades = new ColorField(ColorField::Kind::Shades, m_color, [this](QPointF at) {
            drag(QColor::fromHsvF(m_color.hsvHueF(), float(at.x()), 1 - float(at.y())));
        });
        auto* hues = new ColorField(ColorField::Kind::Hues, m_color, [this](QPointF at) {
            drag(QColor::fromHsvF(float(at.x()), m_color.hsvSaturationF(), m_color.valueF()));
        });
        describeControl(shades, tr("Saturation and brightness"), tr("Drag to choose the shade"));
        describeControl(hues, tr("Hue"), tr("Drag to choose the hue"));
        describeControl(m_hex, tr("Colour code"), tr("As #rrggbb, in sRGB. Esc puts the earlier colour back."));
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(6, 6, 6, 6);
        for (QWidget* part : QWidgetList{shades, hues, m_hex})
            column->addWidget(part);
        m_hex->selectAll();
        m_hex->setFocus();
        connect(m_hex, &QLineEdit::textEdited, this, [this](const QString& text) {
            const QString digits = text.trimmed().remove('#');
            if (const QColor typed = QColor::fromString('#' + digits); digits.size() == 6 && typed.isValid()) {
                take(typed);
                m_follow(fromQColor(typed));
            }
        });
    }

protected:
    void keyPressEvent(QKeyEvent* event) override
    {
        m_isAccepted = event->key() != Qt::Key_Escape;
        if (!m_isAccepted || event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
            close();
    }
    void closeEvent(QCloseEvent*) override { m_finish(m_isAccepted); }

private:
    /// A grey has no hue, so it keeps the last one.
    void take(const QColor& color)
    {
        m_color = QColor::fromHsvF(color.hsvHueF() < 0 ? m_color.hsvHueF() : color.hsvHueF(), color.hsvSaturationF(),
                                   color.valueF());
        update();
    }
    void drag(const QColor& color)
    {
        take(color);
        m_hex->setText(color.name());
        m_follow(fromQColor(color));
    }

    QColor m_color = QColor::fromHsvF(0.07f, 0, 1);
    QLineEdit* m_hex = new QLineEdit;
    std::function<void(const glm::vec3&)> m_follow;
    std::function<void(bool)> m_finish;
    bool m_isAccepted = true;
};

}  // namespace

void pickColor(QWidget* anchor, const QString& title, const glm::vec3& initial,
               const std::function<void(const glm::vec3&)>& follow, const std::function<void(bool)>& finish)
{
    auto* popup = new ColorPopup(anchor, initial, follow, finish);
    popup->setAccessibleName(title);
    popup->adjustSize();
    QRect place(anchor->isWindow() ? QCursor::pos() : anchor->mapToGlobal(QPoint(0, anchor->height() + 2)),
                popup->size());
    const QRect room = anchor->screen()->availableGeometry();
    if (place.bottom() > room.bottom() && !anchor->isWindow())
        place.moveBottom(anchor->mapToGlobal(QPoint(0, -3)).y());
    place.moveRight(std::min(place.right(), room.right()));
    place.moveBottom(std::min(place.bottom(), room.bottom()));
    popup->move(place.topLeft());
    popup->show();
}

}  // namespace claylight
