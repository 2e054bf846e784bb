#pragma once

#include "app/Document.h"
#include "app/Jobs.h"

#include <QObject>

class QAction;
class QDockWidget;

#include <tuple>

namespace claylight {

class LayerAdder;
class LayerBaker;
class LayersPanel;
class LayerThumbnails;
class ShowModes;
class Workbench;

/// Runs the Layers panel: each change there is an undo step, and needs no new bake unless it changes a light's
/// underpaint.
class LayerStack : public QObject {
    Q_OBJECT

public:
    LayerStack(Workbench& workbench, LayerBaker& baker, LayerAdder& adder, ShowModes& modes, QAction* bakeNow);

    /// Brings the panel to the front.
    void reveal();

Q_SIGNALS:
    void shownChanged(bool shown);
    /// The artist wants to see how the chosen layer is baked.
    void layerOpened();

private:
    void addActions(QAction* bakeNow);
    void connectPanel();
    void edit(const QString& text, const Document::Change& change, Gesture gesture = Gesture::Single);
    void refresh();
    void drawThumbnails();

    Workbench& m_workbench;
    Document& m_document;
    LayerBaker& m_baker;
    ShowModes& m_modes;
    LayersPanel* m_panel;
    QDockWidget* m_dock;
    /// The actions that need a chosen layer.
    std::vector<QAction*> m_actions;
    QAction* m_bakeAll = nullptr;
    bool m_isShown = false;
    bool m_wasStale = false;
    size_t m_coming = 0;
    /// What the thumbnails were last drawn for.
    std::vector<std::tuple<LayerId, LayerState, bool>> m_drawn;
    bool m_drawnWithPaint = true;
    std::shared_ptr<const LayerThumbnails> m_thumbnails;
    Job m_drawing;
};

}  // namespace claylight
