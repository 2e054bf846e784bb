#pragma once

#include <QString>

namespace claylight {

enum class UserFolder { Settings, Library, Recovery, Cache };

/// Where Claylight keeps this kind of data for this user: in the system's usual place, or on any system below
/// XDG_CONFIG_HOME, XDG_DATA_HOME or XDG_CACHE_HOME if that is set. It may not exist yet.
QString userFolder(UserFolder folder);

/// The `claylight` in this program's folder, to be run as a child process. It needs an application object.
QString ownProgram();

}  // namespace claylight
