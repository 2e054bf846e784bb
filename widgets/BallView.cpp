#include "widgets/BallView.h"

#include "render/gl/BallPainter.h"

#include <QMouseEvent>

namespace claylight {

struct BallViewGpu {
    GlResources resources;
    std::shared_ptr<const Image> sky;
    GlObject skyTexture;
};

BallView::BallView(QWidget* parent)
    : GlWidget(parent)
{
    setMinimumSize(64, 64);
}

void BallView::showLook(const Look& look)
{
    m_look = look;
    m_look.show = Show::Matcap;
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
    return float(std::min(width(), height())) * (m_look.matcap ? 0.41f : 0.48f);
}

glm::vec2 BallView::discPoint(const QPointF& position) const
{
    return glm::vec2(position.x() - width() / 2.0, height() / 2.0 - position.y()) / radius();
}

void BallView::initializeGL()
{
    keep(std::make_shared<BallViewGpu>());
}

void BallView::paintGL()
{
    const QColor backdrop = palette().color(QPalette::Window);
    gl().glDepthMask(GL_TRUE);
    gl().glClearColor(backdrop.redF(), backdrop.greenF(), backdrop.blueF(), 1);
    gl().glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    try {
        if (m_sky && std::exchange(gpu()->sky, m_sky) != m_sky) {
            gpu()->skyTexture = makeTexture(GL_RGBA32F, {m_sky->width, m_sky->height}, GL_LINEAR, m_sky->pixels.data());
            gl().glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
        }
        Camera camera;
        camera.orthographic = true;
        camera.distance = float(height()) / 2 / radius() / Camera::tanHalfFov;
        const QSize pixels = size() * devicePixelRatioF();
        BallStyle style;
        style.look = m_look;
        style.wrap = {m_sky ? &gpu()->skyTexture : nullptr, m_rotation, std::exp2(m_exposure)};
        style.color = m_plain;
        style.contactShadow = m_look.matcap != nullptr;
        drawBall(gpu()->resources, View(camera, {pixels.width(), pixels.height()}, {glm::vec3(-1), glm::vec3(1)}), {},
                 1, style);
    } catch (const std::exception& failure) {
        // An exception must not cross Qt's event loop, and a missing preview loses nothing.
        qWarning("%s", failure.what());
    }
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
