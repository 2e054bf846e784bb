#include "render/project/file/DataFolder.h"

#include "render/io/InputFiles.h"
#include "render/io/stream/ByteSource.h"
#include "render/project/file/ProjectJson.h"
#include "render/system/Files.h"

#include <algorithm>

namespace claylight {
namespace {

/// The data files that the project names. Empty if there is no project there that can be read.
QStringList dataNamedBy(const QString& project)
{
    QStringList names;
    try {
        const JsonReader json = readProjectJson(project);
        for (const QString& kept : json.texts(DataFolder::keptKey))
            names << readDataName({{{"name", kept}}, project}, "name");
        std::vector<JsonReader> meshes = json.objects("files");
        std::ranges::copy(json.objects("occluders"), std::back_inserter(meshes));
        for (const JsonReader& layer : json.objects("layers")) {
            names << readDataName(layer, "light");
            std::ranges::copy(layer.objects("meshes"), std::back_inserter(meshes));
        }
        for (const JsonReader& mesh : meshes) {
            if (mesh.has("mesh"))
                names << readDataName(mesh, "mesh");
        }
    } catch (const Error&) {
        return {};
    }
    names.removeDuplicates();
    return names;
}

/// The text of a file that may be a project under any name, even a damaged one. Empty if it is not JSON. Throws Error.
QByteArray textOfPossibleCopy(const QString& path)
{
    constexpr size_t longest = size_t{64} << 20;
    const ByteSource file(path);
    if (file.size() > longest || !file.bytes(0, 64).contains('{'))
        return {};
    return file.asUtf8().bytes(0, longest);
}

}  // namespace

DataFolder::DataFolder(const QString& project)
    : m_project(project)
    , m_folder(QFileInfo(project).absoluteDir())
    , m_data(m_folder.filePath(QFileInfo(project).fileName() + "-data"))
    , m_unused(dataNamedBy(project))
{
}

DataFolder::~DataFolder()
{
    removeFiles(m_added);
}

void DataFolder::add(const QString& name, Writer write)
{
    m_writers[name] = std::move(write);
    m_unused.removeAll(name);
}

QStringList DataFolder::keepForCopies()
{
    m_unused.removeIf([&](const QString& file) { return !m_data.exists(file); });
    QStringList kept = m_unused;
    const InputLog looking(InputLog::Scope::Private);
    try {
        for (const QString& copy : kept.isEmpty() ? kept : m_folder.entryList(QDir::Files | QDir::Hidden)) {
            const QString path = m_folder.filePath(copy);
            const QByteArray text = realPath(path) == realPath(m_project) ? QByteArray() : textOfPossibleCopy(path);
            m_unused.removeIf([&](const QString& file) { return text.contains(file.toLatin1()); });
        }
    } catch (const Error&) {
        m_unused.clear();  // A file that cannot be read may be a copy.
    }
    kept.removeIf([&](const QString& file) { return m_unused.contains(file); });
    return kept;
}

void DataFolder::write(const Progress& progress)
{
    if (!isNeeded())
        return;
    if (!m_data.exists() && !m_folder.mkdir(name()))
        throw Error(m_data.path(), Text::tr("the folder for the project's bakes cannot be made"));
    const auto count = double(m_writers.size());
    double done = 0;
    for (const auto& [file, write] : m_writers) {
        if (!m_data.exists(file))
            m_added << file;
        write(m_data.filePath(file), progress.slice(done / count, (done + 1) / count));
        ++done;
    }
    syncFolder(m_data.path());
    syncFolder(m_folder.path());
}

void DataFolder::commit()
{
    m_added.clear();
    removeFiles(m_unused);
}

void DataFolder::removeFiles(const QStringList& names) const
{
    for (const QString& file : names)
        QFile::remove(m_data.filePath(file));
    if (!names.isEmpty())
        m_folder.rmdir(name());
}

}  // namespace claylight
