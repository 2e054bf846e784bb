#pragma once

#include "render/scene/Look.h"

namespace claylight::test {

/// One colour all over, and no specular layer unless one is given.
inline Look plainLook(const glm::vec3& diffuse, std::optional<glm::vec3> specular = {})
{
    Matcap matcap;
    matcap.diffuse = Image(2, 2, {diffuse, 1});
    if (specular)
        matcap.specular = Image(2, 2, {*specular, 1});
    Look look;
    look.matcap = std::make_shared<const Matcap>(std::move(matcap));
    look.background = {BackgroundKind::Solid, glm::vec3(0)};
    return look;
}

/// What rampLook shows at p.
inline glm::vec3 rampAt(const glm::vec2& p)
{
    return {0.5f + 0.4f * p, 0.25f};
}

/// Red follows p.x and green follows p.y, so a picture tells where each pixel was looked up.
inline Look rampLook()
{
    constexpr int side = 128;
    Matcap matcap;
    matcap.diffuse = Image(side, side);
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x)
            matcap.diffuse.at(x, y) = {rampAt((glm::vec2(x, side - 1 - y) + 0.5f) / (side / 2.0f) - 1.0f), 1};
    }
    Look look = plainLook(glm::vec3(0));
    look.matcap = std::make_shared<const Matcap>(std::move(matcap));
    return look;
}

}  // namespace claylight::test
