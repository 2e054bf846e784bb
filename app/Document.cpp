#include "app/Document.h"

#include "app/ValueCommand.h"
#include "render/scene/Shot.h"

namespace claylight {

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
    look.show = usefulShow(look.show, shownScene());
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
        m_undoStack.push(new ValueCommand<Scene>(
            text, m_scene, std::move(scene), [this](const Scene& value) { setScene(value); }, m_gestureNumber));
    if (gesture == Gesture::Single)
        endGesture();
}

void Document::editLook(Look look, const QString& text, Gesture gesture)
{
    if (look != m_look)
        m_undoStack.push(new ValueCommand<Look>(
            text, m_look, std::move(look), [this](const Look& value) { setLook(value); }, m_gestureNumber));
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
