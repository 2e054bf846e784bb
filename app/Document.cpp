#include "app/Document.h"

#include "render/scene/Shot.h"

namespace claylight {
namespace {

/// Swaps one of the document's values. Steps of one gesture, which share its number and their text, merge.
template <typename Value, void (Document::*Set)(Value)>
class Change : public QUndoCommand {
public:
    Change(Document& document, Value before, Value after, const QString& text, int gesture)
        : QUndoCommand(text)
        , m_document(document)
        , m_before(std::move(before))
        , m_after(std::move(after))
        , m_gesture(gesture)
    {
    }

    void undo() override { (m_document.*Set)(m_before); }
    void redo() override { (m_document.*Set)(m_after); }
    int id() const override { return 0x436c6179; }

    bool mergeWith(const QUndoCommand* other) override
    {
        const auto* next = dynamic_cast<const Change*>(other);
        if (!next || next->m_gesture != m_gesture || next->text() != text())
            return false;
        m_after = next->m_after;
        setObsolete(m_after == m_before);
        return true;
    }

private:
    Document& m_document;
    Value m_before;
    Value m_after;
    int m_gesture;
};

}  // namespace

Document::Document(QObject* parent)
    : QObject(parent)
    , m_look(defaultLook())
{
    m_undoStack.setUndoLimit(200);
}

Scene Document::shownScene() const
{
    Scene scene = m_scene;
    for (size_t i = 0; i < std::min(scene.items.size(), m_previewLayers.size()); ++i) {
        const VertexColors& layer = m_previewLayers[i];
        if (!layer || layer->size() == scene.items[i].model->mesh.positions.size())
            scene.items[i].layer = layer;
    }
    return scene;
}

Look Document::shownLook() const
{
    Look look = m_look;
    if (m_previewMatcap) {
        look.matcap = m_previewMatcap;
        look.specularMatcap = nullptr;
    }
    return look;
}

void Document::replaceScene(Scene scene)
{
    m_undoStack.clear();
    m_previewLayers.clear();
    m_scene = std::move(scene);
    Q_EMIT sceneReplaced();
    Q_EMIT sceneChanged();
    Q_EMIT shownChanged();
}

void Document::editScene(Scene scene, const QString& text, Gesture gesture)
{
    if (scene != m_scene)
        m_undoStack.push(
            new Change<Scene, &Document::setScene>(*this, m_scene, std::move(scene), text, m_gestureNumber));
    if (gesture == Gesture::Single)
        endGesture();
}

void Document::editLook(Look look, const QString& text, Gesture gesture)
{
    if (look != m_look)
        m_undoStack.push(new Change<Look, &Document::setLook>(*this, m_look, std::move(look), text, m_gestureNumber));
    if (gesture == Gesture::Single)
        endGesture();
}

void Document::endGesture()
{
    ++m_gestureNumber;
}

void Document::setScene(Scene scene)
{
    if (scene == m_scene)
        return;
    m_scene = std::move(scene);
    Q_EMIT sceneChanged();
    Q_EMIT shownChanged();
}

void Document::setLook(Look look)
{
    // A step made before the first matcap had loaded must not take it away again.
    if (!look.matcap)
        look.matcap = m_look.matcap;
    if (look == m_look)
        return;
    m_look = std::move(look);
    Q_EMIT lookChanged();
    Q_EMIT shownChanged();
}

void Document::previewMatcap(MatcapPtr matcap)
{
    m_previewMatcap = std::move(matcap);
    Q_EMIT shownChanged();
}

void Document::previewLayers(std::vector<VertexColors> layers)
{
    m_previewLayers = std::move(layers);
    Q_EMIT shownChanged();
}

}  // namespace claylight
