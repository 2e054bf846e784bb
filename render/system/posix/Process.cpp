#include "render/system/Process.h"

#include <QThread>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <thread>

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

namespace claylight {
namespace {

/// Carries a signal's number from its handler, which may do next to nothing, to a thread.
std::array<int, 2> signalPipe{};

void forwardSignal(int number)
{
    const int interrupted = errno;
    std::ignore = write(signalPipe[1], &number, sizeof(number));
    errno = interrupted;
}

}  // namespace

QStringList commandLineWords(int count, char** words)
{
    QStringList decoded;
    for (int i = 1; i < count; ++i)
        decoded << QString::fromLocal8Bit(words[i]);
    return decoded;
}

void writeText(Stream stream, const QString& text)
{
    std::FILE* to = stream == Stream::Output ? stdout : stderr;
    const QByteArray bytes = text.toUtf8();
    std::fwrite(bytes.data(), 1, size_t(bytes.size()), to);
    std::fflush(to);
}

bool displayCanBeAbsent()
{
#ifdef Q_OS_MACOS
    return false;
#else
    return true;
#endif
}

bool standardErrorIsTerminal()
{
    return isatty(STDERR_FILENO) != 0;
}

void waitForEndOfInput()
{
    char ignored = 0;
    while (read(STDIN_FILENO, &ignored, 1) > 0) {
    }
}

void forbidCoreFiles()
{
    const rlimit none{};
    setrlimit(RLIMIT_CORE, &none);
}

void surviveFileSizeLimit()
{
    std::signal(SIGXFSZ, SIG_IGN);
}

void beforeTermination(void (*cleanUp)())
{
    if (pipe(signalPipe.data()) != 0)
        return;
    for (const int end : signalPipe)
        fcntl(end, F_SETFD, FD_CLOEXEC);
    std::thread([cleanUp] {
        int number = 0;
        while (read(signalPipe[0], &number, sizeof(number)) < 0 && errno == EINTR) {
        }
        cleanUp();
        std::signal(number, SIG_DFL);
        std::raise(number);
    }).detach();
    for (const int number : {SIGHUP, SIGINT, SIGTERM}) {
        // A signal that was ignored, as under nohup, stays ignored.
        if (std::signal(number, forwardSignal) == SIG_IGN)
            std::signal(number, SIG_IGN);
    }
}

PrivateOutput::PrivateOutput()
    : m_descriptor(dup(STDOUT_FILENO))
{
    dup2(STDERR_FILENO, STDOUT_FILENO);
}

bool PrivateOutput::write(const void* data, size_t count) const
{
    for (size_t done = 0; done < count;) {
        const ssize_t sent = ::write(m_descriptor, static_cast<const char*>(data) + done, count - done);
        if (sent < 0 && errno != EINTR)
            return false;
        done += size_t(std::max<ssize_t>(sent, 0));
    }
    return true;
}

void makeThreadYield()
{
#ifdef Q_OS_LINUX
    // Qt's priorities do nothing here, but for the idle one, which would stop a bake for as long as the camera moves.
    // The nice value is based on the process's, since a new thread inherits the value of the thread that started it.
    constexpr int nicer = 7;
    setpriority(PRIO_PROCESS, id_t(gettid()), std::min(getpriority(PRIO_PROCESS, id_t(getpid())) + nicer, 19));
#else
    QThread::currentThread()->setPriority(QThread::LowPriority);
#endif
}

}  // namespace claylight
