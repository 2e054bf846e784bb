#include "app/cli/Commands.h"

#include "app/cli/Arguments.h"
#include "app/cli/Console.h"

#include <QCoreApplication>

namespace claylight {
namespace {

using Command = void (*)(const QStringList&);

constexpr Names<Command, 11> commands{{{runInfo, "info"},
                                       {runRender, "render"},
                                       {runThumbnail, "thumbnail"},
                                       {runConvert, "convert"},
                                       {runBake, "bake"},
                                       {runCompare, "compare"},
                                       {runMatcap, "matcap"},
                                       {runLibrary, "library"},
                                       {runDiagnose, "diagnose"},
                                       {runWindowProbe, "window-probe"},
                                       {runImportWorker, "import-worker"}}};

}  // namespace

int runCommandLine(const QStringList& words)
{
    const std::optional<Command> command = valueNamed(commands, words.value(0));
    try {
        if (command)
            (*command)(words.mid(1));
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
