#include "render/system/Files.h"

#include <QFile>
#include <QFileInfo>
#include <QStandardPaths>

#include <algorithm>
#include <cerrno>
#include <filesystem>

#include <fcntl.h>
#include <unistd.h>

namespace claylight {

ReadOutcome readAt(const QFile& file, size_t offset, std::span<char> into)
{
    size_t done = 0;
    while (done < into.size()) {
        const ssize_t got = pread(file.handle(), into.data() + done, into.size() - done, off_t(offset + done));
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return {done, qt_error_string(errno)};
        done += size_t(std::max<ssize_t>(got, 0));
    }
    return {done, {}};
}

void syncFolder(const QString& path)
{
    const int folder = open(pathForLibraries(path).c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0)
        return;
    fsync(folder);
    close(folder);
}

bool isLocked(const QString&)
{
    return false;
}

bool openForReading(QFile& file)
{
    return file.open(QIODevice::ReadOnly | QIODevice::Unbuffered);
}

bool watchingLocksFolders()
{
    return false;
}

QString realPath(const QString& path)
{
    return QFileInfo(path).canonicalFilePath();
}

bool isSameFile(const QString& a, const QString& b)
{
    std::error_code missing;
    return std::filesystem::equivalent(pathForLibraries(a), pathForLibraries(b), missing);
}

std::string pathForLibraries(const QString& path)
{
    return QFile::encodeName(path).toStdString();
}

QString storableName(const QString& name)
{
    return name;
}

QString programFileName(const QString& name)
{
    return name;
}

QStringList blenderInstallations()
{
    QStringList folders{"/opt/blender*/*", "/snap/blender/current/*",
                        "/var/lib/flatpak/app/org.blender.Blender/current/active/files/blender/*",
                        "/Applications/Blender.app/Contents/Resources/*",
                        QStandardPaths::writableLocation(QStandardPaths::GenericConfigLocation) + "/blender/*"};
    for (const QString& data : QStandardPaths::standardLocations(QStandardPaths::GenericDataLocation))
        folders << data + "/blender" << data + "/blender/*" << data + "/Steam/steamapps/common/Blender/*";
    return folders;
}

}  // namespace claylight
