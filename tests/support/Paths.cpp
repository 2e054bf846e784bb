#include "tests/support/Paths.h"

#include "render/base/Error.h"
#include "render/io/AtomicFile.h"

#include <QDir>

namespace claylight::test {

QString programPath()
{
    return CLAYLIGHT_BINARY;
}

QString fixturePath(const QString& name)
{
    return QFileInfo(CLAYLIGHT_SOURCE).absoluteFilePath() + "/tests/fixtures/" + name;
}

QString samplePath(const QString& name)
{
    return QFileInfo(CLAYLIGHT_SOURCE "/../shared/samples/" + name).canonicalFilePath();
}

QByteArray readFile(const QString& path)
{
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        throw Error(path, file.errorString());
    return file.readAll();
}

QString Scratch::write(const QString& name, const QByteArray& bytes) const
{
    QDir().mkpath(QFileInfo(path(name)).absolutePath());
    writeFileAtomically(path(name), bytes, Replacing::Anything);
    return path(name);
}

}  // namespace claylight::test
