#pragma once

#include "render/image/Image.h"
#include "render/light/Lighting.h"
#include "render/scene/Scene.h"
#include "render/trace/Effort.h"

namespace claylight {

class RayScene;
class ShadedScene;

/// What a scene adds to, and hides from, the light at one point.
struct Surroundings {
    /// Equirectangular in world space, mapped as in SkyImage.h. The colour is the radiance that leaves the scene's
    /// surfaces towards the probe, and alpha is how much of the pixel they cover: the whole light is
    /// mix(sky, colour, alpha). Neither the sky nor a Light is drawn in it.
    Image surfaces;
    /// For each Light, how much of it the probe sees, 0..1.
    std::vector<float> lightVisibility;
};

/// A scene made ready for probes. Making one is the slow step: keep it while the scene stays the same.
/// Points are in world space. Every member is callable from any thread, and from several at once.
class ProbeScene {
public:
    /// Hidden parts are left out. Throws Error or Cancelled.
    explicit ProbeScene(const Scene& scene, const Progress& progress = {});

    /// True where most of what the point sees is the back of faces.
    bool insideSolid(const glm::vec3& point) const;
    /// The middle of the scene, moved into free space.
    glm::vec3 defaultProbe() const;

    /// The picture is `width` x `width` / 2. With no bounces it shows emitters, and other surfaces are black; each
    /// bounce lets light reflect once more on its way. An Automatic sky counts as none. One seed gives the same
    /// picture on any number of threads. Throws Error for a sky that cannot be read, or Cancelled.
    Surroundings capture(const glm::vec3& point, const Lighting& lighting, const Effort& effort, int width,
                         const Progress& progress = {}) const;

private:
    std::shared_ptr<const RayScene> m_rays;
    std::shared_ptr<const ShadedScene> m_shaded;
};

}  // namespace claylight
