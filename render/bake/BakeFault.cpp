#include "render/bake/BakeFault.h"

#include "render/base/Text.h"
#include "render/image/Color.h"

#include <algorithm>

namespace claylight {
namespace {

/// The largest of red, green and blue at each sampled vertex.
class Levels {
public:
    void add(const glm::vec3& color) { m_levels.push_back(std::max({color.r, color.g, color.b})); }
    bool empty() const { return m_levels.empty(); }

    /// The quantile: `share` of the levels lie below the result.
    float at(double share)
    {
        const auto place = m_levels.begin() + std::lround(share * double(m_levels.size() - 1));
        std::nth_element(m_levels.begin(), place, m_levels.end());
        return *place;
    }

private:
    std::vector<float> m_levels;
};

}  // namespace

QString BakeFault::cause() const
{
    switch (kind) {
    case Kind::BlackSurface:
        return Text::tr("the bake is black, because the material or the paint is black");
    case Kind::NoLight:
        return Text::tr("the bake is black, because the surface is enclosed, inside out or turned from every light");
    case Kind::Dim:
        return Text::tr("the bake is nearly black, because the light is very weak");
    case Kind::WhiteSurface:
        return Text::tr("the bake is almost evenly white, because a white surface bounces light into every shadow");
    case Kind::Flat:
        return Text::tr("the bake is flat, because nothing within reach shades or curves the surface");
    case Kind::Clipped:
        break;
    }
    return Text::tr("most of the bake is brighter than white, because the light is too strong");
}

BakeRemedy BakeFault::remedy() const
{
    using enum BakeRemedy::Action;
    switch (kind) {
    case Kind::BlackSurface:
    case Kind::WhiteSurface:
        return {UseClay, Text::tr("Use Clay"), Text::tr("try --preset daylight, or --albedo 0.6")};
    case Kind::Dim:
    case Kind::Clipped:
        return {ScaleLights, kind == Kind::Dim ? Text::tr("Brighten") : Text::tr("Dim"),
                Text::tr("try lights %1 times as strong, or --color-exposure %2")
                    .arg(double(gain), 0, 'g', 2)
                    .arg(double(std::log2(gain)), 0, 'f', 1)};
    case Kind::NoLight:
        return {AddLamp, Text::tr("Add a Lamp"),
                Text::tr("try --mode gi with a --light sphere where it is seen from, or a short --distance")};
    case Kind::Flat:
        break;
    }
    return {UseDaylight, Text::tr("Use Daylight"), Text::tr("try --ground, or --preset daylight")};
}

std::optional<BakeFault> findFault(const BakeResult& result, const LightMix& mix,
                                   const std::vector<Underpaint>& underpaint)
{
    using Kind = BakeFault::Kind;
    Levels light;
    Levels value;
    Levels albedo;
    size_t vertices = 0;
    for (const BakedItem& item : result.items)
        vertices += item.weldedVertices.size();
    for (size_t item = 0; item < result.items.size(); ++item) {
        const BakedValues baked(result, item, mix, item < underpaint.size() ? underpaint[item] : Underpaint());
        for (size_t vertex = 0; vertex < result.items[item].weldedVertices.size(); vertex += vertices / 20011 + 1) {
            if (!baked.has(vertex))
                continue;
            light.add(baked.light(vertex));
            value.add(baked.at(vertex));
            albedo.add(baked.albedo(vertex));
        }
    }
    if (value.empty() || result.settings.facts().isUnderpaint)
        return std::nullopt;
    const bool lit = result.settings.facts().usesLighting;
    constexpr float black = 0.012f;
    if (value.at(0.9) < black && albedo.at(0.9) < 2 * black)
        return BakeFault{Kind::BlackSurface};
    if (value.at(0.95) < black && result.settings.facts().gathersLight())
        return lit && value.at(0.95) > 1e-7f ? BakeFault{Kind::Dim, 0.8f / value.at(0.95)} : BakeFault{Kind::NoLight};
    if (lit && value.at(0.5) > clippingThreshold)
        return BakeFault{Kind::Clipped, 1 / value.at(0.98)};
    const float spread = srgbFromLinear(value.at(0.9)) - srgbFromLinear(value.at(0.1));
    if (holdsAlbedo(result.settings) && lit && result.settings.effort.bounces > 0 && albedo.at(0.1) > 0.9f
        && value.at(0.5) > 0.8f && spread < 0.15f)
        return BakeFault{Kind::WhiteSurface};
    if (light.at(0.999) - light.at(0.001) < 0.02f * light.at(0.999) && !result.settings.facts().usesLook)
        return BakeFault{Kind::Flat};
    return std::nullopt;
}

}  // namespace claylight
