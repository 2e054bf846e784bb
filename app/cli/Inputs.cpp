#include "app/cli/Inputs.h"

#include "app/cli/Console.h"
#include "app/cli/options/MeshOptions.h"
#include "render/io/ExportScene.h"
#include "render/matcap/ResolveMatcap.h"
#include "render/project/Looks.h"
#include "render/project/file/ProjectJson.h"
#include "render/system/Files.h"

#include <QFileInfo>

namespace claylight {

Opened readInputs(const Arguments& arguments, const QStringList& files, Occluders occluders)
{
    const OpenOptions options{.load = readLoadOptions(arguments), .occluders = occluders};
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
    const std::vector<ColorLayer> fresh = bakedAgain(project, stale, ProgressBar(Text::tr("Baking again")).progress());
    for (size_t i = 0; i < stale.size(); ++i)
        replaceBake(project, stale[i], fresh[i]);
    return asExported(std::move(project));
}

ProjectOutput::ProjectOutput(const Arguments& arguments, const QString& path)
    : m_path(path)
    , m_found(revisionOf(path))
{
    refuseNewerProject(path);
    if (QFileInfo(path).size() == 0 || arguments.has("overwrite"))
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

Look loadMatcaps(const Arguments& arguments, Look look)
{
    if (arguments.has("matcap"))
        look = withMatcap(look, resolveMatcap(arguments.text("matcap")), MatcapUse::Whole);
    if (const QString specular = arguments.text("specular"); arguments.has("specular"))
        look = withMatcap(look, specular.isEmpty() ? nullptr : resolveMatcap(specular), MatcapUse::SpecularOnly);
    const LoadedLook loaded = loadLook(look);
    if (!loaded.problems.isEmpty())
        throw Error(loaded.problems.first());
    for (const MatcapPtr& matcap : {loaded.look.matcap, loaded.look.specularMatcap})
        printWarnings(matcap ? matcap->warnings : QStringList());
    return loaded.look;
}

QStringList outputSuffixes()
{
    return exportSuffixes() << projectSuffix;
}

}  // namespace claylight
