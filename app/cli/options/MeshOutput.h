#pragma once

#include "app/cli/options/MeshOptions.h"
#include "render/export/Export.h"

namespace claylight {

/// Throws UsageError for a mistyped option, before anything slow is done.
void checkExportOptions(const Arguments& arguments);

/// Writes a subcommand's meshes as its options say. It needs a session. Everything throws Error.
class MeshOutput {
public:
    /// Loads the mesh of --onto, and warns of options that do not apply to `output`. That may be a project, and then
    /// nothing is to be written here.
    MeshOutput(const Arguments& arguments, const QString& output);

    const Delivery& delivery() const { return m_delivery; }
    /// Throws now what write() would for a scene of these meshes, whatever its colours.
    void check(const Scene& scene) const;
    enum class Summary { Printed, Withheld };
    /// The first call says what will be dropped, before it writes, and then sums up a reduction or a print.
    void write(const Scene& scene, const QString& path, Summary summary = Summary::Printed);

private:
    Delivery m_delivery;
    bool m_told = false;
};

}  // namespace claylight
