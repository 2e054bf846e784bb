#pragma once

#include "render/scene/Scene.h"

namespace claylight {

/// One part of a scene.
struct PartIndex {
    size_t item = 0;
    size_t part = 0;

    auto operator<=>(const PartIndex&) const = default;
};

/// The part's name, or else its file's.
inline QString partLabel(const Scene& scene, PartIndex address)
{
    const Model& model = *scene.items[address.item].model;
    const QString& name = model.mesh.parts[address.part].name;
    return name.isEmpty() ? model.name : name;
}

/// The parts whose PartState passes the test, in order. Removed parts never do.
template <typename Test>
std::vector<PartIndex> partsWhere(const Scene& scene, const Test& test)
{
    std::vector<PartIndex> found;
    for (size_t item = 0; item < scene.items.size(); ++item) {
        for (size_t part = 0; part < scene.items[item].parts.size(); ++part) {
            if (const PartState& state = scene.items[item].parts[part]; !state.removed && test(state))
                found.push_back({item, part});
        }
    }
    return found;
}

inline std::vector<PartIndex> allParts(const Scene& scene)
{
    return partsWhere(scene, [](const PartState&) { return true; });
}

inline std::vector<PartIndex> selectedParts(const Scene& scene)
{
    return partsWhere(scene, [](const PartState& part) { return part.selected; });
}

}  // namespace claylight
