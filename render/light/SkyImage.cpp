#include "render/light/SkyImage.h"

#include "render/base/Error.h"
#include "render/base/Parallel.h"
#include "render/io/image/ImageBuilder.h"
#include "render/io/image/ImageFile.h"
#include "render/light/RecoveredSky.h"
#include "render/light/StudioSky.h"
#include "render/scene/Surfaces.h"

#include <QCache>
#include <QDateTime>
#include <QDir>

#include <mutex>

namespace claylight {
namespace {

using ImagePtr = std::shared_ptr<const Image>;

/// Files are read at this width or more, so that a preview and the bake after it share one reading.
constexpr int usualWidth = 2048;
/// Built-in skies have no finer detail.
constexpr int builtinWidth = 1024;

template <typename Make>
ImagePtr cached(const QString& key, const Make& make)
{
    constexpr qsizetype keptPixels = qsizetype{10} << 20;
    static std::mutex mutex;
    static QCache<QString, ImagePtr> cache(keptPixels);
    {
        const std::lock_guard lock(mutex);
        if (const ImagePtr* found = cache.object(key))
            return *found;
    }
    ImagePtr image = std::make_shared<const Image>(make());
    const std::lock_guard lock(mutex);
    cache.insert(key, new ImagePtr(image), qsizetype(image->pixels.size()));
    return image;
}

Image readSkyFile(const QString& path, int width)
{
    try {
        return readImage(path, width, {ImageUse::Light});
    } catch (const Error& error) {
        throw Error(Text::tr("%1. Choose another sky, or get a new copy of this one.").arg(error.message()));
    }
}

ImagePtr fileImage(const QString& path, int width)
{
    const QFileInfo info(path);
    const QString version = QString::number(info.lastModified().toMSecsSinceEpoch()) + ' '
                            + QString::number(info.size()) + ' ' + info.absoluteFilePath();
    const int readWidth = std::max(width, usualWidth);
    ImagePtr image = cached(QString::number(readWidth) + ' ' + version, [&] { return readSkyFile(path, readWidth); });
    if (image->width <= width)
        return image;
    return cached(QString::number(width) + ' ' + version, [&] { return reducedImage(*image, width); });
}

template <typename Radiance>
Image paintSky(int width, const Radiance& radiance)
{
    Image image(width, std::max(width / 2, 1));
    parallelFor(image.pixels.size(), [&](size_t i) {
        const glm::vec2 pixel(i % size_t(width), i / size_t(width));
        image.pixels[i] = {radiance(skyDirection((pixel + 0.5f) / glm::vec2(image.width, image.height))), 1};
    });
    return image;
}

ImagePtr imageOf(const Sky& sky, int width)
{
    if (sky.kind == SkyKind::File)
        return fileImage(sky.source, width);
    if (sky.kind == SkyKind::Builtin) {
        width = std::min(width, builtinWidth);
        return cached(QString::number(width) + ':' + sky.source, [&] {
            const StudioSky studio(sky.source);
            return paintSky(width, [&](const glm::vec3& direction) { return studio.radiance(direction); });
        });
    }
    if (sky.kind == SkyKind::Recovered) {
        const auto radiance = [&](const glm::vec3& direction) { return lobeRadiance(sky.lobes, direction); };
        return std::make_shared<const Image>(paintSky(std::min(width, 128), radiance));
    }
    return std::make_shared<const Image>(1, 1, glm::vec4(sky.kind == SkyKind::Color ? sky.color : glm::vec3(0), 1));
}

}  // namespace

glm::vec3 skyDirection(const glm::vec2& uv, float rotation)
{
    const float around = (uv.x - 0.5f) * 2 * pi - glm::radians(rotation);
    const float down = uv.y * pi;
    return {std::sin(down) * std::sin(around), std::cos(down), -std::sin(down) * std::cos(around)};
}

glm::vec2 skyPoint(const glm::vec3& direction, float rotation)
{
    const float turns = 0.5f + std::atan2(direction.x, -direction.z) / (2 * pi) + rotation / 360;
    return {glm::fract(turns), std::acos(glm::clamp(direction.y, -1.0f, 1.0f)) / pi};
}

glm::vec3 sampleEquirectangular(const Image& image, const glm::vec2& uv)
{
    const float fromSeam = (uv.x < 0.5f ? uv.x : uv.x - 1) * float(image.width);
    if (std::abs(fromSeam) < 0.5f)
        return glm::mix(image.sample({1, uv.y}), image.sample({0, uv.y}), fromSeam + 0.5f);
    return image.sample(uv);
}

glm::vec3 SkyImage::radiance(const glm::vec3& direction) const
{
    if (image->pixels.size() == 1)
        return glm::vec3(image->pixels[0]) * gain;
    return sampleEquirectangular(*image, skyPoint(direction, rotation)) * gain;
}

bool SkyImage::isBlack() const
{
    return std::all_of(image->pixels.begin(), image->pixels.end(),
                       [](const glm::vec4& pixel) { return glm::vec3(pixel) == glm::vec3(0); });
}

SkyImage loadSky(const Sky& sky, int largestWidth)
{
    return {imageOf(sky, std::max(largestWidth, 2)), sky.rotation, std::exp2(sky.exposure)};
}

QStringList builtinSkyNames()
{
    QStringList names{defaultSkyName};
    for (const QFileInfo& file : QDir(":/resources/skies").entryInfoList(QDir::Files, QDir::Name)) {
        if (file.baseName() != defaultSkyName)
            names << file.baseName();
    }
    return names;
}

Sky settledSky(Sky sky, OtherLight other)
{
    if (sky.kind != SkyKind::Automatic)
        return sky;
    if (other == OtherLight::BareBall)
        return {SkyKind::Builtin, glm::vec3(1), defaultSkyName, sky.rotation, sky.exposure};
    return {
        other == OtherLight::Emitters ? SkyKind::None : SkyKind::Color, glm::vec3(1), {}, sky.rotation, sky.exposure};
}

OtherLight otherLightOnBall(const Scene& scene, const Lighting& lighting)
{
    if (scene.empty() && lighting.lights.empty())
        return OtherLight::BareBall;
    return hasEmitters(scene) ? OtherLight::Emitters : OtherLight::NoEmitters;
}

}  // namespace claylight
