#pragma once

#include "app/History.h"
#include "app/Mixer.h"
#include "render/project/Looks.h"
#include "render/project/file/SaveProject.h"

namespace claylight {

/// What the viewport shows in place of the project's own matcap or colours. It is never written into the project.
struct Preview {
    /// Replaces both the diffuse and the specular layer.
    MatcapPtr matcap{};
    /// One for each scene item, in place of its mixed colours.
    std::vector<VertexColors> colors{};
    std::optional<Show> show{};
    /// The parts that get `matcap`. If there are none, the whole scene gets it.
    std::vector<PartIndex> parts{};
    /// Nothing but `colors` colours the sculpt, so that they can be read against a legend.
    bool plain = false;
    /// The colours of the stack with a bake that is not finished.
    MixedColors mixed{};
};

/// Where a newly opened project comes from.
struct ProjectSource {
    /// The project's .claylight file, if it has one.
    QString path{};
    /// The project differs from what its file holds.
    bool modified = false;
    /// Warnings besides those of the project's models.
    QStringList warnings{};
    /// The revision of the file that the project was read from or last saved to.
    Revision revision{};
};

/// The one owner of the project. GUI thread only: give jobs a copy of the value.
class Document : public QObject {
    Q_OBJECT

public:
    using Change = std::function<void(Project&)>;

    /// With no `jobs`, colours are always mixed on the GUI thread.
    explicit Document(QObject* parent = nullptr, Jobs* jobs = nullptr);

    const Project& project() const { return m_project; }
    const Look& look() const { return m_project.look; }
    /// The project's meshes in the mixer's colours, which may lag behind: a job asks coloredScene() for the right ones.
    const Scene& scene() const { return m_scene; }
    /// The scene with the previews laid over it, as the viewport shows it.
    Scene shownScene() const;
    Look shownLook() const;
    /// The look to save as a matcap: shownLook(), or the project's own while a plain preview is shown.
    Look lookToKeep() const;

    History& history() { return m_history; }
    QUndoStack& undoStack() { return m_history.stack(); }
    Mixer& mixer() { return m_mixer; }

    /// Changes the project as an undo step, which `text` names in the Edit menu.
    void edit(const QString& text, const Change& change, Gesture gesture = Gesture::Single);
    void endGesture() { m_history.endGesture(); }
    /// Changes the project with no undo step: for the selection, the chosen layer, the next bake's settings, and
    /// matcaps as they load.
    void amend(const Change& change);

    // These cannot be undone and forget all earlier steps; see Workbench::confirmDiscard.

    void open(Project project, const ProjectSource& source);
    /// Opens a new project of these meshes, with the present look and lighting, and the present layers as its recipe.
    void openMeshes(std::vector<ProjectFile> files);
    /// Opens a new project of meshes that are in memory. Their mixed colours become a layer.
    void openScene(const Scene& scene);
    /// Takes the open project back with meshes that have been read again.
    void reload(Project project, const QStringList& warnings);

    /// Empty until the project has a file.
    const QString& path() const { return m_source.path; }
    const ProjectSource& source() const { return m_source; }
    QStringList warnings() const;
    /// Whether there is unsaved work. Until the project has a file its look does not count, since the settings keep it.
    bool isModified() const;
    void markSaved(const QString& path, const Project& saved, Revision revision);

    /// Previews lie over each other in the order in which their owners began. An empty preview removes the owner's.
    void preview(const QObject* owner, Preview preview);

    // Short forms of edit() and amend() for the look.

    void editLook(Look look, const QString& text, Gesture gesture = Gesture::Single);
    void setLook(Look look);

Q_SIGNALS:
    /// Another project, or none, is about to take this one's place.
    void opened();
    /// The undo steps have been forgotten. Emitted before sceneChanged().
    void sceneReplaced();
    void sceneChanged();
    void lookChanged();
    /// A step has been undone or redone.
    void stepped();
    /// Anything in the project has changed.
    void projectChanged();
    /// shownScene() or shownLook() has changed.
    void shownChanged();
    /// path() or warnings() has changed, or the project has been saved.
    void sourceChanged();

private:
    enum class Continuity { Edited, Replaced };

    void become(Project project, Continuity continuity);
    void followColors();

    Project m_project;
    Scene m_scene;
    ProjectSource m_source;
    Project m_saved;
    std::vector<std::pair<const QObject*, Preview>> m_previews;
    Mixer m_mixer;
    History m_history;
};

/// The project's look, but with the matcap on if a bake is shown alone, so that the next sculpt is not unlit.
Look lookForOtherFiles(const Project& project);

}  // namespace claylight
