#include "render/light/RecoveredSky.h"

#include "render/base/NonNegativeFit.h"
#include "render/base/Parallel.h"
#include "render/base/Text.h"
#include "render/trace/SamplePattern.h"

#include <array>
#include <numbers>

namespace claylight {
namespace {

/// A lobe is exp(sharpness (cos - 1)), which is 7 degrees wide and so blends into its neighbours.
constexpr float lobeSharpness = 60;
/// A lobe's peak, chosen so that lobes that are all 1 give a sky of 1.
constexpr float lobePeak = 2 * lobeSharpness / skyLobeCount;

/// Point `index` of a Fibonacci spiral from +Y to -Y.
glm::vec3 spiralPoint(size_t index, size_t count)
{
    return sphereDirection(
        {(float(index) + 0.5f) / float(count), float(glm::fract(double(index) * std::numbers::phi))});
}

const std::array<glm::vec3, skyLobeCount>& lobeAxes()
{
    static const auto axes = [] {
        std::array<glm::vec3, skyLobeCount> all{};
        for (size_t lobe = 0; lobe < all.size(); ++lobe)
            all[lobe] = spiralPoint(lobe, all.size());
        return all;
    }();
    return axes;
}

/// The L that one lobe gives a surface at this cosine to its axis: a clamped cosine, blurred by the lobe's width.
float lobeLight(float cosine)
{
    const float width = std::sqrt(std::max(1 - cosine * cosine, 1e-6f) / lobeSharpness);
    const float mean = cosine * (1 - 1 / lobeSharpness);
    const float z = mean / width;
    const float blurred =
        mean * 0.5f * std::erfc(-z / std::numbers::sqrt2_v<float>) + width * std::exp(-z * z / 2) / std::sqrt(2 * pi);
    return 4 * blurred / skyLobeCount;
}

struct BallPoint {
    std::array<float, skyLobeCount> light;
    glm::vec3 color;
};

std::vector<BallPoint> ballPoints(const Look& look, const Orbit& orbit)
{
    constexpr size_t count = 1200;
    std::vector<BallPoint> points(count);
    for (size_t i = 0; i < count; ++i) {
        const glm::vec3 upper = spiralPoint(i, 2 * count);
        const glm::vec3 inView(upper.x, upper.z, upper.y);
        const glm::vec3 normal = orbit.worldFromView() * inView;
        points[i].color = sampleLook(look, glm::vec2(inView)).diffuse * std::exp2(look.exposure);
        for (size_t lobe = 0; lobe < skyLobeCount; ++lobe)
            points[i].light[lobe] = lobeLight(glm::dot(normal, lobeAxes()[lobe]));
    }
    return points;
}

}  // namespace

glm::vec3 lobeRadiance(std::span<const glm::vec3> lobes, const glm::vec3& direction)
{
    glm::vec3 sum(0);
    for (size_t lobe = 0; lobe < std::min(lobes.size(), skyLobeCount); ++lobe) {
        if (const float cosine = glm::dot(direction, lobeAxes()[lobe]); cosine > 0.85f)
            sum += lobes[lobe] * std::exp(lobeSharpness * (cosine - 1));
    }
    return sum * lobePeak;
}

RecoveredSky recoverSky(const Look& look, const Orbit& orbit, const Progress& progress)
{
    const std::vector<BallPoint> points = ballPoints(look, orbit);
    NonNegativeFit fit(skyLobeCount);
    glm::vec3 mean(0);
    for (const BallPoint& point : points) {
        mean += point.color / float(points.size());
        fit.add(point.light, point.color);
    }
    // Many skies give one ball. A slight pull towards an even one picks the softest, and fills in what lies behind.
    std::vector<glm::vec3> lobes =
        fit.solve(std::vector(skyLobeCount, mean),
                  {1500, NonNegativeFit::Order::Shuffled, 2e-7f * float(points.size())}, progress);

    float squares = 0;
    for (const BallPoint& point : points) {
        glm::vec3 difference = point.color;
        for (size_t lobe = 0; lobe < skyLobeCount; ++lobe)
            difference -= lobes[lobe] * point.light[lobe];
        squares += glm::dot(difference, difference) / 3;
    }
    return {
        {.kind = SkyKind::Recovered, .source = look.matcap ? look.matcap->name : QString(), .lobes = std::move(lobes)},
        std::sqrt(squares / float(points.size()))};
}

QString RecoveredSky::warning() const
{
    if (error <= 0.03f)
        return {};
    return Text::tr("the matcap %1 has highlights or edges that no light can draw on a matt surface, so the bake is "
                    "softer than it (by %2)")
        .arg(sky.source, QString::number(double(error), 'f', 2));
}

}  // namespace claylight
