#include "app/matcap/MatcapTools.h"

#include "app/Workbench.h"
#include "app/bake/BakeStudio.h"
#include "app/matcap/LookSaving.h"
#include "app/matcap/MatcapBaking.h"

#include <QAction>

namespace claylight {

RecipeEditor addMatcapTools(Workbench& workbench, MatcapChooser& matcaps, BakeStudio& studio)
{
    auto* baking = new MatcapBaking(workbench, matcaps, studio);

    QAction* bake = workbench.addAction(Place::MatcapMake,
                                        {Text::tr("&Bake a Matcap…"),
                                         Text::tr("Make a matcap from a material and a sky, lights or the open scene"),
                                         QKeySequence("Ctrl+Shift+B")});
    QObject::connect(bake, &QAction::triggered, &studio, [&studio] { studio.open(BakePage::Matcap); });
    addLookSaving(workbench, matcaps);
    return [baking](const QString& source) { baking->open(source); };
}

}  // namespace claylight
