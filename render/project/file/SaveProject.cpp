#include "render/project/file/SaveProject.h"

#include "render/geometry/shapes/Samples.h"
#include "render/io/FileLock.h"
#include "render/io/InputFiles.h"
#include "render/io/StoredPath.h"
#include "render/io/ViewJson.h"
#include "render/light/LightingJson.h"
#include "render/project/file/Checksum.h"
#include "render/project/file/DataFile.h"
#include "render/project/file/DataFolder.h"
#include "render/project/file/MeshRecords.h"
#include "render/project/file/PlanJson.h"
#include "render/project/file/ProjectJson.h"
#include "render/project/file/SavedPlaces.h"
#include "render/system/Files.h"
#include "render/system/Folders.h"

#include <QDir>

namespace claylight {
namespace {

constexpr qint64 longestProjectText = qint64{64} << 20;

QJsonObject partJson(const QString& name, const PartState& state, const QString& folder)
{
    QJsonObject json{{"name", name},
                     {"visible", state.visible},
                     {"removed", state.removed},
                     {"selected", state.selected},
                     {"tint", toJson(state.tint)},
                     {"emission", toJson(state.emission)}};
    if (state.look.matcap)
        json["look"] = partLookToJson(state.look, folder);
    return json;
}

QJsonArray partsJson(const ProjectFile& file, const QString& folder)
{
    QJsonArray parts;
    for (size_t index = 0; index < file.parts.size(); ++index) {
        if (file.parts[index] == PartState{})
            continue;
        QJsonObject json = partJson(file.model->mesh.parts[index].name, file.parts[index], folder);
        json["index"] = int(index);
        parts.append(json);
    }
    for (const AbsentPart& absent : file.absentParts) {
        QJsonObject json = partJson(absent.name, absent.state, folder);
        json["absent"] = absent.namesakes;
        parts.append(json);
    }
    return parts;
}

/// Describes a project, and gathers the data files that the description names.
class ProjectWriter {
public:
    ProjectWriter(const QString& path, const Project& project, DataFolder& data)
        : m_project(project)
        , m_folder(QFileInfo(path).absoluteDir())
        , m_data(data)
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
                         {"bake", toJson(m_project.bake, m_project.bakeShape)},
                         {"paint", m_project.paintVisible},
                         {"frame", toJson(frameOf(sceneOfFiles(m_project.files)))},
                         {"look", lookToJson(m_project.look, folder)},
                         {"material", toJson(m_project.material)},
                         {"layers", layers}};
        if (const ColorLayer* active = m_project.activeLayer())
            json["active_layer"] = int(active - m_project.layers.data());
        QJsonArray views;
        for (const SavedView& view : m_project.views)
            views.append(toJson(view, sceneOfFiles(m_project.files)));
        json["views"] = views;
        json["changes"] = toJson(m_project.changes, folder);
        if (m_project.layers.empty() && !m_project.recipe.layers.empty())
            json["recipe"] = toJson(m_project.recipe, folder);
        if (m_data.isNeeded())
            json["data"] = m_data.name();
        if (const QStringList kept = m_data.keepForCopies(); !kept.isEmpty())
            json[DataFolder::keptKey] = QJsonArray::fromStringList(kept);
        if (notes.camera)
            json["camera"] = cameraToJson(*notes.camera, sceneOfFiles(m_project.files));
        if (!notes.copyOf.isEmpty()) {
            json["copy_of"] = notes.copyOf;
            json["copy_of_revision"] = hexOf(uint64_t(notes.copyOfRevision));
        }
        return json;
    }

private:
    QString addMesh(const ModelPtr& model, const Fingerprint& print)
    {
        Checksum rest;
        writeUpAxis(rest.records(), model->mesh.up);
        writeChoices(rest.records(), *model);
        if (!model->mesh.normals.empty())
            writeNormals(rest.records(), model->mesh);
        QString name = toText(print) + hexOf(rest.value()) + ".mesh";
        m_data.add(name,
                   [model](const QString& path, const Progress& progress) { writeMeshData(path, *model, progress); });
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
        json["path"] = isSample(file.path) ? file.path : storedPath(m_folder.path(), file.path);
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
            if (mesh.repainted)
                json["repainted"] = true;
            const auto file = std::ranges::find(m_project.files, mesh.file, &ProjectFile::id);
            if (file != m_project.files.end())
                json["file"] = int(file - m_project.files.begin());
            meshes.append(json);
        }
        const QString name = layer.key + ".bake";
        m_data.add(name, [bake = layer.bake](const QString& path, const Progress& progress) {
            writeBakeData(path, *bake, progress);
        });
        // The lighting and the settings are stored as they were baked, with the whole mix beside them.
        const LayerPlan baked{{},
                              layer.bake->settings,
                              layer.recipe.lighting,
                              {},
                              layer.recipe.look,
                              layer.recipe.camera,
                              partsOf(layer),
                              layer.name,
                              layer.shape,
                              layer.visible};
        QJsonObject json = toJson(baked, m_folder.absolutePath(), sceneOfFiles(m_project.files));
        QStringList labels;
        for (const LightGroup& group : layer.bake->groups)
            labels << group.label;
        // A bake that has kept only its last bounce shows that, whatever the mix says.
        LightMix mix = layer.mix;
        if (layer.bake->settings.facts().usesLighting && layer.bake->bounceSteps() == 1
            && layer.bake->settings.effort.bounces > 0)
            mix.bounces.reset();
        json["mix"] = toJson(mix, labels);
        json["light"] = name;
        json["meshes"] = meshes;
        if (layer.underpaint != 0)
            json["underpaint"] = hexOf(layer.underpaint);
        return json;
    }

    const Project& m_project;
    QDir m_folder;
    DataFolder& m_data;
};

}  // namespace

bool isProjectPath(const QString& path)
{
    return QFileInfo(path).suffix().compare(projectSuffix, Qt::CaseInsensitive) == 0;
}

Revision revisionOf(const QString& path)
{
    QFile file;
    try {
        openInput(file, path);
    } catch (const Error&) {
        return {};
    }
    const QByteArray text = file.read(std::min(file.size(), longestProjectText));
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
    const QString real = followLink(path);
    const FileLock lock(real, progress);
    const InputLog looking(InputLog::Scope::Private);
    refuseNewerProject(path);
    if (const Revision found = revisionOf(real); basedOn && found != Revision{} && found != *basedOn)
        throw Error(path, Text::tr("another program has saved this meanwhile, so it is left as it is. Save under "
                                   "another name to keep both"));
    DataFolder data(real);
    const QJsonObject json = ProjectWriter(real, project, data).describe(notes);
    data.write(progress);
    writeProjectJson(real, json);
    const QString folder = QFileInfo(real).absolutePath();
    syncFolder(folder);
    data.commit();
    const Revision revision = revisionOf(real);
    // A copy for recovery is never moved.
    if (!folder.startsWith(userFolder(UserFolder::Recovery)))
        rememberPlace(revision, folder);
    return revision;
}

}  // namespace claylight
