#include "app/Document.h"

#include "render/bake/Presets.h"
#include "render/project/LayerBaking.h"
#include "render/project/Recipes.h"
#include "render/project/Staleness.h"

namespace claylight {
namespace {

/// A new project of `files`, with the look, the lighting and the quality of `old`, whose layers it offers as a recipe.
Project withFiles(const Project& old, std::vector<ProjectFile> files)
{
    Project project;
    project.files = std::move(files);
    project.look = lookForOtherFiles(old);
    project.lighting = old.lighting;
    project.bake = presetSettings(BakePreset::Occlusion, {});
    project.bake.effort.quality = old.bake.effort.quality;
    project.bakeShape = presetShape(BakePreset::Occlusion);
    project.material = old.material;
    project.recipe = recipeOf(old);
    return project;
}

Scene withPlainParts(Scene scene)
{
    for (SceneItem& item : scene.items) {
        for (PartState& part : item.parts) {
            part.tint = glm::vec3(1);
            part.look = {};
        }
    }
    return scene;
}

}  // namespace

Look lookForOtherFiles(const Project& project)
{
    Look look = project.look;
    if (!project.layers.empty() && (look.show == Show::Colors || look.show == Show::Lit))
        look.show = Show::Both;
    return look;
}

Document::Document(QObject* parent, Jobs* jobs)
    : QObject(parent)
    , m_mixer(jobs)
    , m_history([this](const Project& from, const Project& to) {
        amend([&](Project& project) { applyChange(project, from, to); });
        Q_EMIT stepped();
    })
{
    m_project = withFiles(m_project, {});
    connect(&m_mixer, &Mixer::mixed, this, &Document::followColors);
}

Scene Document::shownScene() const
{
    Scene scene = m_scene;
    for (const auto& [owner, preview] : m_previews) {
        for (const auto& [item, part] : preview.parts) {
            PartLook& look = scene.items.at(item).parts.at(part).look;
            look = withMatcap(look, preview.matcap);
        }
        if (preview.plain)
            scene = withPlainParts(scene);
        for (size_t i = 0; preview.mixed.fit(m_project) && i < scene.items.size(); ++i) {
            const MixedColors::Item& rough = preview.mixed.items[i];
            scene.items[i].mixed = rough.colors;
            scene.items[i].content = rough.content;
        }
        for (size_t i = 0; i < std::min(scene.items.size(), preview.colors.size()); ++i) {
            const VertexColors& layer = preview.colors[i];
            if (!layer || layer->size() == scene.items[i].model->mesh.positions.size())
                scene.items[i] = {
                    scene.items[i].model, scene.items[i].parts, layer, {.albedo = preview.show == Show::Colors}};
        }
    }
    return scene;
}

Look Document::shownLook() const
{
    Look look = m_project.look;
    if (m_project.solo && m_project.activeLayer())
        look.show = Show::Colors;
    for (const auto& [owner, preview] : m_previews) {
        look.show = preview.show.value_or(preview.matcap ? showingMatcap(look.show) : look.show);
        if (preview.plain) {
            look.diffuse = {};
            look.exposure = 0;
            look.materials = false;
        }
        if (preview.matcap && preview.parts.empty()) {
            look.matcap = preview.matcap;
            look.specularMatcap = nullptr;
        }
    }
    look.show = usefulShow(look.show, shownScene());
    return look;
}

Look Document::lookToKeep() const
{
    return std::ranges::any_of(m_previews, [](const auto& owned) { return owned.second.plain; }) ? look() : shownLook();
}

void Document::become(Project project, Continuity continuity)
{
    const bool replaced = continuity == Continuity::Replaced;
    if (!replaced && project == m_project)
        return;
    const bool newLook = project.look != m_project.look;
    m_project = std::move(project);
    m_mixer.follow(m_project);
    Scene scene = sceneWith(m_project, m_mixer.colors());
    const bool newScene = replaced || scene != m_scene;
    if (!sameMeshes(scene, m_scene))
        std::erase_if(m_previews, [](const auto& owned) { return !owned.second.parts.empty(); });
    m_scene = std::move(scene);
    if (replaced) {
        m_history.clear();
        for (auto& [owner, preview] : m_previews) {
            preview.colors.clear();
            preview.mixed = {};
        }
        Q_EMIT sceneReplaced();
    }
    if (newScene)
        Q_EMIT sceneChanged();
    if (newLook)
        Q_EMIT lookChanged();
    Q_EMIT projectChanged();
    if (newScene || newLook)
        Q_EMIT shownChanged();
}

void Document::followColors()
{
    m_scene = sceneWith(m_project, m_mixer.colors());
    Q_EMIT sceneChanged();
    Q_EMIT shownChanged();
}

void Document::edit(const QString& text, const Change& change, Gesture gesture)
{
    Project after = m_project;
    change(after);
    if (after != m_project) {
        m_history.record(text, m_project, after, gesture);
        become(std::move(after), Continuity::Edited);
    }
    if (gesture == Gesture::Single)
        endGesture();
}

void Document::amend(const Change& change)
{
    Project after = m_project;
    change(after);
    become(std::move(after), Continuity::Edited);
}

void Document::open(Project project, const ProjectSource& source)
{
    Q_EMIT opened();
    m_source = source;
    m_saved = project;
    become(std::move(project), Continuity::Replaced);
    Q_EMIT sourceChanged();
}

void Document::openMeshes(std::vector<ProjectFile> files)
{
    open(withFiles(m_project, std::move(files)), {});
}

void Document::reload(Project project, const QStringList& warnings)
{
    m_source.warnings = warnings;
    // The saved state takes the new meshes, so that it does not keep the old ones alive.
    for (const auto list : {&Project::files, &Project::occluders}) {
        for (ProjectFile& saved : m_saved.*list) {
            const auto file = std::ranges::find(project.*list, saved.id, &ProjectFile::id);
            if (file != (project.*list).end() && file->model->flippedParts == saved.model->flippedParts)
                saved = withModel(saved, file->model);
        }
    }
    become(std::move(project), Continuity::Replaced);
    Q_EMIT sourceChanged();
}

QStringList Document::warnings() const
{
    QStringList all = m_source.warnings;
    for (const QString& outdated : outdatedLayerWarnings(m_project)) {
        if (all.filter(outdated).isEmpty())
            all << outdated;
    }
    for (const ProjectFile& file : m_project.files)
        all << file.model->warnings;
    return all;
}

bool Document::isModified() const
{
    Project saved = m_saved;
    if (path().isEmpty())
        saved.look = m_project.look;
    return !m_project.files.empty() && (m_source.modified || !sameWork(saved, m_project));
}

void Document::markSaved(const QString& path, const Project& saved, Revision revision)
{
    m_source.revision = revision;
    m_source.path = path;
    m_source.modified = false;
    m_saved = saved;
    Q_EMIT sourceChanged();
}

void Document::preview(const QObject* owner, Preview preview)
{
    auto found = std::ranges::find(m_previews, owner, &decltype(m_previews)::value_type::first);
    const bool wanted = preview.matcap || !preview.colors.empty() || !preview.mixed.items.empty() || preview.show;
    if (found == m_previews.end() && !wanted)
        return;
    if (found == m_previews.end())
        m_previews.emplace(found, owner, std::move(preview));
    else if (wanted)
        found->second = std::move(preview);
    else
        m_previews.erase(found);
    Q_EMIT shownChanged();
}

void Document::openScene(const Scene& scene)
{
    Project project = withFiles(m_project, {});
    std::ranges::transform(scene.items, std::back_inserter(project.files), fileOfItem);
    if (std::ranges::any_of(scene.items, [](const SceneItem& item) { return item.mixed != nullptr; }))
        project.active = project.layers.emplace_back(layerOfColors(project, scene)).id;
    open(std::move(project), {});
}

void Document::editLook(Look look, const QString& text, Gesture gesture)
{
    edit(
        text, [&](Project& project) { project.look = look; }, gesture);
}

void Document::setLook(Look look)
{
    if (!look.matcap)
        look.matcap = m_project.look.matcap;
    amend([&](Project& project) { project.look = look; });
}

}  // namespace claylight
