#include "app/cli/Commands.h"
#include "app/cli/Console.h"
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
    const LoadOptions loadOptions = readLoadOptions(arguments);
    const ExportOptions exportOptions = readExportOptions(arguments);
    const QString output = arguments.output(exportSuffixes(), files);
    const auto session = startSession(SessionKind::Console);

    const ProgressBar bar(Text::tr("Loading"));
    const Scene scene = loadScene(files, loadOptions, bar.progress().slice(0, 0.5));
    for (const SceneItem& item : scene.items)
        printWarnings(item.model->warnings);
    bar.progress().setStage(Text::tr("Writing"));
    exportScene(scene, output, exportOptions, bar.progress().slice(0.5, 1));
}

}  // namespace claylight
