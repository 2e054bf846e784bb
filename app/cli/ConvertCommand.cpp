#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/Inputs.h"
#include "app/cli/MeshOptions.h"
#include "app/cli/Session.h"

namespace claylight {

void runConvert(const QStringList& words)
{
    Arguments arguments({"convert FILE... -o OUT [OPTIONS]",
                         Text::tr("Writes the files as one mesh, with their colours and their vertices in order."),
                         "claylight convert polypaint.obj -o polypaint.ply"});
    arguments.addOutput(Text::tr("The file to write: .ply, .obj, .glb or .fbx"));
    addLoadOptions(arguments);
    addExportOptions(arguments);
    arguments.parse(words);
    const QStringList files = arguments.requiredPositionals("FILE");

    const ExportOptions exportOptions = readExportOptions(arguments);
    const QString output = arguments.output(exportSuffixes(), files);
    const auto session = startSession(SessionKind::Console);

    const Scene scene = readInputs(arguments, files, output).scene;
    const ProgressBar bar(Text::tr("Writing"));
    exportScene(scene, output, exportOptions, bar.progress());
}

}  // namespace claylight
