#pragma once

#include "render/image/Image.h"

#include <QStringList>

#include <memory>

namespace claylight {

/// A matcap ready for lookups. Each layer is square, the ball fills it, and the rim is extended into the corners, so
/// no backdrop is left anywhere in it. Shared between threads and never changed.
struct Matcap {
    /// The name shown to the artist.
    QString name;
    /// What finds it again: an absolute path or a built-in's name. Empty while it exists only in memory.
    QString source;
    Image diffuse;
    /// Empty in a one-layer matcap.
    Image specular;
    /// The right ball of a ZBrush pair: not shown, but used when this matcap is chosen for the specular layer.
    Image secondBall;
    /// Warnings about what in the matcap's file is not applied. Each names the file.
    QStringList warnings{};

    /// What this matcap gives when chosen for the specular layer: that layer, else its second ball, else all of it.
    const Image& asSpecular() const
    {
        return !specular.empty() ? specular : !secondBall.empty() ? secondBall : diffuse;
    }
};

using MatcapPtr = std::shared_ptr<const Matcap>;

/// A layer's colour at p in the unit disc, +y towards the top. Black if the layer is empty.
inline glm::vec3 sampleLayer(const Image& layer, const glm::vec2& p)
{
    return layer.empty() ? glm::vec3(0) : glm::vec3(layer.sample({0.5f + 0.5f * p.x, 0.5f - 0.5f * p.y}));
}

}  // namespace claylight
