#pragma once

#include "render/bake/BakeResult.h"
#include "render/light/Lighting.h"
#include "render/scene/Camera.h"
#include "render/scene/Look.h"

#include <QStringList>

#include <map>
#include <vector>

namespace claylight {

/// Unique in the process, and not stored. A layer keeps its id when it is baked again. Zero is none.
enum class LayerId : quint64 {};
LayerId newLayerId();

/// How light groups are mixed, by their labels. One that is not listed is on, as it was baked.
using LightLevels = std::map<QString, GroupMix>;

/// A layer without its result: all that it takes to bake it, on this mesh or on another.
struct LayerPlan {
    /// The layer that the bake goes into. If the project has none with this id, a new one gets it.
    LayerId id{};
    BakeSettings settings{};
    /// For a bake of light.
    Lighting lighting{};
    LightLevels levels{};
    /// For the matcap mode. Its matcaps may be only named.
    Look look{};
    Camera camera{};
    /// With `settings.selectedOnly`, the names of the parts. With none, those that the layer has, or else the
    /// selection.
    QStringList parts{};
    // A layer that exists keeps its own of these three. An empty name is that of the mode.
    QString name{};
    LayerShape shape{};
    bool visible = true;

    QString label() const { return name.isEmpty() ? modeLabel(settings.mode) : name; }
    bool operator==(const LayerPlan&) const = default;
};

/// The layers of a project, for any mesh. Places and lengths are those for a scene in the unit ball, with Y up.
struct StackRecipe {
    /// The name of the mesh or the project that it comes from.
    QString source{};
    /// From the bottom up. They have no ids.
    std::vector<LayerPlan> layers{};
    bool paintVisible = true;
    /// The emission of the parts that the artist has made glow, by their names.
    std::map<QString, glm::vec3> glows{};

    bool operator==(const StackRecipe&) const = default;
};

}  // namespace claylight
