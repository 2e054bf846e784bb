#pragma once

namespace claylight {

/// Tells Qt the program's name and version, which also fixes the folders for settings, data and caches.
void setApplicationIdentity();

}  // namespace claylight
