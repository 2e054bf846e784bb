#pragma once

#include "render/export/ExportRequest.h"

namespace claylight {

/// What is slow to find out about an export.
struct ExportFindings {
    /// The brightest colour written, if it differs from the source's: a kept scene's hold no texture or material.
    std::optional<float> brightest{};
    QStringList warnings{};
};

/// What an export will be like.
struct ExportReport {
    size_t triangles = 0;
    /// The file's size, roughly.
    size_t bytes = 0;
    /// The width, depth and height of a print.
    std::optional<glm::dvec3> millimetres{};
    /// The largest colour, before the exposure.
    float brightest = 0;
    /// Nouns, such as "skins".
    QStringList dropped{};
    /// Sentences without their capital and stop, as all warnings are.
    QStringList warnings{};
    /// The warning about clipping, or empty if nothing is clipped.
    QString clipping{};

    /// What is dropped, the warnings, and the clipping.
    QStringList allWarnings() const;
};

/// Says what the export will be like, quickly and without writing. Throws Error for an export that cannot be made.
ExportReport checkExport(const ExportSource& source, const ExportRequest& request, const ExportFindings& findings = {});

/// "80 x 62.5 x 120 mm"
QString describePrintSize(const glm::dvec3& millimetres);

}  // namespace claylight
