#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace claylight {

/// Parsed options that change a value which is not known yet, such as the look in a project that has still to be read.
template <typename Target>
class Overrides {
public:
    /// If there is a value, it will replace the member at the end of the path of member pointers.
    template <typename Value, typename... Members>
    void set(const std::optional<Value>& value, Members... path)
    {
        if (value)
            add([=](Target& target) { (target.*....*path) = *value; });
    }
    template <typename Member>
    void nest(const Overrides<Member>& inner, Member Target::*member)
    {
        add([=](Target& target) { target.*member = inner.over(target.*member); });
    }
    void add(std::function<void(Target&)> change) { m_changes.push_back(std::move(change)); }

    Target over(Target target) const
    {
        for (const auto& change : m_changes)
            change(target);
        return target;
    }

private:
    std::vector<std::function<void(Target&)>> m_changes;
};

}  // namespace claylight
