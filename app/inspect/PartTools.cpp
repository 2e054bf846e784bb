#include "app/inspect/InspectTools.h"
#include "render/scene/Parts.h"
#include "widgets/controls/ColorButton.h"
#include "widgets/inspect/PartsPanel.h"
#include "widgets/viewport/Navigator.h"
#include "widgets/viewport/Viewport.h"

#include "app/inspect/PartMatcaps.h"

#include <QAction>
#include <QMainWindow>

namespace claylight {
namespace {

using PartChange = std::function<void(PartState&)>;

Scene withParts(Scene scene, const PartChange& change)
{
    for (SceneItem& item : scene.items) {
        for (PartState& part : item.parts) {
            if (!part.removed)
                change(part);
        }
    }
    return scene;
}

class PartTools : public QObject {
    Q_DECLARE_TR_FUNCTIONS(PartTools)

public:
    explicit PartTools(Workbench& workbench)
        : QObject(&workbench)
        , m_workbench(workbench)
        , m_document(workbench.document())
    {
        workbench.addDock("parts", tr("Parts"), m_panel, Qt::RightDockWidgetArea);
        addActions();
        connect(&m_document, &Document::sceneChanged, this, &PartTools::follow);
        connect(m_panel, &PartsPanel::selected, &m_document, &Document::setScene);
        connect(m_panel, &PartsPanel::visibilityEdited, this,
                [this](const Scene& scene) { m_document.editScene(scene, tr("Show or Hide")); });
        connect(m_panel, &PartsPanel::tintRequested, this, &PartTools::tint);
        connect(m_panel, &PartsPanel::frameRequested, this, &PartTools::frame);
        connect(&workbench.navigator(), &Navigator::clicked, this, &PartTools::selectAt);
        Inspection inspection = workbench.viewport().inspection();
        inspection.outlineSelection = true;
        workbench.viewport().setInspection(inspection);
        follow();
    }

private:
    QAction* add(const ActionText& text, const std::function<void()>& work)
    {
        QAction* action = m_workbench.addAction(Place::InspectParts, text);
        connect(action, &QAction::triggered, this, work);
        return action;
    }

    void edit(const QString& text, const PartChange& change, Gesture gesture = Gesture::Single)
    {
        m_document.editScene(withParts(m_document.scene(), change), text, gesture);
    }

    void addActions()
    {
        auto* frameAction = new QAction(tr("&Frame"), this);
        connect(frameAction, &QAction::triggered, this, &PartTools::frame);
        m_selectionActions = {
            add({tr("&Hide Part"), tr("Hide the selected parts"), Qt::Key_H}, [this] { hide(); }),
            add({tr("S&olo Part"), tr("Show only the selected parts, or all of them again"), Qt::Key_Slash},
                [this] { solo(); }),
            add({tr("&Tint Part…"), tr("Colour the selected parts, for viewing only"), Qt::Key_T}, [this] { tint(); }),
            add({tr("&Remove Part"), tr("Take the selected parts out of the scene; the file is not changed"),
                 tr("Ctrl+Del")},
                [this] { remove(); }),
            add({tr("Select Non&e"), tr("Clear the selection"), tr("Alt+A")}, [this] {
                m_document.setScene(withParts(m_document.scene(), [](PartState& part) { part.selected = false; }));
            })};
        QAction* showAll = m_workbench.needScene(
            add({tr("Show &All Parts"), tr("Show every hidden part"), tr("Shift+H")}, [this] { showAllParts(); }));
        m_panel->addPartActions(QList<QAction*>{frameAction} + m_selectionActions
                                + QList<QAction*>{nullptr, showAll, nullptr} + addPartMatcaps(m_workbench, *m_panel));
    }

    void follow()
    {
        m_panel->setScene(m_document.scene());
        for (QAction* action : m_selectionActions)
            action->setEnabled(hasSelection(m_document.scene()));
    }

    void frame() { m_workbench.navigator().frame(Framing::Selection); }

    void showAllParts()
    {
        edit(tr("Show All Parts"), [](PartState& part) { part.visible = true; });
    }

    void hide()
    {
        edit(tr("Hide Part"),
             [](PartState& part) { part.visible = part.visible && !std::exchange(part.selected, false); });
    }

    void solo()
    {
        const Scene alone = withParts(m_document.scene(), [](PartState& part) { part.visible = part.selected; });
        if (alone == m_document.scene())
            showAllParts();
        else
            m_document.editScene(alone, tr("Solo Part"));
    }

    void remove()
    {
        edit(tr("Remove Part"), [](PartState& part) { part.removed = std::exchange(part.selected, false); });
    }

    void tint()
    {
        if (!hasSelection(m_document.scene()))
            return;
        glm::vec3 present(1);
        const Scene before =
            withParts(m_document.scene(), [&](PartState& part) { present = part.selected ? part.tint : present; });
        const auto preview = [this](const glm::vec3& color) {
            edit(
                tr("Tint Part"), [&](PartState& part) { part.tint = part.selected ? color : part.tint; },
                Gesture::Drag);
        };
        pickColor(&m_workbench.window(), tr("Tint Part"), present, preview, [this, before](bool accepted) {
            // A reload while the picker was open has made the earlier scene stale.
            const bool current = sameMeshes(before, m_document.scene());
            if (!accepted && current)
                m_document.editScene(before, tr("Tint Part"));
            m_document.endGesture();
        });
    }

    void selectAt(const QPointF& position, Qt::KeyboardModifiers modifiers)
    {
        const bool extend = modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
        const size_t parts = partsWhere(m_document.scene(), [](const PartState&) { return true; }).size();
        // A lone part needs no choosing, and an outline round the whole sculpt would only distract.
        if (parts > 1)
            m_workbench.viewport().pick(position, this,
                                        [this, extend](const std::optional<SurfaceHit>& hit) { select(hit, extend); });
        else
            select(std::nullopt, extend);
    }

    void select(const std::optional<SurfaceHit>& hit, bool extend)
    {
        Scene scene =
            withParts(m_document.scene(), [extend](PartState& part) { part.selected = part.selected && extend; });
        if (hit) {
            bool& selected = scene.items[hit->item].parts[hit->part].selected;
            selected = !selected;
        }
        m_document.setScene(scene);
    }

    Workbench& m_workbench;
    Document& m_document;
    PartsPanel* m_panel = new PartsPanel;
    QList<QAction*> m_selectionActions;
};

}  // namespace

void addPartTools(Workbench& workbench)
{
    new PartTools(workbench);
}

}  // namespace claylight
