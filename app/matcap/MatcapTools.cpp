#include "app/matcap/MatcapTools.h"

#include "app/Workbench.h"
#include "app/bake/BakeStudio.h"
#include "app/matcap/LookSaving.h"
#include "app/matcap/MatcapBaking.h"

#include <QAction>

namespace claylight {

void addMatcapTools(Workbench& workbench)
{
    BakeStudio& studio = *workbench.findChild<BakeStudio*>();
    // Made when first needed, so that it costs the program's start nothing.
    const auto baking = [&]() -> MatcapBaking& {
        auto* made = workbench.findChild<MatcapBaking*>();
        return made ? *made : *new MatcapBaking(workbench, studio);
    };
    QObject::connect(&studio, &BakeStudio::showingChanged, &studio, [baking, &studio] {
        if (studio.isShowing(BakePage::Matcap))
            baking();
    });
    QObject::connect(&workbench, &Workbench::editRecipeRequested, &studio,
                     [baking](const QString& source) { baking().open(source); });

    QAction* bake = workbench.addAction(Place::MatcapMake,
                                        {Text::tr("&Bake a Matcap…"),
                                         Text::tr("Make a matcap from a material and a sky, lights or the open scene"),
                                         QKeySequence("Ctrl+Shift+B")});
    QObject::connect(bake, &QAction::triggered, &studio, [&studio] { studio.open(BakePage::Matcap); });
    addLookSaving(workbench);
}

}  // namespace claylight
