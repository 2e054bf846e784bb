#include "app/Workbench.h"
#include "app/window/Features.h"
#include "render/io/ViewJson.h"
#include "render/scene/Shot.h"
#include "widgets/look/LookPanel.h"

#include <QAction>

namespace claylight {
namespace {

void addUndo(Workbench& workbench)
{
    QUndoStack& stack = workbench.document().undoStack();
    QAction* undo = stack.createUndoAction(&workbench, Text::tr("&Undo"));
    QAction* redo = stack.createRedoAction(&workbench, Text::tr("&Redo"));
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({Text::tr("Ctrl+Shift+Z"), Text::tr("Ctrl+Y")});
    workbench.addAction(Place::Edit, undo);
    workbench.addAction(Place::Edit, redo);
}

void addLookActions(Workbench& workbench)
{
    Document& document = workbench.document();
    QAction* flat = workbench.addAction(Place::InspectModes,
                                        {Text::tr("F&lat Shading"), Text::tr("Show each face as a facet"), Qt::Key_L});
    flat->setCheckable(true);
    QObject::connect(&document, &Document::lookChanged, flat,
                     [&document, flat] { flat->setChecked(document.look().flat); });
    QObject::connect(flat, &QAction::triggered, &document, [&document](bool on) {
        Look look = document.look();
        look.flat = on;
        document.editLook(look, Text::tr("Flat shading"));
    });
    QAction* reset = workbench.addAction(
        Place::Edit,
        {Text::tr("Reset &Look"), Text::tr("Put every look control back, and keep the matcap"), Text::tr("Ctrl+0")});
    QObject::connect(reset, &QAction::triggered, &document, [&document] {
        Look look = defaultLook();
        look.matcap = document.look().matcap;
        document.editLook(look, Text::tr("Reset Look"));
    });
}

void rememberLook(Workbench& workbench)
{
    StoredLook stored{defaultLook(), {}, {}};
    workbench.settings().read("look", [&](const JsonReader& json) { stored = lookFromJson(json); });
    workbench.useLook(stored);
    QObject::connect(&workbench, &Workbench::closing, &workbench, [&workbench] {
        if (const Look& look = workbench.document().look(); look.matcap)
            workbench.settings().set("look", lookToJson(look));
    });
}

}  // namespace

void addLookTools(Workbench& workbench)
{
    Document& document = workbench.document();
    auto* panel = new LookPanel;
    workbench.addDock("look", Text::tr("Look"), panel, Qt::RightDockWidgetArea);
    panel->setLook(document.look());
    QObject::connect(&document, &Document::lookChanged, panel, [&document, panel] { panel->setLook(document.look()); });
    QObject::connect(panel, &LookPanel::edited, &document, [&document](const Look& look, const QString& what) {
        document.editLook(look, what, Gesture::Drag);
    });
    QObject::connect(panel, &LookPanel::editFinished, &document, &Document::endGesture);
    QObject::connect(panel, &LookPanel::splitRequested, &workbench, &Workbench::splitMatcapRequested);
    addUndo(workbench);
    addLookActions(workbench);
    rememberLook(workbench);
}

}  // namespace claylight
