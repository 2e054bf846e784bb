#pragma once

#include "render/bake/Effort.h"
#include "render/bake/Lighting.h"
#include "render/io/Json.h"

namespace claylight {

// `folder` is where the stored file lies: paths are kept relative to it. Readers throw Error.

QJsonObject toJson(const Lighting& lighting, const QString& folder);
Lighting readLighting(const JsonReader& json, const QString& folder);

QJsonObject toJson(const Effort& effort);
Effort readEffort(const JsonReader& json);

}  // namespace claylight
