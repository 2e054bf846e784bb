#include "render/export/Export.h"

#include "render/export/ExportScene.h"
#include "render/io/WriteGuard.h"

namespace claylight {
namespace {

/// A kept scene has its own textures and materials, so its vertex colours are only a factor on those.
bool writesFactors(const ExportSource& source, const ExportRequest& request)
{
    return request.options.keepScene && !request.lowPoly() && isMixed(source.project);
}

Scene mixForRequest(const ExportSource& source, const Project& project, const ExportRequest& request,
                    const Progress& progress)
{
    return sceneWith(
        project, mixColors(project, progress, writesFactors(source, request) ? ColorRole::Factor : ColorRole::Surface));
}

Project withOneLight(Project project, LayerId id, size_t group)
{
    ColorLayer& layer = *project.layer(id);
    layer.mix = soloed(*layer.bake, layer.mix, group);
    return project;
}

PreparedExport writeOneFile(const Scene& scene, const ExportRequest& request, const QString& path,
                            const Progress& progress)
{
    const double preparing = request.reduced() || request.lowPoly() ? 0.9 : 0;
    PreparedExport prepared = prepareExport(scene, request, progress.slice(0, preparing));
    exportScene(prepared.scene, path, prepared.options, progress.slice(preparing, 1));
    return prepared;
}

}  // namespace

ExportFindings inspectExport(const ExportSource& source, const ExportRequest& request, const Progress& progress)
{
    ExportFindings findings;
    if (writesFactors(source, request))
        findings.brightest =
            contentsOf(mixForRequest(source, source.project, request, progress), request.options).brightest;
    if (request.lowPoly())
        findings.warnings = request.lowPoly()->model->warnings;
    if (factsOf(request.format).isForPrinting)
        findings.warnings << slicerWarnings(request.lowPoly() ? lowPolyScene(source.scene, request, {}) : source.scene,
                                            optionsToWrite(request), progress);
    return findings;
}

QStringList exportPaths(const ExportSource& source, const ExportRequest& request, const QString& path)
{
    QStringList paths{path};
    if (const ColorLayer* layer = source.project.layer(request.splitLayer)) {
        for (const LightGroup& group : layer->bake->groups)
            paths << QString(path).insert(path.lastIndexOf('.'), '.' + group.id);
    }
    return paths;
}

ExportResult runExport(const ExportSource& source, const ExportRequest& request, const QString& path,
                       const Progress& progress)
{
    checkExport(source, request);
    const QStringList paths = exportPaths(source, request, path);
    WriteGuard::check(paths);
    const auto count = size_t(paths.size());
    const auto partOf = [&](size_t file) {
        return progress.slice(double(file) / double(count), double(file + 1) / double(count));
    };
    for (size_t group = 0; group + 1 < count; ++group) {
        const Project alone = withOneLight(source.project, request.splitLayer, group);
        writeOneFile(mixForRequest(source, alone, request, partOf(group).slice(0, 0)), request,
                     paths[qsizetype(group) + 1], partOf(group));
    }
    // The main file is written last, so that the window knows it for an export by the time that a live reload finds it.
    const Progress last = partOf(count - 1);
    const bool factors = writesFactors(source, request);
    const Scene scene = factors ? mixForRequest(source, source.project, request, last.slice(0, 0)) : source.scene;
    PreparedExport prepared = writeOneFile(scene, request, path, last);
    const ExportFindings findings{factors ? std::optional(contentsOf(scene, request.options).brightest) : std::nullopt,
                                  prepared.warnings};
    return {paths, std::move(prepared), checkExport(source, request, findings)};
}

}  // namespace claylight
