#pragma once

#include <QString>
#include <QStringList>

namespace claylight {

class Workbench;
struct Shot;

/// Asks where to save a picture of the shot, suggesting the sculpt's name. Empty if the artist declines.
QString askPicturePath(Workbench& workbench, const QString& title, const Shot& shot);
/// The same, and these name filters come before the pictures'.
QString askPicturePath(Workbench& workbench, const QString& title, const Shot& shot, const QStringList& firstFilters);

/// Empty if the artist cancels. It ends as `suggested` does. `kind` names such files. It does not ask about replacing.
QString askSavePath(Workbench& workbench, const QString& title, const QString& suggested, const QString& kind);

/// Asks if any of them exists, and says so if it is one of the project's meshes, or the low-poly mesh of an export.
bool confirmReplacing(Workbench& workbench, const QStringList& paths, const QString& lowPoly = {});

}  // namespace claylight
