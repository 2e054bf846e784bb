#include "app/bake/BakeTools.h"

namespace claylight {

void addBakeTools(Workbench&) { }

}  // namespace claylight
