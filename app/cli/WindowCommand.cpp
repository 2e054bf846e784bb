#include "app/MainWindow.h"
#include "app/cli/Arguments.h"
#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/MeshOptions.h"
#include "app/cli/Session.h"
#include "render/gl/OffscreenContext.h"
#include "widgets/controls/Theme.h"

#include <QApplication>
#include <QFileInfo>
#include <QMessageBox>

namespace claylight {
namespace {

/// Someone who started the program from a menu would never see standard error.
void requireOpenGl()
{
    try {
        const OffscreenContext trial;
    } catch (const Error& error) {
        printError(error.message());
        if (QGuiApplication::platformName() != "offscreen")
            QMessageBox::critical(nullptr, Text::tr("Claylight"), error.message());
        throw Error(Text::tr("the window cannot open without OpenGL"));
    }
}

}  // namespace

void runWindow(const QStringList& words)
{
    Arguments arguments(
        {"[FILE...]\n       claylight COMMAND [OPTIONS]",
         Text::tr("Shows sculpts with matcaps, and bakes light into vertex colours and new matcaps.\n"
                  "With no command it opens the window. A FILE is a mesh, a .claylight setup, a matcap image or a\n"
                  "built-in sample: sample:sculpt, sample:knot, sample:blob or sample:room.\n\n"
                  "Commands:\n"
                  "  info      Describe a mesh file\n"
                  "  render    Draw what the viewport would into an image\n"
                  "  convert   Write meshes, with their colours, in another format\n"
                  "  bake      Bake occlusion or light into vertex colours\n"
                  "  matcap    Bake a matcap, or split one into two layers\n"
                  "  library   List, add and tag matcaps\n"
                  "Each has its own --help."),
         "claylight head.obj"});
    arguments.addFlag("version", Text::tr("Show the version"));
    addLoadOptions(arguments);
    arguments.parse(words);
    const LoadOptions options = readLoadOptions(arguments);
    const QString first = arguments.positionals().value(0, ".");
    if (!first.contains('.') && !first.contains('/') && !first.contains(':') && !QFileInfo::exists(first))
        throw UsageError(Text::tr("'%1' is neither a command nor a file").arg(first));

    QSurfaceFormat::setDefaultFormat(glFormat());
    const auto session = startSession(SessionKind::Window);
    QGuiApplication::setDesktopFileName("claylight");
    applyTheme();
    requireOpenGl();
    MainWindow window;
    window.workbench().loadOptions() = options;
    Q_EMIT window.workbench().openRequested(arguments.positionals());
    window.show();
    QApplication::exec();
}

}  // namespace claylight
