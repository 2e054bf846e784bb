#include "render/bake/Underpaint.h"

#include "render/bake/BakeResult.h"

namespace claylight {

glm::vec3 Underpaint::over(const glm::vec3& albedo, size_t vertex) const
{
    glm::vec4 color(base.value_or(albedo), 1);
    for (const auto& [bake, item, shape] : layers) {
        if (const uint32_t welded = bake->items[item].weldedVertices[vertex]; welded != noIndex)
            color = laidOver(color, bake->groups.front().byBounce.front()[welded], shape);
    }
    // Far above 1, the bounces would overflow.
    return glm::min(glm::vec3(color), glm::max(albedo, 1.0f));
}

Underpaint Underpaint::forVertices(size_t count) const
{
    Underpaint fitting = *this;
    std::erase_if(fitting.layers,
                  [count](const Layer& layer) { return layer.bake->items[layer.item].weldedVertices.size() != count; });
    return fitting;
}

}  // namespace claylight
