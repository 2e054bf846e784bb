#pragma once

namespace claylight {

class Workbench;

void addBakeTools(Workbench& workbench);

}  // namespace claylight
