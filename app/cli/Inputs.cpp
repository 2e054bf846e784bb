#include "app/cli/Inputs.h"

#include "app/cli/Console.h"
#include "app/cli/MeshOptions.h"
#include "render/io/ExportScene.h"
#include "render/matcap/ResolveMatcap.h"
#include "render/project/Looks.h"
#include "render/project/ProjectJson.h"
#include "render/system/Files.h"

namespace claylight {

Opened readInputs(const Arguments& arguments, const QStringList& files, const QString& output, Occluders occluders)
{
    const OpenOptions options{.load = readLoadOptions(arguments), .occluders = occluders};
    Opened inputs = openFiles(files, options, ProgressBar(Text::tr("Loading")).progress());
    printWarnings(inputs.allWarnings());
    if (!output.isEmpty())
        arguments.guardInputs(output, inputs.paths);
    return inputs;
}

void guardProject(const Arguments& arguments, const QString& output)
{
    refuseNewerProject(output);
    if (const QStringList layers = storedLayerNames(output); !layers.isEmpty() && !arguments.has("overwrite"))
        throw Error(output,
                    Text::tr("holds bakes (%1). With --overwrite it is replaced, or added to if it is also the FILE")
                        .arg(layers.join(", ")));
}

void writeProject(const Opened& inputs, const QString& output)
{
    const auto basedOn = isSameFile(output, inputs.projectPath) ? std::optional(inputs.revision) : std::nullopt;
    saveProject(output, inputs.project, {inputs.notes.camera}, ProgressBar(Text::tr("Saving")).progress(), basedOn);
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
