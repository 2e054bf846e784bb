#include "app/matcap/MatcapTools.h"

#include "app/matcap/LookSaving.h"

namespace claylight {

void addMatcapTools(Workbench& workbench)
{
    addLookSaving(workbench);
}

}  // namespace claylight
