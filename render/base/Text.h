#pragma once

#include <QString>

namespace claylight {

/// Translates the visible strings of code that is not in a QObject: `Text::tr("...")`.
struct Text {
    static QString tr(const char* text, const char* disambiguation = nullptr, int count = -1);
};

}  // namespace claylight
