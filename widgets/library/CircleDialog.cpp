#include "widgets/library/CircleDialog.h"

#include "widgets/PlainText.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>
#include <QPushButton>
#include <QVBoxLayout>

namespace claylight {
namespace {

constexpr double margin = 14;
constexpr double grip = 12;

}  // namespace

CircleEditor::CircleEditor(QImage picture, const Ball& ball)
    : m_picture(std::move(picture))
    , m_ball(ball)
{
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(200, 200);
    setAccessibleName(tr("The ball's outline"));
}

void CircleEditor::setBall(const Ball& ball)
{
    m_ball = {glm::clamp(ball.center, 0.0f, 1.0f), glm::clamp(ball.radius, 0.01f, 1.0f)};
    update();
}

QRectF CircleEditor::pictureRect() const
{
    const QRectF room = QRectF(rect()).adjusted(margin, margin, -margin, -margin);
    QRectF fitted({}, QSizeF(m_picture.size()).scaled(room.size(), Qt::KeepAspectRatio));
    fitted.moveCenter(room.center());
    return fitted;
}

QPointF CircleEditor::placeOf(const glm::vec2& fraction) const
{
    const QRectF picture = pictureRect();
    return picture.topLeft() + QPointF(fraction.x * picture.width(), fraction.y * picture.height());
}

glm::vec2 CircleEditor::fractionAt(const QPointF& place) const
{
    const QRectF picture = pictureRect();
    return {(place.x() - picture.left()) / picture.width(), (place.y() - picture.top()) / picture.height()};
}

bool CircleEditor::isOnEdge(const QPointF& place) const
{
    const double radius = m_ball.radius.x * pictureRect().width();
    const double reach = glm::length((fractionAt(place) - m_ball.center) / m_ball.radius);
    return reach > std::max(0.5, 1 - grip / radius);
}

void CircleEditor::paintEvent(QPaintEvent*)
{
    QPainter painter(this);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    painter.fillRect(rect(), palette().base());
    painter.drawImage(pictureRect(), m_picture);

    const QRectF outline(placeOf(m_ball.center - m_ball.radius), placeOf(m_ball.center + m_ball.radius));
    QPainterPath outside;
    outside.addRect(rect());
    outside.addEllipse(outline);
    painter.fillPath(outside, QColor(0, 0, 0, 110));
    painter.setPen(QPen(Qt::black, 3));
    painter.drawEllipse(outline);
    painter.setPen(QPen(Qt::white, 1.2));
    painter.drawEllipse(outline);
    painter.setBrush(palette().highlight());
    for (const glm::vec2 side : {glm::vec2(1, 0), glm::vec2(-1, 0), glm::vec2(0, 1), glm::vec2(0, -1), glm::vec2(0)})
        painter.drawEllipse(placeOf(m_ball.center + side * m_ball.radius), 4.5, 4.5);
}

void CircleEditor::mousePressEvent(QMouseEvent* event)
{
    m_ballAtPress = m_ball;
    m_press = fractionAt(event->position());
    m_resizing = isOnEdge(event->position());
}

void CircleEditor::mouseMoveEvent(QMouseEvent* event)
{
    if (!(event->buttons() & Qt::LeftButton)) {
        setCursor(isOnEdge(event->position()) ? Qt::SizeFDiagCursor : Qt::SizeAllCursor);
        return;
    }
    Ball ball = m_ballAtPress;
    const glm::vec2 now = fractionAt(event->position());
    const glm::vec2 size(m_picture.width(), m_picture.height());
    const glm::vec2 grabbed = (m_press - ball.center) / ball.radius;
    const float growth = 1 + glm::length((now - ball.center) / ball.radius) - glm::length(grabbed);
    if (!m_resizing)
        ball.center += now - m_press;
    else if (event->modifiers() & Qt::ShiftModifier)
        ball.radius[std::abs(grabbed.x) > std::abs(grabbed.y) ? 0 : 1] *= growth;
    else
        ball.radius = growth * glm::length(glm::normalize(grabbed) * ball.radius * size) / size;
    setBall(ball);
}

void CircleEditor::keyPressEvent(QKeyEvent* event)
{
    const auto is = [&](int key) { return float(event->key() == key); };
    const glm::vec2 move(is(Qt::Key_Right) - is(Qt::Key_Left), is(Qt::Key_Down) - is(Qt::Key_Up));
    const float grow = is(Qt::Key_Plus) + is(Qt::Key_Equal) - is(Qt::Key_Minus);
    const glm::vec2 pixel = 1.0f / glm::vec2(pictureRect().width(), pictureRect().height());
    if (move == glm::vec2(0) && grow == 0)
        QWidget::keyPressEvent(event);
    else
        setBall({m_ball.center + move * pixel, m_ball.radius + grow * pixel});
}

CircleDialog::CircleDialog(const QImage& picture, const Ball& found, const std::optional<Ball>& own, QWidget* parent)
    : QDialog(parent)
    , m_found(found)
    , m_editor(new CircleEditor(picture, own.value_or(found)))
{
    setWindowTitle(tr("Adjust Circle"));
    QLabel* hint = plainLabel(tr("Put the circle just inside the ball. Drag its middle to move it and its edge to "
                                 "resize it; hold Shift to stretch it."));
    hint->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QPushButton* automatic = buttons->addButton(tr("Automatic"), QDialogButtonBox::ResetRole);
    describeControl(automatic, automatic->text(), tr("Go back to the circle that Claylight finds"));
    connect(automatic, &QPushButton::clicked, this, [this] { m_editor->setBall(m_found); });
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_editor, 1);
    layout->addWidget(hint);
    layout->addWidget(buttons);
}

std::optional<Ball> CircleDialog::ball() const
{
    return m_editor->ball() == m_found ? std::nullopt : std::optional(m_editor->ball());
}

}  // namespace claylight
