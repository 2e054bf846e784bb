#include "app/MainWindow.h"
#include "app/cli/Arguments.h"
#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/MeshOptions.h"
#include "app/cli/Session.h"
#include "render/gl/OffscreenContext.h"
#include "render/system/GraphicsCard.h"
#include "widgets/controls/Theme.h"

#include <QApplication>
#include <QFileInfo>
#include <QMessageBox>
#include <QProcess>

namespace claylight {
namespace {

std::optional<Error> openGlFailure()
{
    try {
        const OffscreenContext trial;
        return std::nullopt;
    } catch (const Error& error) {
        return error;
    }
}

[[noreturn]] void refuseWithoutOpenGl(const Error& cause)
{
    printError(cause.message());
    // Someone who started the program from a menu would never see standard error.
    if (QGuiApplication::platformName() != "offscreen")
        QMessageBox::critical(nullptr, Text::tr("Claylight"), cause.message());
    throw Error(Text::tr("the window cannot open without OpenGL"));
}

/// A process cannot change cards once it has chosen.
void runAgainOnUsualCard(const QStringList& words)
{
    printWarnings({Text::tr("the faster graphics card gives no OpenGL, so the other one is used")});
    preferUsualCard();
    if (QProcess::execute(QCoreApplication::applicationFilePath(), words) != 0)
        throw Error(Text::tr("the window failed on the other card too"));
}

}  // namespace

void runWindow(const QStringList& words)
{
    Arguments arguments(
        {"[FILE...]\n       claylight COMMAND [OPTIONS]",
         Text::tr("Shows sculpts with matcaps, and bakes light into vertex colours and new matcaps.\n"
                  "With no command it opens the window. A FILE is a mesh, a .claylight project, a matcap image or a\n"
                  "built-in sample: sample:sculpt, sample:knot, sample:blob or sample:room.\n\n"
                  "Commands:\n"
                  "  info        Describe a mesh file\n"
                  "  render      Draw what the viewport would into an image\n"
                  "  convert     Write meshes, with their colours, in another format\n"
                  "  bake        Bake occlusion or light into vertex colours\n"
                  "  compare     Measure what has changed between two versions, or check symmetry\n"
                  "  matcap      Bake a matcap, adjust one, or split one into two layers\n"
                  "  library     List, add, tag and pack matcaps\n"
                  "  thumbnail   Draw a small square picture, for a file manager\n"
                  "Each has its own --help."),
         "claylight head.obj"});
    arguments.addFlag("version", Text::tr("Show the version"));
    addLoadOptions(arguments);
    arguments.parse(words);
    const LoadOptions options = readLoadOptions(arguments);
    const QString first = arguments.positionals().value(0, ".");
    if (!first.contains('.') && !first.contains('/') && !first.contains(':') && !QFileInfo::exists(first))
        throw UsageError(Text::tr("'%1' is neither a command nor a file").arg(first));

    const bool onFastCard = preferFastCard();
    useGlFormatForWindows();
    const auto session = startSession(SessionKind::Window);
    QGuiApplication::setDesktopFileName("claylight");
    applyTheme();
    if (const std::optional<Error> failure = openGlFailure()) {
        if (!onFastCard)
            refuseWithoutOpenGl(*failure);
        runAgainOnUsualCard(words);
        return;
    }
    MainWindow window;
    window.workbench().loadOptions() = options;
    Q_EMIT window.workbench().openRequested(arguments.positionals());
    window.show();
    QApplication::exec();
}

}  // namespace claylight
