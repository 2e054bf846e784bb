#pragma once

#include "render/scene/Mesh.h"

#include <algorithm>

namespace claylight::test {

/// The name of the first thing in which two meshes differ at all, or nothing.
inline std::string differenceOf(const Mesh& a, const Mesh& b)
{
    const auto partKey = [](const Part& part) { return std::tie(part.name, part.firstFace, part.faceCount); };
    const auto runKey = [](const FaceRun& run) { return std::tie(run.firstFace, run.group, run.material); };
    const auto materialKey = [](const Material& one) { return std::tie(one.name, one.color, one.emission); };
    const std::pair<const char*, bool> checks[]{
        {"positions", a.origin == b.origin && a.up == b.up && a.positions == b.positions},
        {"faces", a.corners == b.corners && a.faceStarts == b.faceStarts && a.faceCount() == b.faceCount()},
        {"uvs", a.uvs == b.uvs && a.cornerUvs == b.cornerUvs},
        {"colors", a.paint == b.paint && a.faceColors == b.faceColors},
        {"parts", std::ranges::equal(a.parts, b.parts, {}, partKey, partKey)},
        {"groups", a.groups == b.groups && std::ranges::equal(a.runs, b.runs, {}, runKey, runKey)},
        {"materials", std::ranges::equal(a.materials, b.materials, {}, materialKey, materialKey)}};
    for (const auto& [name, same] : checks) {
        if (!same)
            return name;
    }
    return {};
}

}  // namespace claylight::test
