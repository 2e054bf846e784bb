#pragma once

#include "render/scene/Model.h"

namespace claylight {

/// Built-in meshes, accepted wherever a FILE is: "sample:knot", or with a triangle count, "sample:sculpt:2e6".
struct Sample {
    QString file;
    QString title;
};

std::vector<Sample> samples();
bool isSample(const QString& file);
/// The model has no path, and is named by the sample's title. Callable from any thread. Throws Error or Cancelled.
ModelPtr makeSample(const QString& file, const Progress& progress = {});

}  // namespace claylight
