#include "render/io/mesh/ColorSets.h"

#include "render/base/Text.h"

namespace claylight {

qsizetype ColorSets::choose(const QStringList& own, const QString& wanted, qsizetype usual)
{
    constexpr qsizetype mostListed = 64;
    qsizetype index = own.indexOf(wanted);
    bool isNumber = false;
    if (const qsizetype number = wanted.toUInt(&isNumber); index < 0 && isNumber && number < own.size())
        index = number;
    const bool found = index >= 0;
    index = found ? index : usual;
    if (shown.isEmpty() || (found && !chosen))
        shown = own[index];
    chosen = chosen || found;
    for (const QString& name : own.mid(0, mostListed)) {
        if (!names.contains(name) && names.size() < mostListed)
            names << name;
        if (!found && name != own[index] && !passedOver.contains(name) && passedOver.size() < mostListed)
            passedOver << name;
    }
    return index;
}

QStringList ColorSets::warnings(const QString& wanted) const
{
    if (chosen)
        return {};
    if (!wanted.isEmpty() && names.isEmpty())
        return {Text::tr("has no colour set '%1', nor any other").arg(wanted)};
    if (!wanted.isEmpty())
        return {Text::tr("has no colour set '%1', so '%2' is shown. It has: %3").arg(wanted, shown, names.join(", "))};
    if (passedOver.isEmpty())
        return {};
    return {Text::tr("the colour set '%1' is shown, and not: %2. Choose with File > Colour Set or --color-set")
                .arg(shown, passedOver.join(", "))};
}

}  // namespace claylight
