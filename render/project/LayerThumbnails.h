#pragma once

#include "render/project/Stack.h"

#include <QImage>

#include <map>

namespace claylight {

/// Small pictures of the sculpt in the colours of each layer alone. The surface is found once, and then takes any
/// colours.
class LayerThumbnails {
public:
    static constexpr int side = 80;

    /// For the meshes that show. Slow, and callable from any thread. Throws Cancelled.
    LayerThumbnails(const Project& project, const Progress& progress);

    bool fit(const Project& project) const;
    /// By the layers' ids, and zero for the paint. Layers of other meshes have none. Throws Cancelled.
    std::map<LayerId, QImage> draw(Project project, const Progress& progress) const;

private:
    struct Pixel {
        float depth = -infinity;
        size_t item = 0;
        /// The place of the first of its triangle's three vertices, in the item's list.
        size_t first = 0;
        glm::vec3 weights{0};
        float facing = 1;
    };

    QImage drawShown(const Project& project, const Progress& progress) const;

    std::vector<std::weak_ptr<const Model>> m_models;
    std::vector<Pixel> m_pixels;
    /// For each item, the vertices that the pixels need.
    std::vector<std::vector<uint32_t>> m_vertices;
};

}  // namespace claylight
