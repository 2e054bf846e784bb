#pragma once

#include "render/io/Json.h"
#include "render/light/Lighting.h"
#include "render/trace/Effort.h"

namespace claylight {

// `folder` is where the stored file lies: paths are kept relative to it. Readers throw Error.

QJsonObject toJson(const Lighting& lighting, const QString& folder);
Lighting readLighting(const JsonReader& json, const QString& folder);

QJsonObject toJson(const Effort& effort);
Effort readEffort(const JsonReader& json);

}  // namespace claylight
