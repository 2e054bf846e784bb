#include "app/MainWindow.h"
#include "app/cli/Arguments.h"
#include "app/cli/CardChoice.h"
#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/Session.h"
#include "app/cli/options/LoadOptions.h"
#include "render/gl/OffscreenContext.h"
#include "render/system/GraphicsCard.h"
#include "widgets/controls/Theme.h"

#include <QApplication>
#include <QFileInfo>
#include <QMessageBox>
#include <QScopeGuard>

namespace claylight {
namespace {

/// Qt aborts where the driver has no usable configuration. That is an ordinary failure, not a crash.
void exitIfOpenGlFails(QtMsgType type, const QMessageLogContext&, const QString& message)
{
    if (type != QtFatalMsg)
        return;
    printError(Text::tr("the window cannot open without OpenGL (%1). %2").arg(message.trimmed(), driverAdvice()));
    std::_Exit(1);
}

void requireOpenGl()
{
    try {
        const auto restore =
            qScopeGuard([usual = qInstallMessageHandler(exitIfOpenGlFails)] { qInstallMessageHandler(usual); });
        const OffscreenContext trial;
    } catch (const Error& cause) {
        printError(cause.message());
        // Someone who started the program from a menu would never see standard error.
        if (QGuiApplication::platformName() != "offscreen")
            QMessageBox::critical(nullptr, Text::tr("Claylight"), cause.message());
        throw Error(Text::tr("the window cannot open without OpenGL"));
    }
}

}  // namespace

void runWindow(const QStringList& words)
{
    Arguments arguments(
        {"[FILE...]\n       claylight COMMAND [OPTIONS]",
         Text::tr("Shows sculpts with matcaps, and bakes light into vertex colours and new matcaps.\n"
                  "With no command it opens the window. A FILE is a mesh, a .claylight project, a matcap image or a\n"
                  "built-in sample: sample:sculpt, sample:knot, sample:blob or sample:room.\n\n")
             + listCommands(programCommands()),
         "claylight head.obj"});
    arguments.addFlag("version", Text::tr("Show the version"));
    addLoadOptions(arguments);
    arguments.parse(words);
    const LoadOptions options = readLoadOptions(arguments);
    const QString first = arguments.positionals().value(0, ".");
    if (!first.contains('.') && !first.contains('/') && !first.contains(':') && !QFileInfo::exists(first))
        throw UsageError(Text::tr("'%1' is neither a command nor a file").arg(first));

    chooseCard();
    useGlFormatForWindows();
    const auto session = startSession(SessionKind::Window);
    QGuiApplication::setDesktopFileName("claylight");
    applyTheme();
    requireOpenGl();
    MainWindow window(options);
    Q_EMIT window.workbench().openRequested(arguments.positionals());
    window.show();
    QApplication::exec();
}

}  // namespace claylight
