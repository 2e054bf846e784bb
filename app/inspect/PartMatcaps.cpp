#include "app/inspect/PartMatcaps.h"

#include "app/matcap/MatcapChooser.h"
#include "render/matcap/ResolveMatcap.h"
#include "render/project/PartEdits.h"
#include "widgets/MatcapDrag.h"
#include "widgets/controls/ColorButton.h"
#include "widgets/controls/Fields.h"
#include "widgets/inspect/PartsPanel.h"
#include "widgets/inspect/ToolCard.h"
#include "widgets/look/LayerHeader.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QFormLayout>
#include <QPushButton>

#include <algorithm>

namespace claylight {
namespace {

using Parts = std::vector<PartIndex>;

void editPartMatcaps(Document& document, const Document::Change& change)
{
    document.edit(Text::tr("Part's Matcap"), [&](Project& project) {
        change(project);
        project.look.show = showingMatcap(project.look.show);
    });
}

void giveMatcap(Workbench& workbench, const MatcapPtr& matcap, const Parts& parts)
{
    Document& document = workbench.document();
    editPartMatcaps(document, [&](Project& project) { givePartMatcap(project, parts, matcap); });
    if (matcap && !hasSelection(document.scene()))
        workbench.showStatus(Text::tr("Select the part to tint its matcap, or to take it off again."));
}

/// Shows a dragged matcap on the part under the pointer, and leaves it there on a drop.
class MatcapDrops : public QObject {
public:
    MatcapDrops(Workbench& workbench, MatcapChooser& matcaps, PartsPanel& panel)
        : QObject(&workbench)
        , m_workbench(workbench)
        , m_matcaps(matcaps)
        , m_panel(panel)
    {
        for (QWidget* target : std::initializer_list<QWidget*>{&workbench.viewport(), &panel}) {
            target->setAcceptDrops(true);
            target->installEventFilter(this);
        }
    }

protected:
    bool eventFilter(QObject* target, QEvent* event) override
    {
        const QEvent::Type type = event->type();
        if (type == QEvent::DragLeave)
            endDrag();
        if (type != QEvent::DragEnter && type != QEvent::DragMove && type != QEvent::Drop)
            return false;
        auto& drag = *static_cast<QDropEvent*>(event);
        const QString source = draggedMatcap(drag);
        if (source.isEmpty())
            return false;
        drag.acceptProposedAction();
        if (type == QEvent::DragEnter)
            load(source);
        if (type == QEvent::Drop) {
            endDrag();
            findParts(target, drag.position(), [this, source](const Parts& parts) {
                parts.empty() ? m_matcaps.use(source) : useMatcapOnParts(m_workbench, source, parts);
            });
        } else if (!std::exchange(m_picking, true)) {
            findParts(target, drag.position(), [this](const Parts& parts) {
                m_picking = false;
                m_under = parts;
                showPreview();
            });
        }
        return true;
    }

private:
    /// Finds the parts under the pointer, or none for the whole scene. A selected part stands for the whole selection.
    void findParts(const QObject* target, const QPointF& place, const std::function<void(const Parts&)>& receive)
    {
        const auto widen = [this, receive](const Parts& parts) {
            const Scene& scene = m_workbench.document().scene();
            if (allParts(scene).size() == 1 && !hasPartLooks(scene))
                return receive({});
            receive(parts.size() == 1 && scene.items[parts[0].item].parts[parts[0].part].selected ? selectedParts(scene)
                                                                                                  : parts);
        };
        if (target == &m_panel)
            return widen(m_panel.partsAt(place.toPoint()));
        m_workbench.viewport().pick(place, this, [widen](const std::optional<SurfaceHit>& hit) {
            widen(hit ? Parts{{hit->item, hit->part}} : Parts());
        });
    }

    void load(const QString& source)
    {
        // A matcap that fails to load shows no error box until it is dropped.
        m_load = m_workbench.jobs().start(
            {.onFailure = [](const QString&) {}}, [source](const Progress&) { return resolveMatcap(source); },
            [this](const MatcapPtr& matcap) {
                m_dragged = matcap;
                showPreview();
            });
    }

    void showPreview()
    {
        Document& document = m_workbench.document();
        // A reload may have removed parts since they were picked.
        std::erase_if(m_under, [&](PartIndex part) {
            return part.item >= document.scene().items.size()
                   || part.part >= document.scene().items[part.item].parts.size();
        });
        document.preview(this, {.matcap = m_dragged, .parts = m_under});
    }

    void endDrag()
    {
        m_load = {};
        m_dragged = nullptr;
        m_under.clear();
        showPreview();
    }

    Workbench& m_workbench;
    MatcapChooser& m_matcaps;
    PartsPanel& m_panel;
    Job m_load;
    MatcapPtr m_dragged;
    Parts m_under;
    bool m_picking = false;
};

/// Shows while a part with a matcap of its own is selected.
class PartMatcapCard : public QObject {
    Q_DECLARE_TR_FUNCTIONS(PartMatcapCard)

public:
    PartMatcapCard(Workbench& workbench, QAction* takeOff)
        : QObject(&workbench)
        , m_document(workbench.document())
        , m_card(new ToolCard(tr("Part"), workbench.toolCards()))
        , m_diffuse(makeTint(tr("Part's diffuse tint"), &PartLook::diffuse))
        , m_specular(makeTint(tr("Part's specular tint"), &PartLook::specular))
        , m_takeOff(takeOff)
    {
        QPushButton* off =
            pushButton(tr("Use the Scene's Matcap"), tr("Take this matcap and its tints off the selected parts"));
        m_card->form().addRow(m_header);
        m_card->form().addRow(tr("Diffuse"), m_diffuse);
        m_card->form().addRow(tr("Specular"), m_specular);
        m_card->form().addRow(off);
        connect(off, &QPushButton::clicked, takeOff, &QAction::trigger);
        connect(m_card, &ToolCard::closeRequested, m_card, &QWidget::hide);
        connect(&m_document, &Document::sceneChanged, this, &PartMatcapCard::follow);
        takeOff->setEnabled(false);
    }

private:
    ColorButton* makeTint(const QString& name, LayerLook PartLook::*layer)
    {
        auto* button = new ColorButton(name, tr("Colours this layer of the selected parts' own matcaps"));
        connect(button, &ColorButton::edited, this, [this, name, layer](const glm::vec3& color) {
            const auto tint = [&](Project& project) {
                editParts(project, m_parts, [&](PartState& part) { (part.look.*layer).tint = color; });
            };
            m_document.edit(name, tint, Gesture::Drag);
        });
        connect(button, &ColorButton::finished, &m_document, &Document::endGesture);
        return button;
    }

    void follow()
    {
        const Scene& scene = m_document.scene();
        const Parts parts = partsWhere(scene, [](const PartState& part) { return part.selected && part.look.matcap; });
        if (std::exchange(m_parts, parts) != parts)
            m_card->setVisible(!parts.empty());
        m_takeOff->setEnabled(!parts.empty());
        if (parts.empty())
            return;
        const PartLook& look = scene.items[parts[0].item].parts[parts[0].part].look;
        m_header->setLayer(look.matcap->diffuse, look.diffuse.gain(), look.matcap->name);
        m_diffuse->setColor(look.diffuse.tint);
        m_specular->setColor(look.specular.tint);
        m_specular->setEnabled(!lookOfPart({}, look).specularLayer().empty());
    }

    Document& m_document;
    ToolCard* m_card;
    LayerHeader* m_header = new LayerHeader(tr("Its own matcap"));
    ColorButton* m_diffuse;
    ColorButton* m_specular;
    QAction* m_takeOff;
    Parts m_parts;
};

}  // namespace

QList<QAction*> addPartMatcaps(Workbench& workbench, MatcapChooser& matcaps, PartsPanel& panel)
{
    Document& document = workbench.document();
    QAction* keep =
        workbench.addAction(Place::InspectParts,
                            {Text::tr("Keep Matcap on Part"),
                             Text::tr("Give the selected parts the present matcap and tints as their own"), Qt::Key_P});
    QAction* takeOff = workbench.addAction(
        Place::InspectParts, {Text::tr("Take Matcap off Part"),
                              Text::tr("Show the selected parts in the scene's matcap again"), Text::tr("Shift+P")});
    QObject::connect(keep, &QAction::triggered, &workbench, [&document] {
        const Parts parts = selectedParts(document.scene());
        editPartMatcaps(document, [&](Project& project) {
            const Look& look = project.look;
            givePartMatcap(project, parts, look.matcap);
            if (look.matcap)
                editParts(project, parts, [&](PartState& part) {
                    part.look = {look.matcap, look.diffuse, look.specular, look.specularMatcap};
                });
        });
    });
    QObject::connect(takeOff, &QAction::triggered, &workbench,
                     [&workbench] { giveMatcap(workbench, nullptr, selectedParts(workbench.document().scene())); });
    QObject::connect(&document, &Document::sceneChanged, keep,
                     [&document, keep] { keep->setEnabled(hasSelection(document.scene())); });
    keep->setEnabled(false);
    new MatcapDrops(workbench, matcaps, panel);
    new PartMatcapCard(workbench, takeOff);
    return {keep, takeOff};
}

void useMatcapOnParts(Workbench& workbench, const QString& source, const Parts& parts)
{
    const auto give = [&workbench, parts, asked = workbench.document().scene()](const MatcapPtr& matcap) {
        if (sameMeshes(asked, workbench.document().scene()))
            giveMatcap(workbench, matcap, parts);
    };
    workbench.jobs()
        .start(
            {Text::tr("Loading the matcap")}, [source](const Progress&) { return resolveMatcap(source); }, give)
        .detach();
}

}  // namespace claylight
