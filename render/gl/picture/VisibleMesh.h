#pragma once

#include "render/gl/picture/Picture.h"

namespace claylight {

/// Just those triangles of an item that can show in one view of it, with their vertices. In a dense sculpt most
/// triangles fall between the samples or behind others, and finding them on all cores is several times quicker than
/// uploading and drawing them. The test is conservative, so the picture stays exactly the same.
///
/// It knows nothing of section planes, wires or points. Callable from any thread. Throws Cancelled.
PreparedMesh visibleMesh(const SplitMesh& mesh, const SceneItem& item, const Placement& placement, const View& view,
                         const Progress& progress);

}  // namespace claylight
