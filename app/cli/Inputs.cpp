#include "app/cli/Inputs.h"

#include "app/cli/Console.h"
#include "app/cli/MeshOptions.h"

namespace claylight {

Inputs readInputs(const Arguments& arguments, const QStringList& files, const QString& output)
{
    const LoadOptions options = readLoadOptions(arguments);
    Inputs inputs = loadInputs(files, options, ProgressBar(Text::tr("Loading")).progress());
    printWarnings(inputs.warnings);
    if (!output.isEmpty())
        arguments.guardInputs(output, inputs.paths);
    return inputs;
}

}  // namespace claylight
