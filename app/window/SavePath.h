#pragma once

#include <QString>

namespace claylight {

class Workbench;
struct Shot;

/// Asks where to save a picture of the shot, suggesting the sculpt's name. Empty if the artist declines.
QString askPicturePath(Workbench& workbench, const QString& title, const Shot& shot);

}  // namespace claylight
