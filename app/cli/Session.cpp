#include "app/cli/Session.h"

#include "app/cli/Console.h"
#include "render/base/Error.h"
#include "render/gl/OffscreenContext.h"
#include "render/system/HeadlessGl.h"
#include "render/system/Memory.h"
#include "render/system/Process.h"

#include <QApplication>
#include <QVariant>

#include <clocale>

namespace claylight {
namespace {

QString missingDisplayAdvice(SessionKind kind)
{
    return kind == SessionKind::Window
               ? Text::tr("the window needs a display, and none could be opened. The commands in --help need none; "
                          "xvfb-run -a (Debian's package xvfb) gives the window a hidden one.")
               : Text::tr("this needs OpenGL, and there is neither an EGL driver nor a display. Install Mesa "
                          "(Debian's libegl-mesa0 and libgl1-mesa-dri), or start the command with xvfb-run -a.");
}

/// Qt aborts when it cannot reach the display. That is an ordinary failure, not a crash.
template <SessionKind kind>
void exitIfDisplayFails(QtMsgType type, const QMessageLogContext&, const QString& message)
{
    if (type != QtFatalMsg)
        return;
    printError(displayCanBeAbsent() ? missingDisplayAdvice(kind) : message.trimmed());
    std::_Exit(1);
}

}  // namespace

std::unique_ptr<QCoreApplication> startSession(SessionKind kind)
{
    static int count = 1;
    static char name[] = "claylight";
    static char* words[] = {name, nullptr};

    std::unique_ptr<QCoreApplication> application;
    if (kind != SessionKind::Console)
        keepHeapForRendering();
    if (kind == SessionKind::Console || (kind == SessionKind::Graphics && HeadlessGl::isOffered())) {
        application = std::make_unique<QCoreApplication>(count, words);
    } else {
        const bool forFontsOnly = kind == SessionKind::GraphicsAndText && HeadlessGl::isOffered();
        if (forFontsOnly)
            qputenv("QT_QPA_PLATFORM", "minimal:enable_fonts");
        const QtMessageHandler usual =
            qInstallMessageHandler(kind == SessionKind::Window ? exitIfDisplayFails<SessionKind::Window>
                                                               : exitIfDisplayFails<SessionKind::Graphics>);
        if (kind == SessionKind::Window)
            application = std::make_unique<QApplication>(count, words);
        else
            application = std::make_unique<QGuiApplication>(count, words);
        application->setProperty(drawsHeadlessProperty, forFontsOnly);
        qInstallMessageHandler(usual);
    }
    // Qt adopts the user's locale, and a decimal comma would reach the libraries' strtod and printf.
    std::setlocale(LC_NUMERIC, "C");
    return application;
}

}  // namespace claylight
