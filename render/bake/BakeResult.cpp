#include "render/bake/BakeResult.h"

#include "render/scene/Color.h"
#include "render/scene/Parallel.h"

#include <algorithm>

namespace claylight {
namespace {

glm::vec3 gainOf(const LightMix& mix, size_t channel)
{
    return channel < mix.channels.size() ? mix.channels[channel].gain() : glm::vec3(1);
}

glm::vec4 blended(glm::vec4 paint, const glm::vec3& value, const BakeSettings& settings)
{
    const bool multiply = settings.blend == Blend::Multiply;
    if (settings.channel == ColorChannel::Rgb)
        return {multiply ? glm::vec3(paint) * value : value, paint.a};
    float& target = paint[int(settings.channel) - int(ColorChannel::Red)];
    target = (multiply ? target : 1) * luminance(value);
    return paint;
}

SurfaceValues mixedEmission(const Mesh& mesh, const BakedItem& baked, const LightMix& mix)
{
    std::vector<glm::vec3> emission;
    for (size_t i = 0; i < baked.emitterChannels.size(); ++i)
        emission.push_back(baked.surfaces[i].emission * gainOf(mix, baked.emitterChannels[i]));
    return {mesh, baked.surfaces, emission};
}

VertexColors mixedLayer(const BakeResult& result, size_t index, const LightMix& mix, const Progress& progress)
{
    const SceneItem& item = result.scene.items[index];
    const BakedItem& baked = result.items[index];
    const BakeSettings& settings = result.settings;
    if (std::ranges::all_of(baked.sites, [](uint32_t site) { return site == noIndex; }))
        return item.layer;

    std::vector<std::pair<const glm::vec3*, glm::vec3>> inputs;
    const size_t level = std::min(mix.bounces.value_or(result.levelCount()), result.levelCount() - 1);
    for (size_t channel = 0; channel < result.channels.size(); ++channel)
        inputs.emplace_back(result.channels[channel].levels[level].data(), gainOf(mix, channel));
    std::optional<VertexAlbedo> albedo;
    std::optional<SurfaceValues> emission;
    if (settings.mode == BakeMode::Illumination && !settings.lightOnly) {
        albedo.emplace(item);
        emission = mixedEmission(item.model->mesh, baked, mix);
    }
    const Buffer<glm::vec4> fromFaces = paintFromFaces(item.model->mesh);
    const Buffer<glm::vec4>& paint = fromFaces.empty() ? item.model->mesh.paint : fromFaces;

    auto layer = std::make_shared<Buffer<glm::vec4>>(baked.sites.size());
    parallelBlocks(layer->size(), 16384, progress, [&](size_t begin, size_t end) {
        for (size_t vertex = begin; vertex < end; ++vertex) {
            glm::vec4& color = (*layer)[vertex] = paint.empty() ? glm::vec4(1) : paint[vertex];
            if (item.layer && (baked.sites[vertex] == noIndex || settings.channel != ColorChannel::Rgb))
                color = (*item.layer)[vertex];
            if (baked.sites[vertex] == noIndex)
                continue;
            glm::vec3 value(0);
            for (const auto& [values, gain] : inputs)
                value += values[baked.sites[vertex]] * gain;
            if (albedo)
                value = value * (settings.albedo ? *settings.albedo : albedo->at(vertex)) + emission->at(vertex);
            color = blended(color, value, settings);
        }
    });
    return layer;
}

}  // namespace

LightMix soloed(const BakeResult& result, LightMix mix, size_t channel)
{
    mix.channels.resize(result.channels.size());
    for (size_t other = 0; other < mix.channels.size(); ++other)
        mix.channels[other].on = other == channel;
    return mix;
}

Scene mixedScene(const BakeResult& result, const LightMix& mix, const Progress& progress)
{
    Scene scene = result.scene;
    const auto count = double(scene.items.size());
    for (size_t i = 0; i < scene.items.size(); ++i)
        scene.items[i].layer = mixedLayer(result, i, mix, progress.slice(double(i) / count, double(i + 1) / count));
    return scene;
}

QString channelPath(const QString& path, const LightChannel& channel)
{
    return QString(path).insert(path.lastIndexOf('.'), '.' + channel.id);
}

float brightestValue(const Scene& scene)
{
    glm::vec4 brightest(0);
    for (const SceneItem& item : scene.items) {
        for (const glm::vec4& color : item.colors())
            brightest = glm::max(brightest, color);
    }
    return std::max({brightest.r, brightest.g, brightest.b});
}

}  // namespace claylight
