#include "render/project/file/OpenProject.h"

#include "render/geometry/EditModel.h"
#include "render/geometry/shapes/Samples.h"
#include "render/project/file/ProjectReader.h"

#include <QFileInfo>

namespace claylight {
namespace {

/// A project's positions are in the coordinates of its own first file, which need not be the scene's.
void moveInto(const Scene& scene, Opened& later)
{
    const Scene own = sceneOfFiles(later.project.files);
    if (own.empty() || scene.empty())
        return;
    const glm::vec3 offset = worldFromModel(scene, own.items.front().model->mesh).offset;
    if (later.notes.camera)
        later.notes.camera->target += offset;
    for (SavedView& view : later.project.views)
        view.target = fileFromWorld(scene, worldFromFile(own, view.target) + offset);
    for (Light& light : later.project.lighting.lights) {
        light.position = fileFromWorld(scene, worldFromFile(own, light.position) + offset);
        light.direction = fileDirectionFromWorld(scene, worldDirectionFromFile(own, light.direction));
    }
}

void addProject(Opened& all, Opened more)
{
    all.warnings << more.warnings;
    all.amended = all.amended || more.amended;
    if (!all.projectPath.isEmpty()) {
        all.warnings << Text::tr("%1: only the first project's lights and settings are used")
                            .arg(QFileInfo(more.projectPath).fileName());
        append(all.project, more.project);
        return;
    }
    moveInto(sceneOfFiles(all.project.files), more);
    more.project.files.insert(more.project.files.begin(), all.project.files.begin(), all.project.files.end());
    all.project = std::move(more.project);
    all.projectPath = more.projectPath;
    all.revision = more.revision;
    all.notes = more.notes;
    all.hasMaterial = more.hasMaterial;
}

/// Whether two models agree in everything that a Fingerprint leaves out.
bool areAlikeOtherwise(const Model& a, const Model& b)
{
    const auto rest = [](const Model& model) {
        return std::tie(model.mesh.up, model.mesh.normals, model.mesh.cornerNormals, model.materialStatements,
                        model.unitInCentimetres, model.statesUnit, model.extras, model.colorSets, model.warnings);
    };
    return rest(a) == rest(b);
}

}  // namespace

MissingMesh::MissingMesh(const QString& project, const QString& mesh, Remedy remedy, const QString& failure)
    : Error(project, failure.isEmpty()
                         ? Text::tr("names %1, which does not exist. Put it beside the project, or open the "
                                    "project in the window to locate it")
                               .arg(mesh)
                         : failure)
    , mesh(mesh)
    , remedy(remedy)
    , failure(failure)
{
}

QStringList Opened::allWarnings() const
{
    QStringList all;
    for (const std::vector<ProjectFile>* files : {&project.files, &project.occluders}) {
        for (const ProjectFile& file : *files)
            all << file.model->warnings;
    }
    return all + warnings;
}

ProjectFile openMesh(const QString& path, LoadOptions options, const Progress& progress)
{
    const FileStamp stamp = stampOf(path);
    const ModelPtr model = loadModel(path, options, progress);
    // So that it is the same mesh when the archive has gained another.
    options.entry = model->entry;
    return {newFileId(), isSample(path) ? path : model->path,
            options,     stamp,
            model,       std::vector<PartState>(model->mesh.parts.size())};
}

Reread openAgain(const ProjectFile& old, const LoadOptions& options, const Progress& progress)
{
    Reread fresh{openMesh(old.path, options, progress)};
    const std::vector<uint32_t>& flips = old.model->flippedParts;
    fresh.print = fingerprintOf(*fresh.file.model);
    const Fingerprint before = fingerprintOf(*old.model);
    fresh.lostFlips = !flips.empty()
                      && layoutOf(old.model->mesh, before.shape) != layoutOf(fresh.file.model->mesh, fresh.print.shape);
    if (!fresh.lostFlips)
        fresh.file.model = withFlips(fresh.file.model, flips);
    fresh.isUnchanged =
        fresh.print == before && fresh.file.options == old.options && areAlikeOtherwise(*old.model, *fresh.file.model);
    return fresh;
}

QString lostFlipsWarning(const Model& model)
{
    return Text::tr("%1 has changed, so the parts that were flipped in it are no longer flipped").arg(model.name);
}

Opened openFiles(const QStringList& paths, const OpenOptions& options, const Progress& progress)
{
    Opened all;
    const auto count = double(paths.size());
    for (qsizetype i = 0; i < paths.size(); ++i) {
        const Progress part = progress.slice(double(i) / count, double(i + 1) / count);
        if (isProjectPath(paths[i])) {
            addProject(all, readProject(paths[i], options, part));
        } else {
            LoadOptions load = options.load;
            for (const QString& entry : options.entries.value(paths[i], {load.entry})) {
                load.entry = entry;
                all.project.files.push_back(openMesh(paths[i], load, part));
            }
        }
    }
    all.amended = all.amended || paths.size() > 1;
    return all;
}

}  // namespace claylight
