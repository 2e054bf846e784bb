#pragma once

#include "render/project/LayerBaking.h"
#include "render/project/Plans.h"
#include "render/project/file/OpenProject.h"
#include "tests/support/Checks.h"

namespace claylight::test {

/// A yellow floor and, in a part of its own, a white lid above one corner of it.
inline const QByteArray floorAndLid =
    "o floor\nv -1 0 -1 1 1 0\nv -1 0 1 1 1 0\nv 1 0 1 1 1 0\nv 1 0 -1 1 1 0\nf 1 2 3 4\n"
    "o lid\nv 0.5 1 0.5 1 1 1\nv 0.5 1 1 1 1 1\nv 1 1 1 1 1 1\nf 5 6 7\n";

/// A sky of 0.25 and a sun of 0.5 from straight above.
Lighting skyAndSun();

/// Bakes with few rays, and adds the layer.
void bakeInto(Project& project, BakeMode mode, float longestEdge = 0);

/// Makes the layer active and visible, and hides those above it. With no layer, shows the paint.
void showLayer(Project& project, LayerId id);

/// Whether the two hold the same work, by value: every layer is shown in both, and its meshes and colours compared.
testing::AssertionResult sameProject(const Project& a, const Project& b);

}  // namespace claylight::test
