#include "app/cli/Session.h"

#include "app/cli/Console.h"
#include "render/scene/Error.h"

#include <QApplication>

#include <algorithm>
#include <array>
#include <clocale>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace claylight {
namespace {

QString noDisplayMessage()
{
    return Text::tr("this needs a display for OpenGL, and none could be opened. On a machine without one, start the "
                    "command with xvfb-run -a (Debian's package xvfb).");
}

/// A software renderer takes tens of megabytes from this thread's heap for each frame, and gives them back. Keeping
/// them, on huge pages, saves three page faults in four. Only what is touched becomes real memory.
void keepHeapForRendering()
{
#ifdef __GLIBC__
    constexpr int largestFromHeap = 16 << 20;
    constexpr size_t blockSize = 8 << 20;
    mallopt(M_MMAP_THRESHOLD, largestFromHeap);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
    std::array<void*, 20> blocks{};
    for (void*& block : blocks)
        block = std::aligned_alloc(65536, blockSize);
    const auto [first, last] = std::ranges::minmax(blocks);
    if (first)
        madvise(first, size_t(static_cast<char*>(last) - static_cast<char*>(first)) + blockSize, MADV_HUGEPAGE);
    for (void* block : blocks)
        std::free(block);
#endif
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
