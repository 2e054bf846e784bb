#include "app/library/LibraryTools.h"

namespace claylight {

void addLibrary(Workbench&) { }

}  // namespace claylight
