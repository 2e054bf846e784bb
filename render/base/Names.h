#pragma once

#include <QStringList>

#include <array>
#include <optional>

namespace claylight {

template <typename Enum>
struct Named {
    Enum value;
    const char* name;
};

/// The stable words for an enum's values, shared by the command line and stored files:
/// `inline constexpr Names<Show, 2> showNames{{{Show::Matcap, "matcap"}, {Show::Both, "both"}}};`
template <typename Enum, size_t Count>
using Names = std::array<Named<Enum>, Count>;

template <typename Enum, size_t Count>
QString nameOf(const Names<Enum, Count>& names, Enum value)
{
    for (const Named<Enum>& entry : names) {
        if (entry.value == value)
            return entry.name;
    }
    return {};
}

template <typename Enum, size_t Count>
std::optional<Enum> valueNamed(const Names<Enum, Count>& names, const QString& name)
{
    for (const Named<Enum>& entry : names) {
        if (name.compare(QLatin1String(entry.name), Qt::CaseInsensitive) == 0)
            return entry.value;
    }
    return std::nullopt;
}

/// "a|b|c"
template <typename Enum, size_t Count>
QString listNames(const Names<Enum, Count>& names)
{
    QStringList all;
    for (const Named<Enum>& entry : names)
        all << entry.name;
    return all.join('|');
}

}  // namespace claylight
