#include "render/system/windows/Win32.h"

#include <QDir>

#include <mutex>

#include <io.h>

namespace claylight {

QString longPath(const QString& path)
{
    const QString native = QDir::toNativeSeparators(QFileInfo(path).absoluteFilePath());
    if (native.startsWith(R"(\\?\)") || native.startsWith(R"(\\.\)"))
        return native;
    return native.startsWith(R"(\\)") ? R"(\\?\UNC)" + native.mid(1) : R"(\\?\)" + native;
}

HANDLE handleOf(const QFile& file)
{
    // QFile makes its descriptor at the first call.
    static std::mutex oneAtATime;
    const std::lock_guard lock(oneAtATime);
    return HANDLE(_get_osfhandle(file.handle()));
}

}  // namespace claylight
