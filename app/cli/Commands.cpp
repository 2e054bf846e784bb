#include "app/cli/Commands.h"

#include "app/cli/Arguments.h"
#include "app/cli/Console.h"

#include <QCoreApplication>

namespace claylight {

CommandTable programCommands()
{
    return {{"info", runInfo, Text::tr("Describe a mesh file")},
            {"render", runRender, Text::tr("Draw what the viewport would into an image")},
            {"convert", runConvert, Text::tr("Write meshes, with their colours, in another format")},
            {"bake", runBake, Text::tr("Bake occlusion or light into vertex colours")},
            {"compare", runCompare, Text::tr("Measure what has changed between two versions, or check symmetry")},
            {"matcap", runMatcap, Text::tr("Bake a matcap, adjust one, or split one into two layers")},
            {"library", runLibrary, Text::tr("List, add, tag and pack matcaps")},
            {"thumbnail", runThumbnail, Text::tr("Draw a small square picture, for a file manager")},
            {"diagnose", runDiagnose, Text::tr("Check this computer's graphics card against known answers")},
            {"window-probe", runWindowProbe},
            {"import-worker", runImportWorker}};
}

int runCommandLine(const QStringList& words)
{
    const CommandTable commands = programCommands();
    const Command* command = findCommand(commands, words.value(0));
    try {
        if (command)
            command->run(words.mid(1));
        else if (words.contains("--version"))
            printResult("claylight " + QCoreApplication::applicationVersion());
        else
            runWindow(words);
    } catch (const HelpShown&) {
        return 0;
    } catch (const UsageError& error) {
        const QString help = command ? "claylight " + words.first() + " --help" : "claylight --help";
        printError(error.message() + '\n' + Text::tr("See '%1'.").arg(help));
        return 2;
    } catch (const std::exception& failure) {
        printError(describeFailure(failure));
        return 1;
    }
    return 0;
}

}  // namespace claylight
