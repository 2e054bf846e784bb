#pragma once

#include <QString>

namespace claylight {

/// Where the materials of an OBJ that is about to be written go: beside it and under its name, or else under the first
/// of "NAME_export.mtl", "NAME_export2.mtl" and so on that is free. An MTL that belongs to the OBJ which is being
/// replaced, and to no other, counts as free.
QString mtlPathFor(const QString& obj);

}  // namespace claylight
