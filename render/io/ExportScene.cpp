#include "render/io/ExportScene.h"

#include "render/base/Error.h"
#include "render/io/mesh/ExportPlan.h"

#include <QFileInfo>

#include <algorithm>

namespace claylight {

void exportScene(const Scene& scene, const QString& path, const ExportOptions& options, const Progress& progress)
{
    constexpr std::array writers{writePly, writeObj, writeGlb, writeFbx, write3mf, writeStl};
    const MeshFormat format = formatOfPath(path);
    if (const QString obstacle = options.keepScene ? whySceneCannotBeKept(scene, format, options) : QString();
        !obstacle.isEmpty())
        throw Error(path, obstacle);
    progress.check();
    ExportOptions settled = options;
    settled.colors = encodingFor(scene, format, options);
    ExportPlan plan = planExport(scene, settled, path);
    (options.keepScene ? writeKeptGltf : writers[size_t(format)])(std::move(plan), path, progress);
}

MeshFormat formatOfPath(const QString& path)
{
    if (const std::optional<MeshFormat> format = valueNamed(meshFormatNames, QFileInfo(path).suffix()))
        return *format;
    throw Error(path, Text::tr("the name must end in .ply, .obj, .glb, .fbx, .3mf or .stl"));
}

ColorEncoding encodingFor(const Scene& scene, MeshFormat format, const ExportOptions& options)
{
    if (format == MeshFormat::ThreeMf)
        return ColorEncoding::Srgb;
    return options.colors.value_or(format == MeshFormat::Glb || holdsData(scene) ? ColorEncoding::Linear
                                                                                 : ColorEncoding::Srgb);
}

bool writesUnlit(const Scene& scene, const ExportOptions& options)
{
    if (options.shading)
        return options.shading == MaterialShading::Unlit;
    return options.target == ExportTarget::Web && !options.keepScene
           && std::ranges::any_of(scene.items, [](const SceneItem& item) { return item.mixed && item.content.light; });
}

QString whySceneCannotBeKept(const Scene& scene, MeshFormat format, const ExportOptions& options)
{
    const auto because = [](const QString& cause) { return Text::tr("the scene cannot be kept, since %1").arg(cause); };
    if (format != MeshFormat::Glb)
        return because(Text::tr("only a GLB can hold it"));
    if (scene.items.size() != 1)
        return because(Text::tr("it is not one file"));
    const SceneItem& item = scene.items.front();
    if (!item.model->gltf)
        return because(Text::tr("%1 is not glTF 2, or a bake has divided its faces").arg(item.model->name));
    if (!item.model->flippedParts.empty())
        return because(Text::tr("parts have been flipped"));
    if (!std::ranges::all_of(item.parts, [&](const PartState& part) { return isExported(part, options); }))
        return because(Text::tr("parts are left out"));
    return {};
}

bool holdsData(const Scene& scene)
{
    return std::ranges::any_of(scene.items, [](const SceneItem& item) { return item.mixed && item.content.data; });
}

QStringList exportSuffixes()
{
    return listNames(meshFormatNames).split('|');
}

}  // namespace claylight
