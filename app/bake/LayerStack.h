#pragma once

#include "app/Document.h"

class QAction;
class QDockWidget;

namespace claylight {

class StackPanel;
class VertexBaker;
class Workbench;

/// The Layers panel: makes an undo step of each change there, and shows one channel alone.
class LayerStack : public QObject {
    Q_OBJECT

public:
    LayerStack(Workbench& workbench, VertexBaker& baker);

private:
    void addActions(VertexBaker& baker);
    void connectPanel();
    /// Edits the project, and turns the matcap off when the shown layers gain baked light, and on when they lose it.
    void edit(const QString& text, const Document::Change& change, Gesture gesture = Gesture::Single);
    void refresh();
    void reveal();
    void viewChannel(ColorChannel channel);

    Workbench& m_workbench;
    Document& m_document;
    StackPanel* m_panel;
    QDockWidget* m_dock;
    /// The actions that need a chosen layer.
    std::vector<QAction*> m_actions;
    QAction* m_bakeAll = nullptr;
    bool m_hadLayers = false;
    bool m_wasOutdated = false;
    ColorChannel m_viewed = ColorChannel::Rgb;
    Job m_viewing;
};

}  // namespace claylight
