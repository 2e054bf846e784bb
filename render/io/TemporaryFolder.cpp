#include "render/io/TemporaryFolder.h"

#include "render/base/Error.h"
#include "render/system/Process.h"

#include <QDir>

#include <mutex>

namespace claylight {
namespace {

struct LivingFolders {
    std::mutex mutex;
    QStringList paths;
};

/// Never destroyed, since a signal may come while the process exits.
LivingFolders& livingFolders()
{
    static LivingFolders& folders = *new LivingFolders;
    return folders;
}

QString temporaryFolderPattern()
{
    static std::once_flag once;
    std::call_once(once, beforeTermination, removeTemporaryFolders);
    return QDir::tempPath() + "/claylight-XXXXXX";
}

}  // namespace

TemporaryFolder::TemporaryFolder(const QString& purpose)
    : m_purpose(purpose)
    , m_folder(temporaryFolderPattern())
{
    if (!m_folder.isValid())
        throw Error(
            purpose,
            Text::tr("no temporary folder can be made for it in %1: %2").arg(QDir::tempPath(), m_folder.errorString()));
    const std::scoped_lock lock(livingFolders().mutex);
    livingFolders().paths << path();
}

TemporaryFolder::~TemporaryFolder()
{
    m_folder.remove();
    const std::scoped_lock lock(livingFolders().mutex);
    livingFolders().paths.removeOne(path());
}

void TemporaryFolder::fill(const std::function<void()>& work) const
{
    try {
        work();
    } catch (const Error& error) {
        if (error.message().startsWith(path()))
            throw Error(m_purpose, error.message());
        throw;
    }
}

void removeTemporaryFolders()
{
    // Never unlocked, so that a job that fails because its folder is gone blocks before it can report that.
    livingFolders().mutex.lock();
    for (const QString& path : livingFolders().paths) {
        // Other threads are still running, and may add a file.
        for (int attempt = 0; attempt < 10 && !QDir(path).removeRecursively(); ++attempt) {
        }
    }
}

}  // namespace claylight
