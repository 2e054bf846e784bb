#include "render/io/mesh/materials/TileNames.h"

#include <QRegularExpression>

namespace claylight {

bool hasTileToken(const QString& name)
{
    static const QRegularExpression token(R"(<(udim|uvtile|u)>|%\(udim\)d)", QRegularExpression::CaseInsensitiveOption);
    return name.contains(token);
}

QString tilePattern(const QString& name)
{
    if (hasTileToken(name))
        return name;
    static const QRegularExpression first(R"((?<!\d)(1001|u1_v1|u0_v0)(?!\d)(?=[^/\\]*$))");
    QRegularExpressionMatch last;
    if (name.lastIndexOf(first, &last) < 0)
        return {};
    const QString token = last.captured() == "1001" ? "<UDIM>" : last.captured() == "u1_v1" ? "<UVTILE>" : "u<u>_v<v>";
    return QString(name).replace(last.capturedStart(), last.capturedLength(), token);
}

QString tileName(QString pattern, const glm::ivec2& tile)
{
    const QString udim = QString::number(1001 + tile.x + 10 * tile.y);
    pattern.replace("<udim>", udim, Qt::CaseInsensitive).replace("%(udim)d", udim, Qt::CaseInsensitive);
    pattern.replace("<uvtile>", "u<U>_v<V>", Qt::CaseInsensitive);
    pattern.replace("<U>", QString::number(tile.x + 1)).replace("<V>", QString::number(tile.y + 1));
    return pattern.replace("<u>", QString::number(tile.x)).replace("<v>", QString::number(tile.y));
}

}  // namespace claylight
