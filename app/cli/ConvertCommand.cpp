#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/Inputs.h"
#include "app/cli/MeshOptions.h"
#include "app/cli/Session.h"

namespace claylight {

void runConvert(const QStringList& words)
{
    Arguments arguments({"convert FILE... -o OUT [OPTIONS]",
                         Text::tr("Writes the files as one mesh, with their colours and their vertices in order.\nOf a "
                                  "project, it writes the active layer."),
                         "claylight convert polypaint.obj -o polypaint.ply"});
    arguments.addOutput(Text::tr("The file to write: .ply, .obj, .glb or .fbx, or a .claylight project"));
    addLoadOptions(arguments);
    addExportOptions(arguments);
    arguments.parse(words);
    const QStringList files = arguments.requiredPositionals("FILE");

    const ExportOptions exportOptions = readExportOptions(arguments);
    const QString output = arguments.output(outputSuffixes(), files);
    const auto session = startSession(SessionKind::Console);

    const Opened inputs = readInputs(arguments, files, output);
    const ProgressBar bar(Text::tr("Writing"));
    if (isProjectPath(output))
        saveProject(output, inputs.project, {inputs.notes.camera}, bar.progress());
    else
        exportScene(coloredScene(inputs.project), output, exportOptions, bar.progress());
}

}  // namespace claylight
