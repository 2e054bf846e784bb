#pragma once

#include <QString>
#include <QStringList>

namespace claylight {

class Workbench;
struct Shot;

// The dialogs for a name do not ask about replacing: give confirmReplacing() every file that comes of that name.

/// Asks where to save a picture of the shot, suggesting the sculpt's name. Empty if the artist declines.
/// `firstFilters` come before the name filters of the picture formats.
QString askPicturePath(Workbench& workbench, const QString& title, const Shot& shot,
                       const QStringList& firstFilters = {});

/// Asks where to save a file that has the suffix of `suggested`, which `kind` names. Empty if the artist cancels.
QString askSavePath(Workbench& workbench, const QString& title, const QString& suggested, const QString& kind);

/// Asks before replacing any of `paths` that exists, and says if it is one of the project's meshes, an export's target
/// mesh, or another input. If the artist agrees, the WriteGuard lets them be replaced.
bool confirmReplacing(Workbench& workbench, const QStringList& paths, const QString& lowPoly = {});

}  // namespace claylight
