#include "app/Workbench.h"
#include "app/matcap/LookSaving.h"
#include "app/matcap/MatcapChooser.h"
#include "app/window/Features.h"
#include "render/io/ViewJson.h"
#include "render/scene/Shot.h"
#include "widgets/controls/ColorButton.h"
#include "widgets/controls/Fields.h"
#include "widgets/inspect/ToolCard.h"
#include "widgets/look/LookPanel.h"

#include <QAction>
#include <QFormLayout>
#include <QMainWindow>
#include <QPushButton>

namespace claylight {
namespace {

void addUndo(Workbench& workbench)
{
    History& history = workbench.document().history();
    auto* undo = new QAction(&workbench.window());
    const auto follow = [&history, undo] {
        undo->setText(Text::tr("&Undo %1").arg(history.undoText()).trimmed());
        undo->setEnabled(!history.undoText().isEmpty());
    };
    QObject::connect(&history, &History::changed, undo, follow);
    QObject::connect(undo, &QAction::triggered, &history, &History::undo);
    follow();
    QAction* redo = history.stack().createRedoAction(&workbench, Text::tr("&Redo"));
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
    QAction* shadow =
        workbench.addAction(Place::ViewMotion, {Text::tr("Contact S&hadow"),
                                                Text::tr("A soft shadow on the ground under the sculpt"), Qt::Key_J});
    shadow->setCheckable(true);
    QObject::connect(&document, &Document::lookChanged, shadow,
                     [&document, shadow] { shadow->setChecked(document.look().shadow > 0); });
    QObject::connect(shadow, &QAction::triggered, &document, [&document](bool on) {
        document.edit(Text::tr("Contact shadow"), [on](Project& project) { project.look.shadow = on ? 0.8f : 0; });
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

/// A tint outlives a change of matcap, which then looks unlike its ball in the library. A card says so.
void addTintNotice(Workbench& workbench)
{
    Document& document = workbench.document();
    auto* card = new ToolCard(Text::tr("This matcap is tinted"), workbench.toolCards());
    QPushButton* clear = pushButton(Text::tr("Clear the Tint"), Text::tr("Show the matcap in its own colours"));
    card->form().addRow(clear);
    QObject::connect(card, &ToolCard::closeRequested, card, &QWidget::hide);
    QObject::connect(clear, &QPushButton::clicked, &document, [&document] {
        document.edit(Text::tr("Clear Tint"),
                      [](Project& project) { project.look.diffuse.tint = project.look.specular.tint = glm::vec3(1); });
    });
    const auto follow = [&document, card, clear, last = document.look()]() mutable {
        const Look& look = document.look();
        const Look before = std::exchange(last, look);
        const bool isSameTint = look.diffuse.tint == before.diffuse.tint && look.specular.tint == before.specular.tint;
        const glm::vec3 tint =
            look.diffuse.tint != glm::vec3(1) || look.specularLayer().empty() ? look.diffuse.tint : look.specular.tint;
        const bool isOther = look.matcap && (!before.matcap || before.matcap->source != look.matcap->source);
        card->setVisible(isSameTint && tint != glm::vec3(1) && (isOther || !card->isHidden()));
        QPixmap swatch(clear->iconSize());
        swatch.fill(toQColor(tint));
        clear->setIcon(swatch);
    };
    QObject::connect(&document, &Document::lookChanged, card, follow);
}

void rememberLook(Workbench& workbench, MatcapChooser& matcaps)
{
    StoredLook stored{defaultLook(), {}, {}};
    workbench.settings().read("look", [&](const JsonReader& json) { stored = lookFromJson(json); });
    matcaps.useLook(stored);
    workbench.settings().track("look", [&workbench] {
        const Look look = lookForOtherFiles(workbench.document().project());
        return look.matcap ? lookToJson(look) : QJsonObject();
    });
}

}  // namespace

void addLookTools(Workbench& workbench, MatcapChooser& matcaps)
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
    QObject::connect(panel, &LookPanel::splitRequested, &workbench, [&] { splitIntoLibrary(workbench, matcaps); });
    addUndo(workbench);
    addLookActions(workbench);
    addTintNotice(workbench);
    rememberLook(workbench, matcaps);
}

}  // namespace claylight
