#pragma once

#include "render/image/Image.h"
#include "render/light/Lighting.h"

#include <QStringList>

#include <memory>

namespace claylight {

struct Scene;

// An equirectangular image has +Y in its top row, -Z in its middle and +X three quarters of the way across, so that
// it reads unmirrored from inside. uv is (0, 0) at the top left corner. `rotation` is as in Sky.

/// The unit world direction that a point of the image lights the scene from.
glm::vec3 skyDirection(const glm::vec2& uv, float rotation = 0);
glm::vec2 skyPoint(const glm::vec3& direction, float rotation = 0);
/// Bilinear, with no seam where the image's sides meet.
glm::vec3 sampleEquirectangular(const Image& image, const glm::vec2& uv);

/// A sky ready to be looked at. Cheap to copy, and safe to share between threads.
struct SkyImage {
    /// Never null or empty; 1 x 1 for a plain colour. Neither turned nor exposed.
    std::shared_ptr<const Image> image;
    float rotation = 0;
    /// The exposure, as a factor on the image.
    float gain = 1;

    /// The radiance from a unit world direction, with the rotation and exposure applied.
    glm::vec3 radiance(const glm::vec3& direction) const;
    bool isBlack() const;
};

/// The sky's picture, averaged down to at most `largestWidth`. None is black, and so is Automatic: replace that with
/// the bake's default first. The last few pictures are kept, so a new rotation or exposure costs nothing.
/// Callable from any thread. Throws an Error that says what to change for a damaged file or an unknown name.
SkyImage loadSky(const Sky& sky, int largestWidth = 2048);

inline constexpr const char* defaultSkyName = "studio";

/// What there is to light a bake, besides the sky.
enum class OtherLight {
    /// A matcap's ball with no scene and no light, which an even sky would leave blank.
    BareBall,
    NoEmitters,
    Emitters,
};

/// The sky itself, unless it is Automatic: then the studio for a bare ball, none beside emitters, and otherwise white.
Sky settledSky(Sky sky, OtherLight other);
/// What else lights a matcap's ball. `scene` is empty if the ball is not in one.
OtherLight otherLightOnBall(const Scene& scene, const Lighting& lighting);

/// Stable names, the default first.
QStringList builtinSkyNames();

}  // namespace claylight
