#pragma once

#include "render/io/Json.h"
#include "render/scene/Camera.h"
#include "render/scene/Look.h"

namespace claylight {

struct Scene;

/// A look as it is stored. Its matcaps are named but not loaded, since that is slow: see resolveMatcap.
struct StoredLook {
    Look look;
    /// Each is a Matcap::source, or empty for the default and for none.
    QString matcap;
    QString specularMatcap;
};

/// Matcap files are named relative to `folder`, or absolutely if it is empty.
QJsonObject lookToJson(const Look& look, const QString& folder = {});
/// Missing keys give the default look's values. Throws Error.
StoredLook lookFromJson(const JsonReader& json, const QString& folder = {});

/// The result can be read by lookFromJson().
QJsonObject partLookToJson(const PartLook& look, const QString& folder);

/// The target is stored in the scene's file coordinates.
QJsonObject cameraToJson(const Camera& camera, const Scene& scene);
Camera cameraFromJson(const JsonReader& json, const Scene& scene);

}  // namespace claylight
