#include "app/cli/Inputs.h"

#include "app/cli/Console.h"
#include "app/cli/MeshOptions.h"
#include "render/matcap/ResolveMatcap.h"
#include "render/project/Looks.h"

namespace claylight {

Opened readInputs(const Arguments& arguments, const QStringList& files, const QString& output)
{
    const LoadOptions options = readLoadOptions(arguments);
    Opened inputs = openFiles(files, {options}, ProgressBar(Text::tr("Loading")).progress());
    printWarnings(inputs.allWarnings());
    if (!output.isEmpty())
        arguments.guardInputs(output, inputs.paths);
    return inputs;
}

Look loadMatcaps(const Arguments& arguments, Look look)
{
    if (arguments.has("matcap"))
        look = withMatcap(look, resolveMatcap(arguments.text("matcap")), MatcapUse::Whole);
    if (!arguments.text("specular").isEmpty())
        look = withMatcap(look, resolveMatcap(arguments.text("specular")), MatcapUse::SpecularOnly);
    const LoadedLook loaded = loadLook(look);
    if (!loaded.problems.isEmpty())
        throw Error(loaded.problems.first());
    return loaded.look;
}

QStringList outputSuffixes()
{
    return exportSuffixes() << projectSuffix;
}

}  // namespace claylight
