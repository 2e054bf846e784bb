#include "render/io/mesh/obj/MtlPath.h"

#include "render/io/InputFiles.h"
#include "render/io/WriteGuard.h"
#include "render/io/mesh/materials/Materials.h"
#include "render/io/stream/TextCursor.h"
#include "render/system/Files.h"

#include <QDir>

#include <algorithm>

namespace claylight {
namespace {

/// Reads only the start of the OBJ, where programs put `mtllib`. False if the OBJ cannot be read.
bool namesLibrary(const QString& obj, const QString& mtl, NamedFiles& named)
{
    constexpr size_t startSize = size_t{64} << 10;
    QByteArray start;
    try {
        const ByteSource text = ByteSource(ByteSource(obj).bytes(0, startSize), obj).asUtf8();
        start = text.bytes(0, text.size()).replace('\r', '\n');
    } catch (const Error&) {
        return false;
    }
    return std::ranges::any_of(start.split('\n'), [&](const QByteArray& line) {
        const QByteArray words = line.trimmed();
        return words.startsWith("mtllib")
               && std::ranges::any_of(findLibraries(named, obj, decodeName(words.mid(6).trimmed().toStdString())),
                                      [&](const QString& library) { return isSameFile(library, mtl); });
    });
}

bool belongsOnlyTo(const QString& obj, const QString& mtl)
{
    const InputLog looking(InputLog::Scope::Private);
    NamedFiles named;
    if (!namesLibrary(obj, mtl, named) || WriteGuard::inputsAmong({obj, mtl}) == QStringList{mtl})
        return false;
    QStringList others = WriteGuard::inputs();
    for (const QFileInfo& file : QFileInfo(obj).dir().entryInfoList({"*.obj"}, QDir::Files))
        others << file.filePath();
    return std::ranges::none_of(others, [&](const QString& other) {
        return other.endsWith(".obj", Qt::CaseInsensitive) && !isSameFile(other, obj)
               && namesLibrary(other, mtl, named);
    });
}

}  // namespace

QString mtlPathFor(const QString& obj)
{
    const QString stem = QFileInfo(obj).dir().filePath(QFileInfo(obj).completeBaseName());
    for (int attempt = 0;; ++attempt) {
        QString path = stem + (attempt > 0 ? "_export" : "") + (attempt > 1 ? QString::number(attempt) : "") + ".mtl";
        if (QFileInfo::exists(path) ? belongsOnlyTo(obj, path) : !QFileInfo(path).isSymLink())
            return path;
    }
}

}  // namespace claylight
