#pragma once

#include <QFontMetrics>
#include <QStringList>

namespace claylight {

/// Breaks a name between its words into one or two lines of that width, with spaces for its underscores. A name that is
/// too long loses its middle, since the names in a set differ at their ends.
QStringList nameLines(const QString& name, const QFontMetrics& font, int width);

}  // namespace claylight
