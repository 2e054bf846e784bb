#pragma once

#include "app/Document.h"
#include "render/project/Layers.h"

#include <set>

class QAction;

namespace claylight {

class BakeStudio;
class Workbench;

/// Relights the active layer while the lights and the sky are edited: as a preview during a drag, and in full, as an
/// undo step, at its end. It keeps one bake's Relighter, until the dialog closes.
class LiveLight : public QObject {
    Q_OBJECT

public:
    LiveLight(Workbench& workbench, BakeStudio& studio);

    /// Whether a bake that starts now should keep a Relighter.
    bool wantsRelighter() const;
    /// Takes the Relighter of a layer that has just joined the project.
    void adopt(BakedLayer baked);
    /// Stops relighting while another bake runs.
    void setPaused(bool paused);

Q_SIGNALS:
    /// New colours are on their way to the viewport.
    void followed();

private:
    enum class Wanted { Nothing, Rough, Full };

    const ColorLayer* followingLayer() const;
    bool canRelight(const ColorLayer& layer) const;
    void want(Wanted wanted);
    void catchUp();
    void trace(LayerId id);
    void relight(LayerId id, Wanted wanted);
    void showNext();
    void cancel();
    void forget();

    Workbench& m_workbench;
    BakeStudio& m_studio;
    QAction* m_enabled;
    bool m_paused = false;
    BakedLayer m_baked;
    /// The layers that the Relighter is valid for: the baked layer, and every relit version of it.
    std::set<LayerId> m_served;
    /// The layer and the lighting of the edit that is being followed.
    std::optional<std::pair<LayerId, Lighting>> m_edit;
    Wanted m_wanted = Wanted::Nothing;
    /// Preview colours that wait until the viewport has shown the previous ones.
    Preview m_next;
    bool m_awaitsPicture = false;
    Job m_tracing;
    Job m_rough;
    Job m_full;
};

}  // namespace claylight
