#pragma once

#include <QString>

namespace claylight {

/// One step of a path, changed as little as Windows needs: "a?.png" is "a_.png", and "aux.png", which would be a
/// device, is "aux_.png".
QString nameForWindows(QString name);

}  // namespace claylight
