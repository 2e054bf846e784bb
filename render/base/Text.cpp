#include "render/base/Text.h"

#include <QCoreApplication>

namespace claylight {

QString Text::tr(const char* text, const char* disambiguation, int count)
{
    return QCoreApplication::translate("claylight::Text", text, disambiguation, count);
}

}  // namespace claylight
