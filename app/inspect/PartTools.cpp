#include "app/inspect/InspectTools.h"
#include "render/scene/Parts.h"
#include "widgets/controls/ColorPopup.h"
#include "widgets/inspect/PartsPanel.h"
#include "widgets/viewport/Navigator.h"
#include "widgets/viewport/Viewport.h"

#include "app/inspect/PartMatcaps.h"
#include "render/project/PartEdits.h"

#include <QAction>
#include <QKeyEvent>
#include <QMainWindow>

namespace claylight {
namespace {

class PartTools : public QObject {
    Q_DECLARE_TR_FUNCTIONS(PartTools)

public:
    PartTools(Workbench& workbench, MatcapChooser& matcaps)
        : QObject(&workbench)
        , m_workbench(workbench)
        , m_document(workbench.document())
    {
        workbench.addDock("parts", tr("Parts"), m_panel, Qt::RightDockWidgetArea);
        addActions(matcaps);
        connect(&m_document, &Document::sceneChanged, this, &PartTools::follow);
        connect(m_panel, &PartsPanel::selected, this, &PartTools::select);
        connect(m_panel, &PartsPanel::visibilityEdited, this,
                [this](const std::vector<PartIndex>& parts, bool visible) {
                    m_document.edit(tr("Show or Hide"), [&](Project& project) {
                        editParts(project, parts, [&](PartState& part) { part.visible = visible; });
                    });
                });
        connect(m_panel, &PartsPanel::tintRequested, this, &PartTools::tint);
        connect(m_panel, &PartsPanel::frameRequested, this, &PartTools::frame);
        connect(&workbench.navigator(), &Navigator::clicked, this, &PartTools::selectAt);
        Inspection inspection = workbench.viewport().inspection();
        inspection.outlineSelection = true;
        workbench.viewport().setInspection(inspection);
        workbench.window().installEventFilter(this);
        follow();
    }

protected:
    /// Esc deselects, unless a control has a use for it. A shortcut would take it from them.
    bool eventFilter(QObject*, QEvent* event) override
    {
        if (event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape)
            select({});
        return false;
    }

private:
    QAction* add(const ActionText& text, const std::function<void()>& work)
    {
        QAction* action = m_workbench.addAction(Place::InspectParts, text);
        connect(action, &QAction::triggered, this, work);
        return action;
    }

    void edit(const QString& text, const PartEdit& change, Gesture gesture = Gesture::Single)
    {
        m_document.edit(
            text, [&](Project& project) { editAllParts(project, change); }, gesture);
    }

    void addActions(MatcapChooser& matcaps)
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
            add({tr("Select Non&e"), tr("Clear the selection, as Esc does"), tr("Alt+A")}, [this] { select({}); })};
        QAction* showAll = m_workbench.needScene(
            add({tr("Show &All Parts"), tr("Show every hidden part"), tr("Shift+H")}, [this] { showAllParts(); }));
        m_panel->addPartActions(QList<QAction*>{frameAction} + m_selectionActions
                                + QList<QAction*>{nullptr, showAll, nullptr}
                                + addPartMatcaps(m_workbench, matcaps, *m_panel));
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
        if (partsWhere(m_document.scene(), [](const PartState& part) { return part.visible != part.selected; }).empty())
            showAllParts();
        else
            edit(tr("Solo Part"), [](PartState& part) { part.visible = part.selected; });
    }

    void remove()
    {
        edit(tr("Remove Part"), [](PartState& part) { part.removed = std::exchange(part.selected, false); });
    }

    void tint()
    {
        const std::vector<PartIndex> selected = selectedParts(m_document.scene());
        if (selected.empty())
            return;
        const glm::vec3 present = m_document.scene().items[selected.back().item].parts[selected.back().part].tint;
        const std::vector<ProjectFile> before = m_document.project().files;
        const auto preview = [this](const glm::vec3& color) {
            edit(
                tr("Tint Part"), [&](PartState& part) { part.tint = part.selected ? color : part.tint; },
                Gesture::Drag);
        };
        pickColor(&m_workbench.window(), tr("Tint Part"), present, preview, [this, before](bool accepted) {
            // A reload while the picker was open has made the earlier files stale.
            if (!accepted
                && std::ranges::equal(before, m_document.project().files, {}, &ProjectFile::model, &ProjectFile::model))
                m_document.edit(tr("Tint Part"), [&](Project& project) { project.files = before; });
            m_document.endGesture();
        });
    }

    void selectAt(const QPointF& position, Qt::KeyboardModifiers modifiers)
    {
        const bool extend = modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
        const size_t parts = allParts(m_document.scene()).size();
        // A lone part needs no choosing, and an outline round the whole sculpt would only distract.
        if (parts > 1)
            m_workbench.viewport().pick(
                position, this, [this, extend](const std::optional<SurfaceHit>& hit) { selectHit(hit, extend); });
        else
            selectHit(std::nullopt, extend);
    }

    void selectHit(const std::optional<SurfaceHit>& hit, bool extend)
    {
        std::vector<PartIndex> parts =
            partsWhere(m_document.scene(), [extend](const PartState& part) { return part.selected && extend; });
        if (hit && std::erase(parts, PartIndex{hit->item, hit->part}) == 0)
            parts.push_back({hit->item, hit->part});
        select(parts);
    }

    void select(const std::vector<PartIndex>& parts)
    {
        m_document.amend([&](Project& project) { selectParts(project, parts); });
    }

    Workbench& m_workbench;
    Document& m_document;
    PartsPanel* m_panel = new PartsPanel;
    QList<QAction*> m_selectionActions;
};

}  // namespace

void addPartTools(Workbench& workbench, MatcapChooser& matcaps)
{
    new PartTools(workbench, matcaps);
}

}  // namespace claylight
