#pragma once

#include <QFontMetrics>
#include <QStringList>

namespace claylight {

/// A name on one or two lines of that width, broken between its words, with spaces for its underscores. Of one that is
/// too long the middle is left out, since names in a set differ at their ends.
QStringList nameLines(const QString& name, const QFontMetrics& font, int width);

}  // namespace claylight
