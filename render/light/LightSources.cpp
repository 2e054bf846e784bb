#include "render/light/LightSources.h"

#include "render/image/Color.h"
#include "render/light/Emitters.h"
#include "render/light/SkyImage.h"
#include "render/trace/SamplePattern.h"

#include <algorithm>

namespace claylight {
namespace {

/// The dim part of the sky is left to hemisphere samples. What is brighter, a sun or a softbox, gets shadow rays.
class SkySource : public LightSource {
public:
    explicit SkySource(const SkyImage& sky)
        : m_rotation(sky.rotation)
        , m_dim(*sky.image)
        , m_bright(m_dim.pixels.size())
    {
        double mean = 0;
        for (size_t pixel = 0; pixel < m_bright.size(); ++pixel) {
            m_dim.pixels[pixel] *= sky.gain;
            mean += luminance(m_dim.pixels[pixel]) * solidAngle(pixel) / (4 * pi);
        }
        const float ceiling = 2.5f * float(mean);
        m_powerUpTo.push_back(0);
        for (size_t pixel = 0; pixel < m_bright.size(); ++pixel) {
            const float level = luminance(m_dim.pixels[pixel]);
            m_bright[pixel] = level > ceiling ? glm::vec3(m_dim.pixels[pixel]) * (1 - ceiling / level) : glm::vec3(0);
            m_dim.pixels[pixel] -= glm::vec4(m_bright[pixel], 0);
            m_powerUpTo.push_back(m_powerUpTo.back() + luminance(m_bright[pixel]) * solidAngle(pixel));
        }
    }

    ShadowRays shadowRays() const override { return m_powerUpTo.back() > 0 ? ShadowRays::Many : ShadowRays::None; }

    glm::vec3 sampleToward(Ray& ray, const glm::vec3& normal, const glm::vec2& u) const override
    {
        // The row and the column each take their own number, which keeps the points evenly spread.
        const auto width = size_t(m_dim.width);
        const double rowTarget = u.x * m_powerUpTo.back();
        const size_t row = pixelAt(rowTarget, 0, m_bright.size()) / width;
        const double above = m_powerUpTo[row * width];
        const double rowPower = m_powerUpTo[(row + 1) * width] - above;
        const double target = above + u.y * rowPower;
        const size_t pixel = pixelAt(target, row * width, (row + 1) * width);
        const double pixelPower = m_powerUpTo[pixel + 1] - m_powerUpTo[pixel];
        ray.distance = 0;
        if (pixelPower <= 0)
            return glm::vec3(0);
        const glm::dvec2 point(double(pixel % width) + (target - m_powerUpTo[pixel]) / pixelPower,
                               double(row) + (rowTarget - above) / rowPower);
        ray.direction = skyDirection(point / glm::dvec2(m_dim.width, m_dim.height), m_rotation);
        const float cosine = glm::dot(ray.direction, normal);
        ray.distance = cosine > 0 ? infinity : 0;
        return m_bright[pixel] * (float(m_powerUpTo.back()) / luminance(m_bright[pixel]) * std::max(cosine, 0.0f) / pi);
    }

    glm::vec3 radianceAlong(const Ray& ray, const glm::vec3&) const override
    {
        if (ray.hit())
            return glm::vec3(0);
        if (m_dim.pixels.size() == 1)
            return m_dim.pixels.front();
        const glm::ivec2 size(m_dim.width, m_dim.height);
        const glm::ivec2 pixel =
            glm::clamp(glm::ivec2(skyPoint(ray.direction, m_rotation) * glm::vec2(size)), glm::ivec2(0), size - 1);
        return m_dim.at(pixel.x, pixel.y);
    }

private:
    double solidAngle(size_t pixel) const
    {
        const size_t row = pixel / size_t(m_dim.width);
        const float step = pi / float(m_dim.height);
        return 4 * pi / float(m_dim.width) * std::sin((float(row) + 0.5f) * step) * std::sin(step / 2);
    }

    size_t pixelAt(double power, size_t begin, size_t end) const
    {
        const double* sums = m_powerUpTo.data();
        return size_t(std::upper_bound(sums + begin + 1, sums + end, power) - sums) - 1;
    }

    float m_rotation;
    Image m_dim;
    Buffer<glm::vec3> m_bright;
    /// The bright power before each pixel, and then the total.
    std::vector<double> m_powerUpTo;
};

/// A sun or a sphere: from any point, a cone of even radiance. Neither blocks other light.
class Lamp : public LightSource {
public:
    Lamp(const Scene& scene, const RaySpace& space, const Light& light)
        : m_light(light)
        , m_center(space.point(worldFromFile(scene, light.position)))
        , m_radius(light.radius * space.scale)
        , m_towardsSun(normalizedOr(worldDirectionFromFile(scene, light.direction), {0, 1, 0}))
        , m_sunSine(std::sin(glm::radians(light.spread)))
    {
    }

    ShadowRays shadowRays() const override { return isSun() && m_sunSine == 0 ? ShadowRays::One : ShadowRays::Many; }

    glm::vec3 sampleToward(Ray& ray, const glm::vec3& normal, const glm::vec2& u) const override
    {
        if (!isSun() && glm::distance(ray.origin, m_center) <= m_radius) {
            ray.distance = 0;
            return m_light.color;
        }
        const float gain = point(ray, u);
        const float cosine = std::max(glm::dot(ray.direction, normal), 0.0f);
        ray.distance = cosine > 0 ? ray.distance : 0;
        return m_light.color * (gain * cosine);
    }

    glm::vec3 radianceAlong(const Ray&, const glm::vec3&) const override { return glm::vec3(0); }
    bool isVisible() const override { return false; }

    /// Points the ray evenly into the cone. Returns the L of the whole cone, were it all along the normal, for a
    /// colour of 1.
    float point(Ray& ray, const glm::vec2& u) const
    {
        const float distance = glm::distance(ray.origin, m_center);
        const glm::vec3 axis = isSun() ? m_towardsSun : normalizedOr(m_center - ray.origin, {0, 1, 0});
        const float sine = isSun() ? m_sunSine : std::min(m_radius / distance, 1.0f);
        const float edge = std::sqrt(1 - sine * sine);
        // 1 - cos, in a form that keeps its digits in a narrow cone.
        const float depth = u.x * sine * sine / (1 + edge);
        const float across = std::sqrt(depth * (2 - depth));
        const glm::vec3 tangent = tangentOf(axis);
        const glm::vec3 side = tangent * std::cos(2 * pi * u.y) + glm::cross(axis, tangent) * std::sin(2 * pi * u.y);
        ray.direction = axis * (1 - depth) + side * across;
        const float halfChord = std::sqrt(std::max(m_radius * m_radius - distance * distance * across * across, 0.0f));
        ray.distance = isSun() ? infinity : std::max(distance * (1 - depth) - halfChord, 0.0f);
        return 2 / (1 + edge) * (isSun() ? 1 : sine * sine);
    }

private:
    bool isSun() const { return m_light.kind == LightKind::Sun; }

    Light m_light;
    glm::vec3 m_center;
    float m_radius;
    glm::vec3 m_towardsSun;
    float m_sunSine;
};

}  // namespace

QString lightGroupId(const Lighting& lighting, size_t index)
{
    return QString(lighting.lights[index].kind == LightKind::Sun ? "sun%1" : "sphere%1").arg(index + 1);
}

LightSources makeLightSources(const Scene& scene, const TraceMesh& mesh, const Lighting& lighting)
{
    LightSources sources;
    const auto add = [&](std::unique_ptr<LightSource> source, const QString& id, const QString& label) {
        source->id = id;
        source->label = label;
        sources.all.push_back(std::move(source));
    };
    if (const SkyImage sky = loadSky(lighting.sky, 512); !sky.isBlack())
        add(std::make_unique<SkySource>(sky), skyGroupId, skyLabel());
    for (size_t index = 0; index < lighting.lights.size(); ++index) {
        add(std::make_unique<Lamp>(scene, mesh.space, lighting.lights[index]), lightGroupId(lighting, index),
            lightLabel(lighting, index));
    }
    addEmitters(scene, mesh, sources);
    return sources;
}

Ray rayTowards(const Scene& scene, const RaySpace& space, const Light& light, const glm::vec3& origin,
               const glm::vec2& u)
{
    Ray ray{origin, {}};
    Lamp(scene, space, light).point(ray, u);
    return ray;
}

}  // namespace claylight
