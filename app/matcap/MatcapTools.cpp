#include "app/matcap/MatcapTools.h"

namespace claylight {

void addMatcapTools(Workbench&) { }

}  // namespace claylight
