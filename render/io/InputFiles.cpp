#include "render/io/InputFiles.h"

#include "render/base/Error.h"
#include "render/io/WriteGuard.h"
#include "render/system/Files.h"

#include <utility>

namespace claylight {
namespace {

thread_local InputLog* innermostLog = nullptr;

}  // namespace

void openInput(QFile& file, const QString& path)
{
    noteInput(path);
    const QFileInfo info(path);
    if (!info.exists())
        throw Error(path, Text::tr("there is no such file"));
    if (!info.isFile())
        throw Error(path, info.isDir() ? Text::tr("is a folder, not a file") : Text::tr("is not an ordinary file"));
    file.setFileName(path);
    if (!openForReading(file))
        throw Error(path, Text::tr("cannot be read: %1").arg(file.errorString()));
}

QByteArray readInput(const QString& path)
{
    QFile file;
    openInput(file, path);
    QByteArray bytes = file.readAll();
    if (file.error() != QFile::NoError)
        throw Error(path, Text::tr("cannot be read: %1").arg(file.errorString()));
    return bytes;
}

void noteInput(const QString& path)
{
    if (!path.isEmpty())
        noteInputs({{QFileInfo(path).absoluteFilePath(), stampOf(path)}});
}

void noteInputs(const FileStamps& files)
{
    for (InputLog* log = innermostLog; log; log = log->m_outer) {
        for (const auto [path, stamp] : files.asKeyValueRange()) {
            if (!log->m_files.contains(path))
                log->m_files[path] = stamp;
        }
        if (log->m_scope == InputLog::Scope::Private)
            return;
    }
    WriteGuard::protect(files.keys());
}

InputLog::InputLog(Scope scope)
    : m_scope(scope)
    , m_outer(std::exchange(innermostLog, this))
{
}

InputLog::~InputLog()
{
    innermostLog = m_outer;
}

}  // namespace claylight
