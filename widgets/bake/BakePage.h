#pragma once

namespace claylight {

enum class BakePage { Vertex, Matcap };

}  // namespace claylight
