#include "render/system/Process.h"

#include "render/system/windows/Win32.h"

#include <algorithm>
#include <cstdio>

#include <io.h>
#include <shellapi.h>

namespace claylight {
namespace {

bool sendAll(HANDLE to, const void* data, size_t count)
{
    for (size_t done = 0; done < count;) {
        const auto some = DWORD(std::min<size_t>(count - done, 1 << 20));
        DWORD sent = 0;
        if (!WriteFile(to, static_cast<const char*>(data) + done, some, &sent, nullptr))
            return false;
        done += sent;
    }
    return true;
}

bool writeToConsole(HANDLE console, const QString& text)
{
    DWORD ignored = 0;
    return GetConsoleMode(console, &ignored)
           && WriteConsoleW(console, wide(text), DWORD(text.size()), &ignored, nullptr);
}

/// For claylight.exe, which is given no console. To stay attached would end the window when the terminal is closed.
void writeToParentsConsole(const QString& text)
{
    if (!AttachConsole(ATTACH_PARENT_PROCESS))
        return;
    const OwnedHandle console(
        CreateFileW(L"CONOUT$", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_WRITE, nullptr, OPEN_EXISTING, 0, nullptr),
        CloseHandle);
    writeToConsole(console.get(), text);
    FreeConsole();
}

LONG WINAPI endQuietly(EXCEPTION_POINTERS* crash)
{
    TerminateProcess(GetCurrentProcess(), crash->ExceptionRecord->ExceptionCode);
    return EXCEPTION_EXECUTE_HANDLER;
}

}  // namespace

QStringList commandLineWords(int, char**)
{
    // The arguments of main() have lost what the code page cannot hold.
    int count = 0;
    const std::unique_ptr<wchar_t*[], decltype(&LocalFree)> words(CommandLineToArgvW(GetCommandLineW(), &count),
                                                                  LocalFree);
    QStringList decoded;
    for (int i = 1; i < count; ++i)
        decoded << QString::fromWCharArray(words[size_t(i)]);
    return decoded;
}

void writeText(Stream stream, const QString& text)
{
    static const bool hasStreams = GetFileType(GetStdHandle(STD_OUTPUT_HANDLE)) != FILE_TYPE_UNKNOWN
                                   || GetFileType(GetStdHandle(STD_ERROR_HANDLE)) != FILE_TYPE_UNKNOWN;
    if (!hasStreams)
        return writeToParentsConsole(text);
    const HANDLE to = GetStdHandle(stream == Stream::Output ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
    if (writeToConsole(to, text))
        return;
    const QByteArray bytes = text.toUtf8();
    sendAll(to, bytes.data(), size_t(bytes.size()));
}

bool displayCanBeAbsent()
{
    return false;
}

bool standardErrorIsTerminal()
{
    const HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
    DWORD mode = 0;
    return GetConsoleMode(console, &mode) && SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

void waitForEndOfInput()
{
    // A read that waits would hold up every other use of the pipe, and a DLL that is being loaded asks for its type.
    while (PeekNamedPipe(GetStdHandle(STD_INPUT_HANDLE), nullptr, 0, nullptr, nullptr, nullptr))
        Sleep(100);
}

void forbidCoreFiles()
{
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    SetUnhandledExceptionFilter(endQuietly);
    _set_error_mode(_OUT_TO_STDERR);
}

void surviveFileSizeLimit() { }

void beforeTermination(void (*cleanUp)())
{
    static void (*const kept)() = cleanUp;
    const auto handler = [](DWORD) -> BOOL {
        kept();
        return FALSE;
    };
    SetConsoleCtrlHandler(handler, TRUE);
}

PrivateOutput::PrivateOutput()
    : m_descriptor(_dup(_fileno(stdout)))
{
    _dup2(_fileno(stderr), _fileno(stdout));
}

bool PrivateOutput::write(const void* data, size_t count) const
{
    // Bypasses the C library, which would put a carriage return before each line feed.
    return sendAll(HANDLE(_get_osfhandle(m_descriptor)), data, count);
}

void makeThreadYield()
{
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
}

}  // namespace claylight
