#pragma once

#include <QString>

namespace claylight {

/// How a file in `folder` names another: relative to itself. Where that would lead down through the user's home
/// folder, and so give away the user's name, it is "~/" and the rest.
QString storedPath(const QString& folder, const QString& path);
/// Turns a result of storedPath() back into an absolute path.
QString resolvedPath(const QString& folder, const QString& stored);

}  // namespace claylight
