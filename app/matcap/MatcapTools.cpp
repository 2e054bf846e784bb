#include "app/matcap/MatcapTools.h"

#include "app/Workbench.h"
#include "app/matcap/LookSaving.h"
#include "app/matcap/MatcapBaking.h"
#include "widgets/bake/BakeDialog.h"

#include <QAction>

namespace claylight {

RecipeEditor addMatcapTools(Workbench& workbench, MatcapChooser& matcaps, BakeDialog& dialog)
{
    auto* baking = new MatcapBaking(workbench, matcaps, dialog);

    QAction* bake = workbench.addAction(Place::MatcapMake,
                                        {Text::tr("&Bake a Matcap…"),
                                         Text::tr("Make a matcap from a material and a sky, lights or the open scene"),
                                         QKeySequence("Ctrl+Shift+B")});
    QObject::connect(bake, &QAction::triggered, &dialog, [&dialog] { dialog.open(BakePage::Matcap); });
    addLookSaving(workbench, matcaps);
    return [baking](const QString& source) { baking->open(source); };
}

}  // namespace claylight
