#pragma once

#include "render/scene/Look.h"
#include "render/scene/Scene.h"

#include <QObject>
#include <QUndoStack>

namespace claylight {

/// A run of Drag edits with one text is a single undo step, until endGesture().
enum class Gesture { Single, Drag };

/// The one owner of the scene and the look. GUI thread only: give jobs a copy of the value.
class Document : public QObject {
    Q_OBJECT

public:
    explicit Document(QObject* parent = nullptr);

    const Scene& scene() const { return m_scene; }
    const Look& look() const { return m_look; }
    /// With any preview applied: what the viewport shows.
    Scene shownScene() const;
    Look shownLook() const;
    /// Features push their own commands here too.
    QUndoStack& undoStack() { return m_undoStack; }

    /// For newly opened files. It cannot be undone and forgets all earlier steps; see Workbench::confirmDiscard.
    void replaceScene(Scene scene);

    // Undoable; `text` names the step in the Edit menu.
    void editScene(Scene scene, const QString& text, Gesture gesture = Gesture::Single);
    void editLook(Look look, const QString& text, Gesture gesture = Gesture::Single);
    void endGesture();

    // No undo step: for commands themselves, for the selection, and for restoring what was stored.
    void setScene(Scene scene);
    void setLook(Look look);

    /// Shows another matcap, whole, until called with null.
    void previewMatcap(MatcapPtr matcap);
    /// Shows these colours, one entry for each item, in place of the layers, until called with none.
    void previewLayers(std::vector<VertexColors> layers);

Q_SIGNALS:
    /// Comes just before the sceneChanged of a replaceScene.
    void sceneReplaced();
    void sceneChanged();
    void lookChanged();
    /// shownScene() or shownLook() has changed.
    void shownChanged();

private:
    Scene m_scene;
    Look m_look;
    MatcapPtr m_previewMatcap;
    std::vector<VertexColors> m_previewLayers;
    QUndoStack m_undoStack;
    int m_gestureNumber = 0;
};

}  // namespace claylight
