#include "render/project/file/ProjectFolder.h"

#include "render/io/InputFiles.h"
#include "render/io/StoredPath.h"
#include "render/project/file/SavedPlaces.h"
#include "render/system/Files.h"

#include <algorithm>

namespace claylight {
namespace {

/// Claylight 1.0 counted the paths of a project that was saved through a link from that link.
QString folderOfPaths(const QString& project, const JsonReader& json)
{
    const QString link = QFileInfo(project).absolutePath();
    const QString real = QFileInfo(followLink(project)).absolutePath();
    const auto countsFromLink = [&](const JsonReader& file) {
        const QString there = resolvedPath(link, file.text("path"));
        const QString here = resolvedPath(real, file.text("path"));
        return there != here
               && (there == file.text("absolute_path") || (QFileInfo::exists(there) && !QFileInfo::exists(here)));
    };
    return link != real && std::ranges::any_of(json.objects("files"), countsFromLink) ? link : real;
}

}  // namespace

ProjectFolder::ProjectFolder(const QString& project, const JsonReader& json, Revision revision)
    : m_project(project)
    , m_json(json)
    , m_revision(revision)
    , m_folder(folderOfPaths(project, json))
{
}

QString ProjectFolder::findMoved(const QString& usual, const QString& hint) const
{
    const QString name = QFileInfo(usual).fileName();
    QStringList places{m_folder.filePath(name), hint};
    for (const auto& stored : m_json.raw().value("absolute_image_paths").toArray()) {
        if (QFileInfo(stored.toString()).fileName() == name)
            places << stored.toString();
    }
    for (const QString& earlier : placesOf(m_revision))
        places << resolvedPath(earlier, m_folder.relativeFilePath(usual));
    const auto found = std::ranges::find_if(places, [](const QString& place) { return QFileInfo(place).isFile(); });
    return found == places.end() ? QString() : *found;
}

void ProjectFolder::findNamed(QString& path) const
{
    if (!QDir::isAbsolutePath(path))
        return;
    if (const QString moved = QFileInfo::exists(path) ? path : findMoved(path); !moved.isEmpty())
        path = moved;
    noteInput(path);
}

QString ProjectFolder::dataFile(const QString& name) const
{
    for (const QFileInfo& project : {QFileInfo(followLink(m_project)), QFileInfo(m_project)}) {
        // The folder may have been renamed along with the file.
        for (const QString& folder : {QFileInfo(m_json.text("data")).fileName(), project.fileName() + "-data"}) {
            if (QString path = project.absoluteDir().filePath(folder + '/' + name);
                !folder.isEmpty() && QFile::exists(path))
                return path;
        }
    }
    throw Error(
        m_project,
        Text::tr("its data file %1/%2 is missing; keep that folder beside the project").arg(m_json.text("data"), name));
}

}  // namespace claylight
