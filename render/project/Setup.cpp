#include "render/bake/Setup.h"

#include "render/project/Looks.h"
#include "render/project/OpenProject.h"

namespace claylight {

bool isSetupPath(const QString& path)
{
    return isProjectPath(path);
}

Inputs loadInputs(const QStringList& paths, const LoadOptions& options, const Progress& progress)
{
    const Opened opened = openFiles(paths, {options}, progress);
    const Project& project = opened.project;
    Inputs inputs{coloredScene(project), {}, opened.paths, opened.allWarnings()};
    if (opened.projectPath.isEmpty())
        return inputs;
    StoredLook stored{project.look, {}, {}};
    if (const MatcapPtr named = std::exchange(stored.look.matcap, nullptr))
        stored.matcap = named->source;
    if (const MatcapPtr named = std::exchange(stored.look.specularMatcap, nullptr))
        stored.specularMatcap = named->source;
    inputs.setup = {project.lighting, project.bake, stored, opened.notes.camera.value_or(framed({}, inputs.scene, 1))};
    return inputs;
}

void saveSetup(const QString& path, const Scene& scene, const Setup& setup)
{
    Project project;
    takeScene(project, scene);
    project.lighting = setup.lighting;
    project.bake = setup.bake;
    project.look = namedLook(setup.look);
    saveProject(path, project, {setup.camera});
}

}  // namespace claylight
