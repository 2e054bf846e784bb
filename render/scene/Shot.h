#pragma once

#include "render/scene/Look.h"
#include "render/scene/Scene.h"
#include "render/scene/View.h"

namespace claylight {

/// Cuts away the side that `normal` points to. World space.
struct SectionPlane {
    glm::vec3 point{0};
    glm::vec3 normal{1, 0, 0};

    bool operator==(const SectionPlane&) const = default;
};

inline constexpr glm::vec3 silhouetteBackground{0.72f};

/// Aids to judging a sculpt, which are no part of its look.
struct Inspection {
    bool wireframe = false;
    bool silhouette = false;
    bool mirrored = false;
    bool polygroups = false;
    bool outlineSelection = false;
    std::optional<SectionPlane> section;
    /// Multiplies the size that a point cloud's spacing suggests.
    float pointScale = 1;

    bool operator==(const Inspection&) const = default;
};

/// All that decides a picture.
struct Shot {
    Scene scene;
    Camera camera;
    Look look;
    Inspection inspection;
    glm::ivec2 size{1280, 720};
    /// How many of the shot's pixels make a logical one, by which lines are measured: 2 on a screen at 200 %.
    float pixelRatio = 1;

    float aspect() const { return float(size.x) / float(size.y); }
    bool operator==(const Shot&) const = default;
};

/// A light, a probe or another handle, drawn as a ball among the geometry. World space.
struct BallMarker {
    glm::vec3 center{0};
    float radius = 1;
    /// Linear RGB.
    glm::vec3 color{1};
    /// If set, the ball shows this matcap in place of its colour.
    MatcapPtr matcap;
    /// A ring marks the ball that is being edited.
    bool chosen = false;

    bool operator==(const BallMarker&) const = default;
};

/// A point of the shown surface, in world space.
struct SurfaceHit {
    glm::vec3 point{0};
    size_t item = 0;
    size_t part = 0;
};

/// The look before the artist changes it, in the window and in `render`; it has no matcap yet.
Look defaultLook();

/// Colours alone would show a scene that has none as a white shape, so it keeps its matcap.
Show usefulShow(Show show, const Scene& scene);

enum class Framing { Everything, Selection };
/// The camera moved, but not turned, so that the shown parts fill a picture of this width / height; only the selected
/// ones, if there are any and `framing` is Selection.
Camera framed(const Camera& camera, const Scene& scene, float aspect, Framing framing = Framing::Everything);

/// The world-space box around the parts that `framed` would show.
Bounds shownBounds(const Scene& scene, Framing framing = Framing::Everything);

/// A framed camera, moved back if the look has a shadow on the ground, which needs room.
Camera withRoomForShadow(Camera camera, const Look& look);

/// Frame `index` of `count` of one whole turn about the vertical, in which the sculpt turns to the right.
Camera turntableCamera(Camera camera, int index, int count);
/// The camera moved so that the scene stays in the picture through a whole turn.
Camera framedForTurn(Camera camera, const Scene& scene, float aspect);

}  // namespace claylight
