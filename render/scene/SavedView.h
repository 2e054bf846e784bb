#pragma once

#include "render/scene/Camera.h"
#include "render/scene/Scene.h"

namespace claylight {

/// A camera that the artist has named.
struct SavedView {
    static constexpr int lastKey = 9;

    QString name;
    /// The digit that recalls it, or 0.
    int key = 0;
    /// In the file's coordinates, since a reload may move world space.
    glm::dvec3 target{0};
    /// The camera's own target is not used.
    Camera camera{};

    void take(const Camera& shown, const Scene& scene)
    {
        target = fileFromWorld(scene, shown.target);
        camera = shown;
        camera.target = glm::vec3(0);
    }
    Camera cameraIn(const Scene& scene) const
    {
        Camera placed = camera;
        placed.target = worldFromFile(scene, target);
        return placed;
    }
    bool operator==(const SavedView&) const = default;
};

}  // namespace claylight
