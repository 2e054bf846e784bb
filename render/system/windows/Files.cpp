#include "render/system/Files.h"

#include "render/system/WindowsNames.h"
#include "render/system/windows/Win32.h"

#include <QDeadlineTimer>
#include <QDir>
#include <QSettings>

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>

#include <fcntl.h>
#include <io.h>

namespace claylight {
namespace {

/// Opens a file or a folder without locking others out. Null if it cannot be opened.
OwnedHandle openShared(const QString& path, DWORD access, DWORD writers = FILE_SHARE_WRITE)
{
    const HANDLE handle = CreateFileW(wide(longPath(path)), access, FILE_SHARE_READ | writers | FILE_SHARE_DELETE,
                                      nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
    return {handle == INVALID_HANDLE_VALUE ? nullptr : handle, CloseHandle};
}

/// The volume, and the file's number on it.
using FileIdentity = std::array<uint64_t, 3>;

std::optional<FileIdentity> identityOf(HANDLE file)
{
    FileIdentity identity{};
    BY_HANDLE_FILE_INFORMATION narrow{};
    if (FILE_ID_INFO full{}; GetFileInformationByHandleEx(file, FileIdInfo, &full, sizeof(full)))
        std::memcpy(identity.data(), &full, sizeof(identity));
    else if (GetFileInformationByHandle(file, &narrow))
        identity = {narrow.dwVolumeSerialNumber, narrow.nFileIndexLow, narrow.nFileIndexHigh};
    // Some network drives give every file the number 0.
    return identity[1] != 0 || identity[2] != 0 ? std::optional(identity) : std::nullopt;
}

QString folderIn(const char* variable)
{
    return QDir::fromNativeSeparators(qEnvironmentVariable(variable));
}

}  // namespace

ReadOutcome readAt(const QFile& file, size_t offset, std::span<char> into)
{
    const HANDLE handle = handleOf(file);
    size_t done = 0;
    while (done < into.size()) {
        OVERLAPPED place{};
        place.Offset = DWORD(offset + done);
        place.OffsetHigh = DWORD((offset + done) >> 32);
        // Larger reads can fail on a network drive.
        const auto wanted = DWORD(std::min<size_t>(into.size() - done, 32 << 20));
        DWORD got = 0;
        if (!ReadFile(handle, into.data() + done, wanted, &got, &place) && GetLastError() != ERROR_HANDLE_EOF)
            return {done, qt_error_string(int(GetLastError()))};
        if (got == 0)
            break;
        done += got;
    }
    return {done, {}};
}

void syncFolder(const QString& path)
{
    if (const OwnedHandle folder = openShared(path, GENERIC_WRITE))
        FlushFileBuffers(folder.get());
}

bool isLocked(const QString& path)
{
    const OwnedHandle file = openShared(path, GENERIC_READ);
    return !file && isLockError(GetLastError());
}

bool isOpenForWriting(const QString& path)
{
    const OwnedHandle file = openShared(path, GENERIC_READ, 0);
    return !file && isLockError(GetLastError());
}

bool isLockHeld(const QString& path)
{
    return isOpenForWriting(path);
}

bool openForReading(QFile& file)
{
    constexpr QIODevice::OpenMode mode = QIODevice::ReadOnly | QIODevice::Unbuffered;
    for (const QDeadlineTimer patience(2000); isLocked(file.fileName()) && !patience.hasExpired();)
        Sleep(20);
    // QFile by itself would keep others from renaming or deleting the file.
    OwnedHandle shared =
        QFileInfo(file).isFile() ? openShared(file.fileName(), GENERIC_READ) : OwnedHandle(nullptr, CloseHandle);
    if (!shared)
        return file.open(mode);
    return file.open(_open_osfhandle(intptr_t(shared.release()), _O_RDONLY), mode, QFile::AutoCloseHandle);
}

bool watchingLocksFolders()
{
    return true;
}

QString realPath(const QString& path)
{
    // Qt does not see through junctions.
    const OwnedHandle file = openShared(path, 0);
    std::wstring real(file ? GetFinalPathNameByHandleW(file.get(), nullptr, 0, 0) + 1 : 0, 0);
    const DWORD length = file ? GetFinalPathNameByHandleW(file.get(), real.data(), DWORD(real.size()), 0) : 0;
    if (length == 0 || length >= real.size())
        return QFileInfo(path).canonicalFilePath();
    return QFileInfo(QString::fromWCharArray(real.data(), length)).absoluteFilePath();
}

QString fileIdentity(const QString& path)
{
    const OwnedHandle file = openShared(path, 0);
    if (!file)
        return {};
    if (const std::optional<FileIdentity> identity = identityOf(file.get()))
        return QString("%1/%2:%3").arg((*identity)[0]).arg((*identity)[1]).arg((*identity)[2]);
    return '/' + realPath(path).toCaseFolded();
}

std::string pathForLibraries(const QString& path)
{
    return longPath(path).toStdString();
}

QString storableName(const QString& name)
{
    return nameForWindows(name);
}

QString programFileName(const QString& name)
{
    return name + ".exe";
}

QStringList blenderInstallations()
{
    QStringList folders{folderIn("APPDATA") + "/Blender Foundation/Blender/*"};
    for (const char* programs : {"ProgramFiles", "ProgramFiles(x86)"}) {
        folders << folderIn(programs) + "/Blender Foundation/Blender*/*"
                << folderIn(programs) + "/Steam/steamapps/common/Blender/*";
    }
    const QSettings steam(R"(HKEY_CURRENT_USER\Software\Valve\Steam)", QSettings::NativeFormat);
    if (const QString place = steam.value("SteamPath").toString(); !place.isEmpty())
        folders << QDir::fromNativeSeparators(place) + "/steamapps/common/Blender/*";
    return folders;
}

}  // namespace claylight
