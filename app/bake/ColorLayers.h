#pragma once

#include "app/Jobs.h"
#include "render/bake/BakeResult.h"
#include "render/scene/Look.h"

class QAction;

namespace claylight {

class LayerPanel;
class Workbench;

/// One bake, as the artist has mixed it.
struct ColorLayer {
    QString name;
    std::shared_ptr<const BakeResult> bake;
    /// Each item's model before any subdivision.
    std::vector<ModelPtr> sources;
    LightMix mix;
    /// The baked scene in those colours.
    Scene mixed;
    Show show = Show::Both;
    /// Shared with this layer's copies in the undo history, until its colours change.
    std::shared_ptr<bool> exported = std::make_shared<bool>(false);
};

/// The open scene's named colour layers. The one on show is in the document's scene; every change is an undo step.
class ColorLayers : public QObject {
    Q_OBJECT

public:
    ColorLayers(Workbench& workbench, LayerPanel& panel);

    /// Shows it, with a number after its name if that is taken.
    void add(ColorLayer layer);
    /// Null while the paint shows.
    const ColorLayer* shown() const;
    QStringList unexportedNames() const;
    /// Whether the colours on show lag behind the mixer.
    bool isMixing() const { return m_mixing.running(); }

private:
    struct State {
        std::vector<ColorLayer> layers;
        Scene scene;
        Show show = Show::Both;
    };

    void connectPanel();
    int shownIndex() const;
    State state() const;
    State showing(State state, int index) const;
    void commit(const QString& text, const State& after, int gesture);
    void choose(int index);
    void startMixing();
    void refresh();

    Workbench& m_workbench;
    LayerPanel& m_panel;
    QAction* m_beforeAction;
    std::vector<ColorLayer> m_layers;
    int m_lastShown = -1;
    int m_gesture = 0;
    /// The latest mix and its gesture, until it has been computed.
    std::optional<std::pair<LightMix, int>> m_wanted;
    Job m_mixing;
};

}  // namespace claylight
