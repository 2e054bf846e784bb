#pragma once

#include <QString>
#include <QStringList>

namespace claylight {

class Workbench;
struct Shot;

// The dialogs for a name do not ask about replacing: give confirmReplacing() every file that comes of that name.

/// Asks where to save a picture of the shot, suggesting the sculpt's name. Empty if the artist declines.
QString askPicturePath(Workbench& workbench, const QString& title, const Shot& shot);
/// The same, and these name filters come before the pictures'.
QString askPicturePath(Workbench& workbench, const QString& title, const Shot& shot, const QStringList& firstFilters);

/// Empty if the artist cancels. It ends as `suggested` does. `kind` names such files.
QString askSavePath(Workbench& workbench, const QString& title, const QString& suggested, const QString& kind);

/// Asks if any of them exists, and says so if it is one of the project's meshes, the low-poly mesh of an export, or any
/// other input. The WriteGuard then lets them be replaced.
bool confirmReplacing(Workbench& workbench, const QStringList& paths, const QString& lowPoly = {});

}  // namespace claylight
