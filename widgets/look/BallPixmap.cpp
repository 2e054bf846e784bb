#include "widgets/look/BallPixmap.h"

#include "render/io/ImageFile.h"
#include "render/scene/Matcap.h"

namespace claylight {

QPixmap ballPixmap(const Image& layer, const glm::vec3& gain, int logicalSide, double pixelRatio)
{
    const int side = int(logicalSide * pixelRatio);
    const float radius = float(side) / 2;
    Image ball(side, side);
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const glm::vec2 p = glm::vec2(float(x) + 0.5f - radius, radius - float(y) - 0.5f) / radius;
            const float coverage = glm::clamp((1 - glm::length(p)) * radius, 0.0f, layer.empty() ? 0.25f : 1.0f);
            ball.at(x, y) = {sampleLayer(layer, p) * gain, coverage};
        }
    }
    QPixmap picture = QPixmap::fromImage(toQImage(ball));
    picture.setDevicePixelRatio(pixelRatio);
    return picture;
}

}  // namespace claylight
