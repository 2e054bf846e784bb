#include "widgets/BallView.h"

#include "widgets/look/BallPixmap.h"

#include <QMouseEvent>
#include <QPainter>

namespace claylight {
namespace {

/// A soft black ellipse on the table under a ball at the origin; `spread` is where it has fallen to 1 / e.
void paintTableShadow(QPainter& painter, float radius, const QSizeF& spread, double darkness)
{
    constexpr double reach = 2.5;
    QRadialGradient gradient(0, 0, reach);
    for (int stop = 0; stop <= 10; ++stop)
        gradient.setColorAt(stop / 10.0,
                            QColor::fromRgbF(0, 0, 0, float(darkness * std::exp(-std::pow(reach * stop / 10, 2)))));
    painter.save();
    painter.translate(0, 0.96 * radius);
    painter.scale(spread.width() * radius, spread.height() * radius);
    painter.fillRect(QRectF(-reach, -reach, 2 * reach, 2 * reach), gradient);
    painter.restore();
}

}  // namespace

BallView::BallView()
{
    setMinimumSize(64, 64);
}

void BallView::showLook(const Look& look)
{
    m_look = look;
    m_sky = nullptr;
    setCursor(Qt::CrossCursor);
    update();
}

void BallView::showSky(std::shared_ptr<const Image> sky, float rotation, float exposure, const glm::vec3& plain)
{
    m_look = {};
    m_sky = std::move(sky);
    m_rotation = rotation;
    m_exposure = exposure;
    m_plain = plain;
    setCursor(m_sky ? Qt::SizeHorCursor : Qt::ArrowCursor);
    update();
}

QSize BallView::sizeHint() const
{
    return {160, 160};
}

float BallView::radius() const
{
    return std::floor(float(std::min(width(), height())) * (m_look.matcap ? 0.41f : 0.48f));
}

glm::vec2 BallView::discPoint(const QPointF& position) const
{
    return glm::vec2(position.x() - width() / 2.0, height() / 2.0 - position.y()) / radius();
}

glm::vec3 BallView::colorAt(const glm::vec2& p) const
{
    const glm::vec3 toEye(0, 0, 1);
    const glm::vec3 normal = glm::normalize(glm::vec3(p, std::sqrt(std::max(1 - glm::dot(p, p), 0.0f))));
    if (m_look.matcap) {
        const LayerColors layers = sampleLook(m_look, lookupPoint(m_look.lookup, normal, toEye));
        return (layers.diffuse + layers.specular) * std::exp2(m_look.exposure);
    }
    // The sky is wrapped round the ball unmirrored, with its middle facing the viewer.
    const glm::vec2 uv(glm::fract(0.5f + std::atan2(normal.x, normal.z) / (2 * pi) + m_rotation / 360),
                       std::acos(normal.y) / pi);
    const glm::vec3 base = m_sky ? glm::vec3(m_sky->sample(uv)) * std::exp2(m_exposure) : m_plain;
    const glm::vec3 toLight = glm::normalize(glm::vec3(-0.4f, 0.6f, 0.7f));
    const float highlight = std::pow(std::max(glm::dot(normal, glm::normalize(toLight + toEye)), 0.0f), 90.0f);
    return base * (0.35f + 0.65f * std::max(glm::dot(normal, toLight), 0.0f)) + 0.3f * highlight;
}

void BallView::paintEvent(QPaintEvent*)
{
    QPainter painter(this);
    painter.translate(QRectF(rect()).center());
    if (m_look.matcap) {
        paintTableShadow(painter, radius(), {0.72, 0.13}, 0.55);
        paintTableShadow(painter, radius(), {0.36, 0.06}, 0.8);
    }
    const auto opaque = [this](const glm::vec2& p) { return glm::vec4(colorAt(p), 1); };
    painter.drawPixmap(QPointF(-radius(), -radius()), ballPixmap(opaque, int(2 * radius()), devicePixelRatioF()));
}

void BallView::mousePressEvent(QMouseEvent* event)
{
    m_lastX = discPoint(event->position()).x;
    mouseMoveEvent(event);
}

void BallView::mouseMoveEvent(QMouseEvent* event)
{
    if (!event->buttons().testFlag(Qt::LeftButton))
        return;
    const glm::vec2 p = discPoint(event->position());
    if (m_look.matcap) {
        Q_EMIT pointed(p / std::max(1.0f, glm::length(p)));
    } else if (m_sky && p.x != m_lastX) {
        m_rotation = std::remainder(m_rotation - glm::degrees(p.x - std::exchange(m_lastX, p.x)), 360.0f);
        update();
        Q_EMIT turned(m_rotation);
    }
}

void BallView::mouseReleaseEvent(QMouseEvent*)
{
    Q_EMIT released();
}

}  // namespace claylight
