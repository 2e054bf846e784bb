#pragma once

#include "render/export/ExportReport.h"
#include "render/project/Stack.h"
#include "render/trace/transfer/Alignment.h"
#include "render/trace/transfer/Deviation.h"

namespace claylight {

// From the artist's work to the mesh that goes out, for the window and the commands alike. What takes a Progress is
// slow, callable from any thread, and throws Error or Cancelled.

struct TriangleBudget {
    enum class Unit { Triangles, Percent };

    double amount = 0;
    Unit unit = Unit::Triangles;

    size_t of(size_t triangles) const
    {
        return size_t(unit == Unit::Percent ? double(triangles) * amount / 100 : amount);
    }
};

/// At most one of `reduce` and `onto` is set.
struct Delivery {
    MeshFormat format = MeshFormat::Ply;
    ExportOptions options{};
    std::optional<TriangleBudget> reduce{};
    /// The artist's low-poly mesh, which is written in place of the scene.
    ModelPtr onto{};
    /// See TransferSettings.
    float reach = 0;
};

/// For Delivery::onto. `up` is what the artist has said of the sculpt, and counts only if the file does not say.
ModelPtr loadLowPoly(const QString& path, std::optional<UpAxis> up, const Progress& progress = {});

/// Why `options.keepScene` cannot be had, or nothing.
QString whySceneCannotBeKept(const Scene& scene, const Delivery& delivery);
/// It is quick, and the scene need not have its final colours. `contents` are contentsOf() it. Throws Error for a
/// delivery that cannot be made.
ExportOutlook foreseeDelivery(const Scene& scene, const ExportContents& contents, const Delivery& delivery);

/// The project in the colours that this delivery needs.
Scene sceneToDeliver(const Project& project, const Delivery& delivery, const MixedColors& known = {},
                     const Progress& progress = {});

/// What exportScene() is to be given, and what was found on the way.
struct Parcel {
    Scene scene;
    ExportOptions options;
    /// Of a reduced mesh from the full one.
    std::optional<Deviation> deviation;
    /// The vertices of `onto` that found no surface.
    std::vector<uint32_t> missed;
    QStringList warnings;
    /// What brings `onto` to the sculpt. It is written as it was.
    Alignment alignment{};

    /// What has been made of the mesh, in a sentence; or nothing.
    QString summary() const;
};

Parcel prepareDelivery(const Scene& scene, const Delivery& delivery, const Progress& progress = {});

}  // namespace claylight
