#include "render/system/WindowsNames.h"

#include <QRegularExpression>

namespace claylight {

QString nameForWindows(QString name)
{
    static const QRegularExpression forbidden(R"([/\\:*?"<>|\x00-\x1f]|[. ]$)");
    static const QRegularExpression device(R"(^(con|conin\$|conout\$|prn|aux|nul|(?:com|lpt)[0-9¹²³])(?= *(\.|$)))",
                                           QRegularExpression::CaseInsensitiveOption);
    return name.replace(forbidden, "_").replace(device, "\\1_");
}

}  // namespace claylight
