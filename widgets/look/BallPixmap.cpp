#include "widgets/look/BallPixmap.h"

#include "render/io/image/ImageFile.h"
#include "render/scene/Matcap.h"

namespace claylight {

QPixmap ballPixmap(const std::function<glm::vec4(const glm::vec2&)>& colorAt, int logicalSide, double pixelRatio)
{
    const int side = int(logicalSide * pixelRatio);
    const float radius = float(side) / 2;
    Image ball(side, side);
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const glm::vec2 p = glm::vec2(float(x) + 0.5f - radius, radius - float(y) - 0.5f) / radius;
            glm::vec4& pixel = ball.at(x, y) = colorAt(p);
            pixel.a = glm::clamp((1 - glm::length(p)) * radius, 0.0f, pixel.a);
        }
    }
    QPixmap picture = QPixmap::fromImage(toQImage(ball));
    picture.setDevicePixelRatio(pixelRatio);
    return picture;
}

QPixmap ballPixmap(const Image& layer, const glm::vec3& gain, int logicalSide, double pixelRatio)
{
    const auto colorAt = [&](const glm::vec2& p) {
        return glm::vec4(sampleLayer(layer, p) * gain, layer.empty() ? 0.25f : 1);
    };
    return ballPixmap(colorAt, logicalSide, pixelRatio);
}

}  // namespace claylight
