#pragma once

#include "render/light/Lighting.h"
#include "render/trace/RayScene.h"

namespace claylight {

/// One source of light, in ray space. Its light L (irradiance / pi) at a point is the sum of two estimates: from shadow
/// rays (next-event estimation), and from cosine-weighted hemisphere samples. Take as many of one as of the other.
class LightSource {
public:
    enum class ShadowRays { None, One, Many };

    virtual ~LightSource() = default;

    /// How many shadow rays a point needs.
    virtual ShadowRays shadowRays() const = 0;
    /// Sets the direction and distance of a shadow ray that has its origin. Returns the light if nothing blocks it.
    virtual glm::vec3 sampleToward(Ray& ray, const glm::vec3& normal, const glm::vec2& u) const = 0;
    /// The light along a hemisphere sample that has been traced.
    virtual glm::vec3 radianceAlong(const Ray& ray, const glm::vec3& normal) const = 0;
    /// False if no hemisphere sample can meet the source.
    virtual bool isVisible() const { return true; }

    /// For file names, such as "sun1"; unique among a scene's sources.
    QString id;
    /// For people.
    QString label;
};

struct LightSources {
    /// The sky unless it is black, then the lights, then the emitters.
    std::vector<std::unique_ptr<LightSource>> all;
    /// For each of the mesh's patches, its emitter's place in `all`, or noIndex.
    std::vector<uint32_t> ofPatch;
};

inline const QString skyGroupId = "sky";
QString lightGroupId(const Lighting& lighting, size_t index);

/// `mesh` was made from `scene` and must outlive the result. An Automatic sky is none. Throws Error.
LightSources makeLightSources(const Scene& scene, const TraceMesh& mesh, const Lighting& lighting);

/// A ray from `origin` towards a point of a light, ending at its surface.
Ray rayTowards(const Scene& scene, const RaySpace& space, const Light& light, const glm::vec3& origin,
               const glm::vec2& u);

}  // namespace claylight
