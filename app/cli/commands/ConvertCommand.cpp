#include "app/cli/Commands.h"
#include "app/cli/Inputs.h"
#include "app/cli/Session.h"
#include "app/cli/options/MeshOptions.h"
#include "app/cli/options/MeshOutput.h"

namespace claylight {

void runConvert(const QStringList& words)
{
    Arguments arguments({"convert FILE... -o OUT [OPTIONS]",
                         Text::tr("Writes the files as one mesh, with their colours and their vertices in order.\nOf a "
                                  "project, it writes the visible layers."),
                         "claylight convert polypaint.obj -o polypaint.ply"});
    arguments.addOutput(Text::tr("The file to write: .ply, .obj, .glb, .fbx, .3mf or .stl, or a .claylight project"));
    addLoadOptions(arguments);
    addExportOptions(arguments);
    arguments.parse(words);
    const QStringList files = arguments.requiredPositionals("FILE");

    const QString output = arguments.output(outputSuffixes());
    checkExportOptions(arguments);
    const auto session = startSession(SessionKind::Console);
    MeshOutput meshes(arguments, output);

    if (isProjectPath(output)) {
        const ProjectOutput project(arguments, output);
        return project.write(readInputs(arguments, files, Occluders::Read));
    }
    const Opened inputs = readInputs(arguments, files, Occluders::ForStaleLayers);
    WriteGuard::check({output});
    meshes.write(sceneToDeliver(projectToExport(inputs.project), meshes.delivery()), output);
}

}  // namespace claylight
