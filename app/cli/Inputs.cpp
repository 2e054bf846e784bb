#include "app/cli/Inputs.h"

#include "app/cli/Console.h"
#include "render/export/Formats.h"
#include "render/project/LayerBaking.h"
#include "render/project/Staleness.h"
#include "render/project/file/ProjectJson.h"
#include "render/system/Files.h"

#include <QFileInfo>

namespace claylight {

Opened readInputs(const LoadOptions& load, const QStringList& files, Occluders occluders)
{
    const OpenOptions options{.load = load, .occluders = occluders};
    Opened inputs = openFiles(files, options, ProgressBar(Text::tr("Loading")).progress());
    printWarnings(inputs.allWarnings());
    return inputs;
}

Project projectToExport(Project project)
{
    const std::vector<LayerId> stale = staleLayers(project);
    if (stale.empty())
        return asExported(std::move(project));
    for (const LayerId id : stale)
        printWarnings({Text::tr("the layer \"%1\" is baked again for this export").arg(project.layer(id)->name)});
    bakeInto(project, plansOf(project, stale), {}, ProgressBar(Text::tr("Baking again")).progress());
    return asExported(std::move(project));
}

ProjectOutput::ProjectOutput(const QString& path, Overwrite overwrite)
    : m_path(path)
    , m_found(revisionOf(path))
{
    refuseNewerProject(path);
    if (QFileInfo(path).size() == 0 || overwrite == Overwrite::Allowed)
        return;
    const QStringList layers = storedLayerNames(path);
    const QString what =
        layers.isEmpty() ? Text::tr("exists already") : Text::tr("holds bakes (%1)").arg(layers.join(", "));
    throw Error(path, Text::tr("%1. With --overwrite it is replaced, or added to if it is also the FILE").arg(what));
}

void ProjectOutput::write(const Opened& work) const
{
    saveProject(m_path, work.project, {work.notes.camera}, ProgressBar(Text::tr("Saving")).progress(),
                isSameFile(m_path, work.projectPath) ? work.revision : m_found);
}

QStringList outputSuffixes()
{
    return exportSuffixes() << projectSuffix;
}

}  // namespace claylight
