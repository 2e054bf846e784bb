#include "render/bake/matcap/Probe.h"

#include "render/base/Parallel.h"
#include "render/light/LightSources.h"
#include "render/light/SkyImage.h"
#include "render/trace/SamplePattern.h"
#include "render/trace/Shading.h"

#include <algorithm>

namespace claylight {
namespace {

/// What a point sees around it.
struct Enclosure {
    /// The shares of its rays that meet the backs and the fronts of faces.
    float backs = 0;
    float fronts = 0;
    float nearest = infinity;

    bool solid() const { return backs > 0.6f; }
};

Enclosure measureEnclosure(const RayScene& scene, const glm::vec3& point)
{
    static const SamplePattern pattern(128, 0);
    const SamplePattern::Points points = pattern.of(0);
    std::vector<Ray> rays(pattern.size());
    for (size_t i = 0; i < rays.size(); ++i)
        rays[i] = {point, sphereDirection(points[i])};
    scene.intersect(rays);
    Enclosure enclosure;
    for (const Ray& ray : rays) {
        if (ray.hit())
            (ray.hitBack() ? enclosure.backs : enclosure.fronts) += 1 / float(rays.size());
        enclosure.nearest = std::min(enclosure.nearest, ray.distance);
    }
    return enclosure;
}

/// Follows paths from the probe. Paths are lit where they land rather than at vertices, so coarse walls look right.
class PathTracer {
public:
    PathTracer(const RayScene& scene, const LightSources& sources, const ShadedScene& shaded)
        : m_scene(scene)
        , m_sources(sources)
        , m_shaded(shaded)
    {
    }

    /// Gives the radiance along each traced ray. `u(path, dimension)` is an evenly spread pair of numbers.
    template <typename Numbers>
    std::vector<glm::vec3> radiance(std::vector<Ray> rays, int bounces, const Numbers& u) const
    {
        std::vector<glm::vec3> light(rays.size(), glm::vec3(0));
        std::vector<Landing> landings(rays.size());
        for (size_t i = 0; i < rays.size(); ++i) {
            if (rays[i].hit())
                light[i] = m_shaded.at(rays[i].pointOn(m_scene.mesh())).emission;
        }
        for (int bounce = 0; bounce < bounces; ++bounce) {
            for (size_t i = 0; i < rays.size(); ++i)
                land(rays[i], landings[i]);
            for (const auto& source : m_sources.all)
                addNextEvent(*source, landings, light, [&](size_t i) { return u(i, 2 * bounce + 1); });
            for (size_t i = 0; i < rays.size(); ++i) {
                const Landing& at = landings[i];
                rays[i] = {at.origin, cosineDirection(at.normal, u(i, 2 * bounce + 2)), at.alive() ? infinity : 0};
            }
            m_scene.intersect(rays);
            for (const auto& source : m_sources.all) {
                for (size_t i = 0; i < rays.size(); ++i)
                    light[i] += landings[i].throughput * source->radianceAlong(rays[i], landings[i].normal);
            }
        }
        return light;
    }

private:
    struct Landing {
        glm::vec3 origin{0};
        glm::vec3 normal{0, 1, 0};
        glm::vec3 throughput{1};

        bool alive() const { return throughput != glm::vec3(0); }
    };

    void land(const Ray& ray, Landing& landing) const
    {
        if (!ray.hitFront()) {
            landing.throughput = glm::vec3(0);
            return;
        }
        const TraceMesh& mesh = m_scene.mesh();
        const SurfacePoint point = ray.pointOn(mesh);
        const Shading shading = m_shaded.at(point);
        landing.normal = shading.normal == glm::vec3(0) ? -ray.direction : shading.normal;
        landing.origin = mesh.positionOf(point) + landing.normal * clearance(mesh.largestAt(point.corners));
        landing.throughput *= shading.albedo;
    }

    template <typename Numbers>
    void addNextEvent(const LightSource& source, const std::vector<Landing>& landings, std::vector<glm::vec3>& light,
                      const Numbers& u) const
    {
        if (source.shadowRays() == LightSource::ShadowRays::None)
            return;
        std::vector<Ray> rays(landings.size());
        std::vector<glm::vec3> offered(landings.size(), glm::vec3(0));
        for (size_t i = 0; i < rays.size(); ++i) {
            rays[i] = {landings[i].origin, {}, 0};
            if (landings[i].alive())
                offered[i] = landings[i].throughput * source.sampleToward(rays[i], landings[i].normal, u(i));
        }
        m_scene.occlude(rays);
        for (size_t i = 0; i < rays.size(); ++i)
            light[i] += rays[i].hit() ? glm::vec3(0) : offered[i];
    }

    const RayScene& m_scene;
    const LightSources& m_sources;
    const ShadedScene& m_shaded;
};

/// Light bounces off the paint, and not off earlier bakes.
Scene inPaintAlone(Scene scene)
{
    for (SceneItem& item : scene.items)
        item.mixed = nullptr;
    return scene;
}

/// Shades the pixels from `begin` to `end`, with `pattern.size()` paths each.
void capturePixels(const RayScene& scene, const PathTracer& tracer, const glm::vec3& origin, int bounces,
                   const SamplePattern& pattern, size_t begin, size_t end, Image& image)
{
    const size_t samples = pattern.size();
    const auto width = size_t(image.width);
    std::vector<SamplePattern::Points> points;
    for (size_t pixel = begin; pixel < end; ++pixel)
        points.push_back(pattern.of(uint32_t(pixel)));
    // Each dimension takes the same lattice in another order and at another shift.
    const auto u = [&](size_t path, int dimension) {
        const uint32_t hash = hashOf(uint32_t(begin + path / samples) * 131 + uint32_t(dimension));
        const glm::vec2 point = points[path / samples][(path + hash) % samples];
        const glm::vec2 shift(unitFrom(hashOf(hash)), unitFrom(hashOf(~hash)));
        return glm::min(glm::fract(dimension % 2 ? glm::vec2(point.y, point.x) + shift : point + shift), 0.99999994f);
    };
    std::vector<Ray> rays((end - begin) * samples);
    for (size_t path = 0; path < rays.size(); ++path) {
        const size_t pixel = begin + path / samples;
        const glm::vec2 point =
            glm::vec2(glm::uvec2(pixel % width, pixel / width)) + points[path / samples][path % samples];
        rays[path] = {origin, skyDirection(point / glm::vec2(image.width, image.height))};
    }
    scene.intersect(rays);
    const std::vector<glm::vec3> light = tracer.radiance(rays, bounces, u);
    for (size_t pixel = begin; pixel < end; ++pixel) {
        glm::vec4 sum(0);
        for (size_t path = (pixel - begin) * samples; path < (pixel - begin + 1) * samples; ++path)
            sum += glm::vec4(light[path], rays[path].hit());
        image.pixels[pixel] = sum.a > 0 ? glm::vec4(glm::vec3(sum) / sum.a, sum.a / float(samples)) : sum;
    }
}

}  // namespace

ProbeScene::ProbeScene(const Scene& scene, const Progress& progress)
    : m_rays(std::make_shared<RayScene>(makeTraceMesh(scene, scene.items.size(), progress.slice(0, 0.3)),
                                        Tracing::Watertight, progress.slice(0.3, 1)))
    , m_shaded(std::make_shared<ShadedScene>(inPaintAlone(scene), m_rays->mesh()))
{
}

bool ProbeScene::insideSolid(const glm::vec3& point) const
{
    return measureEnclosure(*m_rays, m_rays->mesh().space.point(point)).solid();
}

glm::vec3 ProbeScene::defaultProbe() const
{
    const TraceMesh& mesh = m_rays->mesh();
    if (mesh.bounds.empty())
        return mesh.space.center;
    // The nearest point with room around it, on ever wider spheres; each is searched from the top down.
    const float size = mesh.bounds.diagonal();
    const SamplePattern::Points directions = SamplePattern(48, 0).of(0);
    for (int step = 0; step <= 16; ++step) {
        for (size_t i = 0; i < (step == 0 ? 1 : 48); ++i) {
            const glm::vec3 point =
                mesh.bounds.center() + sphereDirection(directions[i]) * (size * 0.04f * float(step));
            const Enclosure enclosure = measureEnclosure(*m_rays, point);
            if (enclosure.backs < 0.25f && enclosure.nearest > 0.05f * size && (step > 0 || enclosure.fronts > 0))
                return mesh.space.worldPoint(point);
        }
    }
    return mesh.space.worldPoint(mesh.bounds.center() + glm::vec3(0, size, 0));
}

Surroundings ProbeScene::capture(const glm::vec3& point, const Lighting& lighting, const Effort& effort, int width,
                                 const Progress& progress) const
{
    const TraceMesh& mesh = m_rays->mesh();
    const glm::vec3 origin = mesh.space.point(point);
    const LightSources sources = makeLightSources(m_shaded->scene(), mesh, lighting);
    const PathTracer tracer(*m_rays, sources, *m_shaded);
    const int preset = effort.quality == Quality::Draft ? 4 : effort.quality == Quality::Good ? 16 : 64;
    const SamplePattern pattern(effort.samples > 0 ? effort.samples : preset, uint32_t(effort.seed));

    Surroundings result{Image(width, std::max(width / 2, 1)), {}};
    parallelBlocks(result.surfaces.pixels.size(), std::max<size_t>(1024 / pattern.size(), 1), progress,
                   [&](size_t begin, size_t end) {
                       capturePixels(*m_rays, tracer, origin, effort.bounces, pattern, begin, end, result.surfaces);
                   });

    const SamplePattern::Points points = SamplePattern(256, uint32_t(effort.seed)).of(0);
    for (const Light& light : lighting.lights) {
        std::vector<Ray> rays(256);
        for (size_t i = 0; i < rays.size(); ++i)
            rays[i] = rayTowards(m_shaded->scene(), mesh.space, light, origin, points[i]);
        m_rays->occlude(rays);
        result.lightVisibility.push_back(1 - float(std::ranges::count_if(rays, &Ray::hit)) / float(rays.size()));
    }
    return result;
}

}  // namespace claylight
