#include "render/light/Emitters.h"

#include "render/base/Text.h"
#include "render/image/Color.h"
#include "render/scene/Parts.h"

#include <algorithm>
#include <map>

namespace claylight {
namespace {

/// Emissive faces, sampled by power. Shadow rays and hemisphere samples are combined by Veach's balance heuristic, so
/// neither a small lamp nor a glowing wall is noisy.
class Emitter : public LightSource {
public:
    explicit Emitter(const TraceMesh& mesh)
        : m_mesh(mesh)
        , m_owned(mesh.patches.size(), false)
    {
    }

    void add(size_t patchIndex)
    {
        m_owned[patchIndex] = true;
        const Patch& patch = m_mesh.patches[patchIndex];
        for (uint32_t triangle = 2 * patch.firstQuad; triangle < 2 * patch.endQuad; ++triangle) {
            const double power = glm::length(areaVector(triangle)) * weightOf(patch, triangle);
            if (power > 0) {
                m_triangles.push_back(triangle);
                m_powerUpTo.push_back(totalPower() + power);
            }
        }
    }

    ShadowRays shadowRays() const override { return m_triangles.empty() ? ShadowRays::None : ShadowRays::Many; }

    glm::vec3 sampleToward(Ray& ray, const glm::vec3& normal, const glm::vec2& u) const override
    {
        const double target = u.x * totalPower();
        const auto chosen = size_t(std::ranges::upper_bound(m_powerUpTo, target) - m_powerUpTo.begin());
        const double before = chosen == 0 ? 0 : m_powerUpTo[chosen - 1];
        const float across = std::sqrt(float((target - before) / (m_powerUpTo[chosen] - before)));
        const uint32_t triangle = m_triangles[chosen];
        const Triangle corners = m_mesh.cornersOf(triangle);
        const glm::vec3 point =
            glm::mix(m_mesh.positions[corners.x],
                     glm::mix(m_mesh.positions[corners.y], m_mesh.positions[corners.z], u.y), across);
        // The ray ends just off the face, or the face itself would block it.
        const glm::vec3 facing = normalizedOr(areaVector(triangle), normal);
        const glm::vec3 largest = glm::max(glm::abs(m_mesh.positions[corners.x]), glm::abs(point));
        const glm::vec3 path = point + facing * (2 * clearance(largest)) - ray.origin;
        const float distance = glm::length(path);
        ray.direction = path / distance;
        ray.distance = glm::dot(path, normal) > 0 && glm::dot(path, facing) < 0 ? distance : 0;
        if (!(ray.distance > 0))
            return glm::vec3(0);
        const Patch& patch = m_mesh.patchOf(triangle / 2);
        const glm::vec2 uv = glm::vec2(1 - u.y, u.y) * across;
        const float opacity = patch.opacity ? patch.opacity->opacityAt(m_mesh.textureUv(patch, triangle / 2, uv)) : 1;
        return share(patch, triangle, uv, ray, normal, facing) * opacity;
    }

    glm::vec3 radianceAlong(const Ray& ray, const glm::vec3& normal) const override
    {
        if (!ray.hitFront())
            return glm::vec3(0);
        const Patch& patch = m_mesh.patchOf(ray.quad);
        if (!m_owned[size_t(&patch - m_mesh.patches.data())])
            return glm::vec3(0);
        const uint32_t triangle = ray.pointOn(m_mesh).triangle;
        return share(patch, triangle, ray.uv, ray, normal, normalizedOr(areaVector(triangle), -ray.direction));
    }

private:
    double totalPower() const { return m_powerUpTo.empty() ? 0 : m_powerUpTo.back(); }

    glm::vec3 areaVector(uint32_t triangle) const
    {
        const Triangle corners = m_mesh.cornersOf(triangle);
        const glm::vec3& first = m_mesh.positions[corners.x];
        return 0.5f * glm::cross(m_mesh.positions[corners.y] - first, m_mesh.positions[corners.z] - first);
    }

    /// What share of the shadow rays a triangle gets for its area. It is never zero, since the glow map may glow
    /// between the points tried.
    float weightOf(const Patch& patch, uint32_t triangle) const
    {
        if (!patch.glow)
            return luminance(patch.surface.emission);
        glm::vec3 sum = 0.1f * patch.surface.emission;
        for (const glm::vec2& uv : {glm::vec2(1, 1), glm::vec2(4, 1), glm::vec2(1, 4), glm::vec2(2, 2)})
            sum += m_mesh.emissionAt(patch, triangle / 2, uv / 6.0f);
        return luminance(sum) / 4;
    }

    /// `uv` matters only where the patch has maps.
    glm::vec3 share(const Patch& patch, uint32_t triangle, const glm::vec2& uv, const Ray& ray, const glm::vec3& normal,
                    const glm::vec3& facing) const
    {
        // Both densities are by area of the emitter, times the distance squared.
        const float cosine = std::abs(glm::dot(ray.direction, normal) * glm::dot(ray.direction, facing)) / pi;
        const float byPower = float(weightOf(patch, triangle) / totalPower()) * ray.distance * ray.distance;
        return cosine > 0 ? m_mesh.emissionAt(patch, triangle / 2, uv) * (cosine / (cosine + byPower)) : glm::vec3(0);
    }

    const TraceMesh& m_mesh;
    std::vector<bool> m_owned;
    std::vector<uint32_t> m_triangles;
    std::vector<double> m_powerUpTo;
};

/// A light's level is known by its label, so no two share one.
QString uniqueLabel(const QString& label, const LightSources& sources)
{
    QString unique = label;
    for (int number = 2; unique == skyLabel() || std::ranges::count(sources.all, unique, &LightSource::label) > 0;
         ++number)
        unique = label + ' ' + QString::number(number);
    return unique;
}

/// Letters and digits of the label, and a number if another source has those.
QString uniqueId(const QString& label, const LightSources& sources)
{
    QString stem;
    for (const QChar letter : label.left(60))
        stem += letter.isLetterOrNumber() ? letter.toLower() : QChar('-');
    QString id = stem;
    const auto taken = [&](const std::unique_ptr<LightSource>& source) { return source->id == id; };
    for (int number = 2; std::ranges::any_of(sources.all, taken); ++number)
        id = stem + '-' + QString::number(number);
    return id;
}

}  // namespace

void addEmitters(const Scene& scene, const TraceMesh& mesh, LightSources& sources)
{
    constexpr size_t mostEmitters = 16;
    // By item, marked part and material.
    std::map<std::tuple<uint32_t, uint32_t, uint32_t>, uint32_t> places;
    const size_t first = sources.all.size();
    sources.ofPatch.assign(mesh.patches.size(), noIndex);
    for (size_t index = 0; index < mesh.patches.size(); ++index) {
        const Patch& patch = mesh.patches[index];
        if (patch.surface.emission == glm::vec3(0))
            continue;
        const SceneItem& item = scene.items[patch.item];
        const bool marked = item.parts[patch.surface.part].emission != glm::vec3(0);
        const auto [place, isNew] = places.try_emplace(
            {patch.item, marked ? patch.surface.part : noIndex, marked ? noIndex : patch.surface.material},
            std::min(sources.all.size(), first + mostEmitters));
        if (isNew && place->second == sources.all.size()) {
            const Mesh& own = item.model->mesh;
            const QString name =
                marked ? own.parts[patch.surface.part].name : own.materials[patch.surface.material].name;
            const bool shared = place->second == first + mostEmitters;
            auto emitter = std::make_unique<Emitter>(mesh);
            emitter->label = uniqueLabel(shared           ? Text::tr("Other emitters")
                                         : marked         ? partLabel(scene, {patch.item, patch.surface.part})
                                         : name.isEmpty() ? Text::tr("Emitter")
                                                          : name,
                                         sources);
            emitter->id = uniqueId(shared ? "others" : name.isEmpty() ? "emitter" : name, sources);
            sources.all.push_back(std::move(emitter));
        }
        sources.ofPatch[index] = place->second;
        static_cast<Emitter&>(*sources.all[place->second]).add(index);
    }
}

}  // namespace claylight
