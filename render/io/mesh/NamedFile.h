#pragma once

#include <QString>

namespace claylight {

/// Finds a file that the one at `beside` names, perhaps on another machine: with backslashes, in another letter case,
/// or in a folder that is not here. At the last, all of the folder `anywhereIn` is searched. The result is absolute, or
/// empty.
QString findNamedFile(const QString& beside, const QString& name, const QString& anywhereIn = {});

}  // namespace claylight
