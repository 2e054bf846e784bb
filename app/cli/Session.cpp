#include "app/cli/Session.h"

#include "app/cli/Console.h"
#include "render/scene/Error.h"
#include "render/system/Memory.h"

#include <QApplication>

#include <clocale>

namespace claylight {
namespace {

QString noDisplayMessage()
{
    return Text::tr("this needs a display for OpenGL, and none could be opened. On a machine without one, start the "
                    "command with xvfb-run -a (Debian's package xvfb).");
}

/// Qt aborts when it cannot reach the display. That is an ordinary failure, not a crash.
void exitIfDisplayFails(QtMsgType type, const QMessageLogContext&, const QString&)
{
    if (type != QtFatalMsg)
        return;
    printError(noDisplayMessage());
    std::_Exit(1);
}

}  // namespace

std::unique_ptr<QCoreApplication> startSession(SessionKind kind)
{
    static int count = 1;
    static char name[] = "claylight";
    static char* words[] = {name, nullptr};

    std::unique_ptr<QCoreApplication> application;
    if (kind == SessionKind::Console) {
        application = std::make_unique<QCoreApplication>(count, words);
    } else {
        keepHeapForRendering();
        const QtMessageHandler usual = qInstallMessageHandler(exitIfDisplayFails);
        if (kind == SessionKind::Window)
            application = std::make_unique<QApplication>(count, words);
        else
            application = std::make_unique<QGuiApplication>(count, words);
        qInstallMessageHandler(usual);
    }
    // Qt adopts the user's locale, and a decimal comma would reach the libraries' strtod and printf.
    std::setlocale(LC_NUMERIC, "C");
    return application;
}

}  // namespace claylight
