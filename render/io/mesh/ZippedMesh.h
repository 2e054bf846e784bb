#pragma once

#include "render/io/TemporaryFolder.h"
#include "render/io/stream/ByteSource.h"

#include <QStringList>

namespace claylight {

/// The paths of the meshes in a ZIP archive, the likeliest first. Archives within it, as in
/// Sketchfab's downloads, are looked into too: "source/bust.zip/bust.obj". Throws Error.
QStringList listZippedMeshes(const ByteSource& source);

/// A mesh of a ZIP archive, unpacked with its materials, buffers and images into a temporary folder that this owns.
class ZippedMesh {
public:
    /// Throws Error or Cancelled.
    ZippedMesh(const ByteSource& source, const QString& entry, const Progress& progress);

    /// The folder that corresponds to the archive's root.
    QString folder() const { return m_temporary.filePath("archive"); }
    const QString& path() const { return m_path; }

private:
    TemporaryFolder m_temporary;
    QString m_path;
};

}  // namespace claylight
