#pragma once

#include "app/History.h"
#include "app/Mixer.h"
#include "render/project/Looks.h"
#include "render/project/file/SaveProject.h"

namespace claylight {

/// Something that is shown in place of the project's own, and is never written into it.
struct Preview {
    /// Shown whole.
    MatcapPtr matcap{};
    /// One for each item, in place of the layers' colours.
    std::vector<VertexColors> colors{};
    std::optional<Show> show{};
    /// If there are any, only these get the matcap.
    std::vector<PartIndex> parts{};
    /// Nothing else colours the sculpt, so that the layers can be read against a legend.
    bool plain = false;
};

/// Where a newly opened project comes from.
struct ProjectSource {
    /// Of its .claylight file, if it has one.
    QString path{};
    /// It is not what that file holds.
    bool modified = false;
    /// Besides those of its models.
    QStringList warnings{};
    /// Of the save that it began from.
    Revision revision{};
};

/// The one owner of the project. GUI thread only: give jobs a copy of the value.
class Document : public QObject {
    Q_OBJECT

public:
    using Change = std::function<void(Project&)>;

    /// See Mixer for `jobs`.
    explicit Document(QObject* parent = nullptr, Jobs* jobs = nullptr);

    const Project& project() const { return m_project; }
    const Look& look() const { return m_project.look; }
    /// The project's meshes in the mixer's colours, which may lag behind: a job asks coloredScene() for the right ones.
    const Scene& scene() const { return m_scene; }
    /// With the previews laid over: what the viewport shows.
    Scene shownScene() const;
    Look shownLook() const;
    /// The same, unless that is only the shading of a map.
    Look lookToKeep() const;

    History& history() { return m_history; }
    QUndoStack& undoStack() { return m_history.stack(); }
    Mixer& mixer() { return m_mixer; }

    /// An undo step, which `text` names in the Edit menu.
    void edit(const QString& text, const Change& change, Gesture gesture = Gesture::Single);
    void endGesture() { m_history.endGesture(); }
    /// No undo step: for the selection, the bake settings, and matcaps as they load.
    void amend(const Change& change);

    // These cannot be undone and forget all earlier steps; see Workbench::confirmDiscard.

    void open(Project project, const ProjectSource& source);
    /// Other meshes, under the present look, lighting and settings.
    void openMeshes(std::vector<ProjectFile> files);
    /// As openMeshes(), for meshes that are in memory. Their mixed colours become a layer.
    void openScene(const Scene& scene);
    /// The same project, with meshes that have been read again.
    void reload(Project project, const QStringList& warnings);

    /// Empty until the project has a file.
    const QString& path() const { return m_source.path; }
    const ProjectSource& source() const { return m_source; }
    QStringList warnings() const;
    /// Since it was opened or saved. Until it has a file the look does not count, since the settings keep that.
    bool isModified() const;
    void markSaved(const QString& path, const Project& saved, Revision revision);

    /// Later owners' previews lie over earlier ones'. An empty one takes the owner's away.
    void preview(const QObject* owner, Preview preview);

    // Short forms of the above.

    void editLook(Look look, const QString& text, Gesture gesture = Gesture::Single);
    void setLook(Look look);

Q_SIGNALS:
    /// Another project, or none, is about to take this one's place.
    void opened();
    /// Comes first when all earlier steps are forgotten.
    void sceneReplaced();
    void sceneChanged();
    void lookChanged();
    /// Anything in it.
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

/// Its look, but a bake that is shown alone does not leave the next sculpt unlit.
Look lookForOtherFiles(const Project& project);

}  // namespace claylight
