#include "render/io/mesh/ZippedMesh.h"

#include "render/io/image/ImageFile.h"
#include "render/io/mesh/LoadModel.h"
#include "render/io/stream/Archive.h"
#include "render/system/Files.h"

#include <algorithm>

#include <QDir>

namespace claylight {
namespace {

QString suffixOfEntry(const ArchiveEntry& entry)
{
    return entry.path.section('.', -1).toLower();
}

/// Formats that carry more come first, and then larger files.
QStringList meshesOfArchive(const Archive& archive)
{
    QStringList order = QStringList{"glb", "gltf", "fbx", "obj", "ply", "3mf", "wrl", "dae"} + meshSuffixes();
    order.removeAll("zip");
    std::vector<ArchiveEntry> meshes = archive.entries();
    std::erase_if(meshes, [&](const ArchiveEntry& entry) { return !order.contains(suffixOfEntry(entry)); });
    std::ranges::stable_sort(meshes, {}, [&](const ArchiveEntry& entry) {
        return std::pair(order.indexOf(suffixOfEntry(entry)), ~entry.size);
    });
    QStringList paths;
    for (const ArchiveEntry& entry : meshes)
        paths << entry.path;
    paths.removeDuplicates();
    return paths;
}

/// Skips damaged inner archives, and returns their error messages.
QStringList forEachInnerArchive(const ByteSource& source, const Archive& outer,
                                const std::function<void(const ArchiveEntry&, const Archive&)>& visit)
{
    QStringList failures;
    for (const ArchiveEntry& entry : outer.entries()) {
        if (suffixOfEntry(entry) != "zip")
            continue;
        std::optional<Archive> inner;
        try {
            inner.emplace(ByteSource(outer.read(entry), source.name() + '/' + entry.path));
        } catch (const Error& error) {
            failures << error.message();
            continue;
        }
        visit(entry, *inner);
    }
    return failures;
}

bool mayBeNamedBy(const QString& mesh, const ArchiveEntry& entry)
{
    // A glTF's buffers may have any name.
    if (mesh.endsWith(".gltf", Qt::CaseInsensitive) || mesh.endsWith(".glb", Qt::CaseInsensitive))
        return !meshSuffixes().contains(suffixOfEntry(entry));
    static const QStringList named = imageSuffixes() + QStringList{"mtl", "dds", "ktx2"};
    return named.contains(suffixOfEntry(entry));
}

/// Unpacks `mesh`, if the archive has it, and every file that a mesh may name.
void unpackInto(const QString& folder, const ByteSource& source, const Archive& archive, const QString& mesh,
                const Progress& progress)
{
    double done = 0;
    for (const ArchiveEntry& entry : archive.entries()) {
        progress.report(done++ / double(archive.entries().size()));
        if (entry.path != mesh && !mayBeNamedBy(mesh, entry))
            continue;
        QFile file(folder + '/' + entry.path);
        const auto check = [&](bool written) {
            if (!written)
                source.fail(Text::tr("'%1' cannot be unpacked into %2: %3")
                                .arg(entry.path, QDir::tempPath(), file.errorString()));
        };
        QDir().mkpath(QFileInfo(file).path());
        check(file.open(QIODevice::WriteOnly | QIODevice::Unbuffered));
        archive.read(entry, [&](const QByteArray& block) {
            progress.check();
            check(writeAll(file, block));
        });
    }
}

}  // namespace

QStringList listZippedMeshes(const ByteSource& source)
{
    const Archive archive(source);
    QStringList meshes = meshesOfArchive(archive);
    const QStringList failures =
        forEachInnerArchive(source, archive, [&](const ArchiveEntry& entry, const Archive& inner) {
            for (const QString& path : meshesOfArchive(inner))
                meshes << entry.path + '/' + path;
        });
    if (!meshes.isEmpty())
        return meshes;
    if (!failures.isEmpty())
        throw Error(failures.first());
    QStringList others;
    for (const ArchiveEntry& entry : archive.entries())
        others << entry.path;
    source.fail(Text::tr("the archive holds no mesh of a kind that Claylight reads. It has: %1")
                    .arg(others.isEmpty() ? Text::tr("nothing") : others.mid(0, 8).join(", ")));
}

ZippedMesh::ZippedMesh(const ByteSource& source, const QString& entry, const Progress& progress)
    : m_temporary(source.name())
    , m_path(folder() + '/' + entry)
{
    const Archive archive(source);
    unpackInto(folder(), source, archive, entry, progress);
    double total = 0;
    const auto count = [&](const Archive& counted) {
        for (const ArchiveEntry& held : counted.entries())
            total += suffixOfEntry(held) == "zip" ? 0 : double(held.size);
        checkUnpackedSize(source, total);
    };
    count(archive);
    forEachInnerArchive(source, archive, [&](const ArchiveEntry& held, const Archive& inner) {
        const bool holdsMesh = entry.startsWith(held.path + '/');
        if (!holdsMesh && !meshesOfArchive(inner).isEmpty())
            return;
        count(inner);
        // The mesh goes into the folder that holds its archive, since its textures may lie beside that.
        const QString place = folder() + '/' + (holdsMesh ? held.path.section('/', 0, -2) : held.path);
        const QString mesh = entry.mid(holdsMesh ? held.path.size() + 1 : 0);
        unpackInto(place, source, inner, mesh, progress);
        if (holdsMesh)
            m_path = QDir::cleanPath(place + '/' + mesh);
    });
}

}  // namespace claylight
