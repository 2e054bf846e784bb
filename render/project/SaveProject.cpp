#include "render/project/SaveProject.h"

#include "render/bake/LightingJson.h"
#include "render/io/ViewJson.h"
#include "render/io/mesh/MeshTransfer.h"
#include "render/project/Checksum.h"
#include "render/project/DataFile.h"
#include "render/project/ProjectJson.h"
#include "render/scene/Samples.h"
#include "render/system/Files.h"

#include <QDir>
#include <QLockFile>

#include <map>

namespace claylight {
namespace {

constexpr qint64 longestProjectText = qint64{64} << 20;

QJsonArray partsJson(const ProjectFile& file, const QString& folder)
{
    QJsonArray parts;
    for (size_t index = 0; index < file.parts.size(); ++index) {
        const PartState& state = file.parts[index];
        if (state == PartState{})
            continue;
        QJsonObject json{{"index", int(index)},
                         {"name", file.model->mesh.parts[index].name},
                         {"visible", state.visible},
                         {"removed", state.removed},
                         {"selected", state.selected},
                         {"tint", toJson(state.tint)},
                         {"emission", toJson(state.emission)}};
        if (state.look.matcap)
            json["look"] = partLookToJson(state.look, folder);
        parts.append(json);
    }
    return parts;
}

/// Whether it holds anything that version 2 has no place for, which a Claylight that knows no better would drop.
bool needsThirdVersion(const Project& project, const ProjectNotes& notes)
{
    const auto isUnusual = [](const Camera& camera) {
        return camera.orbit.roll != 0 || camera.focalLength != Camera::usualFocalLength;
    };
    const auto hasLooks = [](const ProjectFile& file) {
        return std::ranges::any_of(file.parts, [](const PartState& part) { return part.look.matcap != nullptr; });
    };
    return !project.views.empty() || project.changes != ChangeSettings() || project.look.shadow > 0
           || isUnusual(notes.camera.value_or(Camera())) || std::ranges::any_of(project.files, hasLooks)
           || std::ranges::any_of(project.layers, [&](const auto& layer) { return isUnusual(layer.recipe.camera); });
}

/// Describes a project, and gathers the data files that the description names.
class ProjectWriter {
public:
    ProjectWriter(const QString& path, const Project& project)
        : m_project(project)
        , m_folder(QFileInfo(path).absoluteDir())
        , m_data(m_folder.filePath(QFileInfo(path).fileName() + "-data"))
    {
    }

    QJsonObject describe(const ProjectNotes& notes)
    {
        const QString folder = m_folder.absolutePath();
        QJsonArray layers;
        for (const ColorLayer& layer : m_project.layers)
            layers.append(layerJson(layer));
        QJsonObject json{{"files", filesJson(m_project.files)},
                         {"occluders", filesJson(m_project.occluders)},
                         {"lighting", toJson(m_project.lighting, folder)},
                         {"bake", toJson(m_project.bake)},
                         {"look", lookToJson(m_project.look, folder)},
                         {"material", toJson(m_project.material)},
                         {"layers", layers}};
        if (const ColorLayer* active = m_project.activeLayer())
            json["active_layer"] = int(active - m_project.layers.data());
        if (needsThirdVersion(m_project, notes)) {
            QJsonArray views;
            for (const SavedView& view : m_project.views)
                views.append(toJson(view, sceneOfFiles(m_project.files)));
            json["views"] = views;
            json["changes"] = toJson(m_project.changes, folder);
        }
        if (!m_writers.empty())
            json["data"] = m_data.dirName();
        if (notes.camera)
            json["camera"] = cameraToJson(*notes.camera, sceneOfFiles(m_project.files));
        if (!notes.copyOf.isEmpty()) {
            json["copy_of"] = notes.copyOf;
            json["copy_of_revision"] = hexOf(uint64_t(notes.copyOfRevision));
        }
        if (const QStringList images = imagePaths(); !images.isEmpty())
            json["absolute_image_paths"] = QJsonArray::fromStringList(images);
        return json;
    }

    void writeData(const Progress& progress) const
    {
        if (m_writers.empty())
            return;
        if (!m_data.exists() && !m_folder.mkdir(m_data.dirName()))
            throw Error(m_data.path(), Text::tr("the folder for the project's bakes cannot be made"));
        const auto count = double(m_writers.size());
        double done = 0;
        for (const auto& [name, write] : m_writers) {
            write(m_data.filePath(name), progress.slice(done / count, (done + 1) / count));
            ++done;
        }
        syncFolder(m_data.path());
        syncFolder(m_folder.path());
    }

    /// A copy of the project's file, under another name, shares the folder and keeps what it names there.
    void removeUnusedData() const
    {
        QStringList unused = m_data.entryList({"*.mesh", "*.bake", "*.mesh.??????", "*.bake.??????"}, QDir::Files);
        unused.removeIf([&](const QString& name) { return m_writers.contains(name); });
        const QStringList copies = unused.isEmpty() ? QStringList() : m_folder.entryList({"*.claylight*"}, QDir::Files);
        for (const QString& copy : copies) {
            QFile file(m_folder.filePath(copy));
            if (!file.open(QIODevice::ReadOnly))
                return;
            const QByteArray text = file.read(longestProjectText);
            unused.removeIf([&](const QString& name) { return text.contains(name.toLatin1()); });
        }
        for (const QString& name : unused)
            QFile::remove(m_data.filePath(name));
        m_folder.rmdir(m_data.dirName());
    }

private:
    QStringList imagePaths() const
    {
        QStringList paths;
        if (m_project.lighting.sky.kind == SkyKind::File)
            paths << QFileInfo(m_project.lighting.sky.source).absoluteFilePath();
        std::vector<MatcapPtr> matcaps{m_project.look.matcap, m_project.look.specularMatcap};
        for (const ProjectFile& file : m_project.files) {
            for (const PartState& part : file.parts)
                matcaps.insert(matcaps.end(), {part.look.matcap, part.look.specularMatcap});
        }
        for (const MatcapPtr& matcap : matcaps) {
            if (matcap && QDir::isAbsolutePath(matcap->source))
                paths << matcap->source;
        }
        paths.removeDuplicates();
        return paths;
    }

    QString addMesh(const ModelPtr& model, const Fingerprint& print)
    {
        Checksum rest;
        transferAll(rest, model->mesh.up, model->flippedParts, model->unitInCentimetres);
        if (!model->mesh.normals.empty())
            transferAll(rest, model->mesh.normals, model->mesh.cornerNormals);
        QString name = toText(print) + hexOf(rest.value()) + ".mesh";
        m_writers[name] = [model](const QString& path, const Progress& progress) {
            writeMeshData(path, *model, progress);
        };
        return name;
    }

    QJsonObject fileJson(const ProjectFile& file)
    {
        QJsonObject json{{"parts", partsJson(file, m_folder.absolutePath())}};
        if (file.path.isEmpty()) {
            json["mesh"] = addMesh(file.model, fingerprintOf(*file.model));
            json["name"] = file.model->name;
            return json;
        }
        json["path"] = isSample(file.path) ? file.path : m_folder.relativeFilePath(file.path);
        if (!isSample(file.path))
            json["absolute_path"] = file.path;
        if (file.options.up)
            json["up"] = nameOf(upAxisNames, *file.options.up);
        if (file.options.colorSpace)
            json["input_colors"] = nameOf(colorSpaceNames, *file.options.colorSpace);
        if (!file.options.colorSet.isEmpty())
            json["color_set"] = file.options.colorSet;
        if (file.options.normals)
            json["normals"] = nameOf(normalSourceNames, *file.options.normals);
        if (!file.options.entry.isEmpty())
            json["entry"] = file.options.entry;
        if (!file.model->flippedParts.empty()) {
            json["flipped"] = toJson(file.model->flippedParts);
            json["flipped_in"] = hexOf(layoutOf(file.model->mesh, fingerprintOf(*file.model).shape));
        }
        return json;
    }

    QJsonArray filesJson(const std::vector<ProjectFile>& files)
    {
        QJsonArray json;
        for (const ProjectFile& file : files)
            json.append(fileJson(file));
        return json;
    }

    QJsonObject layerJson(const ColorLayer& layer)
    {
        QJsonArray meshes;
        for (size_t item = 0; item < layer.meshes.size(); ++item) {
            const LayerMesh& mesh = layer.meshes[item];
            QJsonObject json{{"source", toText(mesh.source)},
                             {"baked", toText(mesh.baked)},
                             {"outdated", mesh.outdated},
                             {"name", mesh.model->name},
                             {"mesh", addMesh(layer.bake->scene.items[item].model, mesh.baked)},
                             {"flipped", toJson(mesh.model->flippedParts)}};
            const auto file = std::ranges::find(m_project.files, mesh.file, &ProjectFile::id);
            if (file != m_project.files.end())
                json["file"] = int(file - m_project.files.begin());
            meshes.append(json);
        }
        const QString name = layer.key + ".bake";
        m_writers[name] = [bake = layer.bake](const QString& path, const Progress& progress) {
            writeBakeData(path, *bake, progress);
        };
        QJsonObject json{{"name", layer.name},
                         {"light", name},
                         {"bake", toJson(layer.bake->settings)},
                         {"meshes", meshes},
                         {"mix", toJson(layer.mix)},
                         {"show", nameOf(showNames, layer.show)},
                         {"visible", layer.visible},
                         {"shape", toJson(layer.shape)}};
        if (layer.bake->settings.mode == BakeMode::Illumination)
            json["lighting"] = toJson(layer.recipe.lighting, m_folder.absolutePath());
        if (layer.bake->settings.mode == BakeMode::Matcap) {
            json["look"] = lookToJson(layer.recipe.look, m_folder.absolutePath());
            json["camera"] = cameraToJson(layer.recipe.camera, sceneOfFiles(m_project.files));
        }
        return json;
    }

    const Project& m_project;
    QDir m_folder;
    QDir m_data;
    std::map<QString, std::function<void(const QString& path, const Progress&)>> m_writers;
};

}  // namespace

bool isProjectPath(const QString& path)
{
    return QFileInfo(path).suffix().compare(projectSuffix, Qt::CaseInsensitive) == 0;
}

Revision revisionOf(const QString& path)
{
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly))
        return {};
    const QByteArray text = file.read(longestProjectText);
    Checksum sum;
    sum.write(text.data(), size_t(text.size()));
    return Revision(sum.value());
}

QStringList storedLayerNames(const QString& path)
{
    QStringList names;
    try {
        for (const JsonReader& layer : readProjectJson(path).objects("layers"))
            names << layer.text("name");
    } catch (const Error&) {
        return {};
    }
    return names;
}

Revision saveProject(const QString& path, const Project& project, const ProjectNotes& notes, const Progress& progress,
                     std::optional<Revision> basedOn)
{
    // Another save of this project would take data that is not named yet for unused. Where no lock can be made, the
    // write that follows says why.
    QLockFile lock(path + ".lock");
    while (!lock.tryLock(100) && lock.error() == QLockFile::LockFailedError)
        progress.check();
    refuseNewerProject(path);
    if (const Revision found = revisionOf(path); basedOn && found != Revision{} && found != *basedOn)
        throw Error(path, Text::tr("another program has saved this since it was opened here, so it is left as it is. "
                                   "Save under another name to keep both"));
    ProjectWriter writer(path, project);
    const QJsonObject json = writer.describe(notes);
    writer.writeData(progress);
    writeProjectJson(path, json);
    syncFolder(QFileInfo(path).absolutePath());
    writer.removeUnusedData();
    return revisionOf(path);
}

}  // namespace claylight
