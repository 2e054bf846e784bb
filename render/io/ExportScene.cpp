#include "render/io/ExportScene.h"

#include "render/io/mesh/ExportPlan.h"
#include "render/scene/Error.h"

#include <QFileInfo>

#include <algorithm>

namespace claylight {
namespace {

using Writer = void (*)(ExportPlan, const QString&, const Progress&);

constexpr Names<Writer, 4> writers{{{writePly, "ply"}, {writeObj, "obj"}, {writeGlb, "glb"}, {writeFbx, "fbx"}}};

}  // namespace

void exportScene(const Scene& scene, const QString& path, const ExportOptions& options, const Progress& progress)
{
    const std::optional<Writer> writer = valueNamed(writers, QFileInfo(path).suffix());
    if (!writer)
        throw Error(path, Text::tr("the name must end in .ply, .obj, .glb or .fbx"));
    progress.check();
    const ColorEncoding usual = *writer == writeGlb || holdsData(scene) ? ColorEncoding::Linear : ColorEncoding::Srgb;
    (*writer)(planExport(scene, options, usual, path), path, progress);
}

bool holdsData(const Scene& scene)
{
    return std::ranges::any_of(scene.items, [](const SceneItem& item) { return item.layer && item.content.data; });
}

QStringList exportSuffixes()
{
    return listNames(writers).split('|');
}

}  // namespace claylight
