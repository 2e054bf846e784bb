#include "app/bake/BakeTools.h"

#include "app/Workbench.h"
#include "app/bake/BakeEditor.h"
#include "app/bake/LayerAdder.h"
#include "app/bake/LayerBaker.h"
#include "app/bake/LayerStack.h"
#include "app/bake/ShowModes.h"
#include "app/export/Exporter.h"
#include "widgets/bake/BakeDialog.h"

#include <QAction>

namespace claylight {

BakeTools addBakeTools(Workbench& workbench, const LoadOptions& loadOptions)
{
    auto* dialog = new BakeDialog(workbench.window());
    auto* baker = new LayerBaker(workbench);
    auto* adder = new LayerAdder(workbench, *baker);
    auto* editor = new BakeEditor(workbench, *dialog, *baker, *adder);
    auto* stack = new LayerStack(workbench, *baker, *adder, *new ShowModes(workbench), editor->bakeAction());
    QObject::connect(stack, &LayerStack::shownChanged, editor, &BakeEditor::setPanelShown);
    QObject::connect(stack, &LayerStack::layerOpened, editor, &BakeEditor::open);
    QObject::connect(dialog, &BakeDialog::showingChanged, stack, [dialog, stack] {
        if (dialog->isShowing(BakePage::Vertex))
            stack->reveal();
    });
    // The layers of the sculpt before are on offer there.
    QObject::connect(adder->repeatAction(), &QAction::enabledChanged, stack, [stack](bool offered) {
        if (offered)
            stack->reveal();
    });
    return {*dialog, *new Exporter(workbench, *baker, loadOptions)};
}

}  // namespace claylight
