#include "render/system/Files.h"

#include <QStandardPaths>

#include <algorithm>
#include <cerrno>
#include <csignal>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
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

bool isOpenForWriting([[maybe_unused]] const QString& path)
{
#ifdef F_SETLEASE
    QFile file(path);
    // A read lease is refused while there is a writer. A writer that comes while the lease is held causes a signal, so
    // this chooses a signal that is ignored.
    if (!QFileInfo(path).isFile() || !openForReading(file) || fcntl(file.handle(), F_SETSIG, SIGURG) != 0)
        return false;
    if (fcntl(file.handle(), F_SETLEASE, F_RDLCK) == 0) {
        fcntl(file.handle(), F_SETLEASE, F_UNLCK);
        return false;
    }
    return errno == EAGAIN;
#else
    return false;
#endif
}

bool isLockHeld(const QString& path)
{
    QFile file(path);
    return openForReading(file) && flock(file.handle(), LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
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

QString fileIdentity(const QString& path)
{
    struct stat facts = {};
    if (stat(pathForLibraries(path).c_str(), &facts) != 0)
        return {};
    return QString::number(quint64(facts.st_dev)) + '/' + QString::number(quint64(facts.st_ino));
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
