#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/Inputs.h"
#include "app/cli/Session.h"
#include "app/cli/options/LoadOptions.h"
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

    const LoadOptions load = readLoadOptions(arguments);
    const MeshOutput output = readMeshOutput(arguments, arguments.output(outputSuffixes()));

    const auto session = startSession(SessionKind::Console);
    const ExportRequest request = completeRequest(output, load.up);
    if (isProjectPath(output.path)) {
        const ProjectOutput project(output.path, arguments.overwrite());
        return project.write(readInputs(load, files, Occluders::Read));
    }
    const Opened inputs = readInputs(load, files, Occluders::ForStaleLayers);
    WriteGuard::check({output.path});
    std::ranges::for_each(writeMesh(exportSourceOf(projectToExport(inputs.project)), request, output.path),
                          printResult);
}

}  // namespace claylight
