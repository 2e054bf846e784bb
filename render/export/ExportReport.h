#pragma once

#include "render/export/ExportRequest.h"

namespace claylight {

/// What is slow to find out about an export.
struct ExportFindings {
    /// Of the colours that are written, where those are not the source's: a kept scene's hold no texture or material.
    std::optional<float> brightest{};
    QStringList warnings{};
};

/// What an export will be like.
struct ExportReport {
    size_t triangles = 0;
    /// Roughly.
    size_t bytes = 0;
    /// For a print.
    std::optional<glm::dvec3> millimetres{};
    /// The largest colour, before the exposure.
    float brightest = 0;
    /// Nouns, such as "skins".
    QStringList dropped{};
    /// Sentences without their capital and stop, as all warnings are.
    QStringList warnings{};
    /// One more such sentence, or empty if nothing is clipped.
    QString clipping{};

    /// What is dropped, the warnings, and the clipping.
    QStringList allWarnings() const;
};

/// It is quick. Throws Error for an export that cannot be made.
ExportReport checkExport(const ExportSource& source, const ExportRequest& request, const ExportFindings& findings = {});

/// "80 x 62.5 x 120 mm"
QString describePrintSize(const glm::dvec3& millimetres);

}  // namespace claylight
