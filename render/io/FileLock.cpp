#include "render/io/FileLock.h"

#include "render/base/Error.h"
#include "render/system/Files.h"

#include <QDateTime>
#include <QFileInfo>

namespace claylight {

FileLock::FileLock(const QString& path, const Progress& progress)
    : m_lock(path + ".lock")
{
    const QString name = m_lock.fileName();
    while (!m_lock.tryLock(100) && m_lock.error() == QLockFile::LockFailedError) {
        progress.check();
        // Qt removes only the stale locks that it can write to, which excludes another user's.
        const QDateTime made = QFileInfo(name).lastModified();
        const bool old = made.isValid() && qAbs(made.msecsTo(QDateTime::currentDateTime())) > m_lock.staleLockTime();
        if (old && !isLockHeld(name) && !QFile::remove(name) && QFile::exists(name))
            throw Error(path, Text::tr("cannot be written until %1, which a Claylight has left, is deleted").arg(name));
    }
}

}  // namespace claylight
