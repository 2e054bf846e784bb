#pragma once

namespace claylight {

class Workbench;

void addLibrary(Workbench& workbench);

}  // namespace claylight
