#pragma once

namespace claylight {

class Workbench;

void addMatcapTools(Workbench& workbench);

}  // namespace claylight
