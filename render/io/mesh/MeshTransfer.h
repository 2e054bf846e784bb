#pragma once

#include "render/scene/Mesh.h"

#include <concepts>

namespace claylight {

// Values as they lie in memory, and lists of them after a count, between two processes of the same program. A Reading
// channel has `read(void*, size_t)`, and any other has `write(const void*, size_t)`. Nothing is stored in this form.

template <typename Channel>
concept Reading = requires(Channel& channel)
{
    channel.read(nullptr, size_t{});
};

/// T or const T.
template <typename Value, typename T>
concept SomeKindOf = std::same_as<std::remove_const_t<Value>, T>;

template <typename Channel, typename T>
void transferArray(Channel& channel, T* values, size_t count)
{
    if constexpr (Reading<Channel>)
        channel.read(values, count * sizeof(T));
    else
        channel.write(values, count * sizeof(T));
}

template <typename Channel, typename T>
requires std::is_trivially_copyable_v<T>
void transfer(Channel& channel, T& value)
{
    transferArray(channel, &value, 1);
}

template <typename Channel, typename List>
requires requires(std::remove_const_t<List>& list)
{
    list.resize(0);
}
void transfer(Channel& channel, List& list)
{
    using Entry = typename List::value_type;
    constexpr bool plain = std::is_trivially_copyable_v<Entry>;
    auto count = uint64_t(list.size());
    transfer(channel, count);
    if constexpr (Reading<Channel>)
        list.resize(typename List::size_type(count));
    if constexpr (plain) {
        transferArray(channel, list.data(), count);
    } else {
        for (auto& entry : list)
            transfer(channel, entry);
    }
}

template <typename Channel, typename... Values>
void transferAll(Channel& channel, Values&... values)
{
    (transfer(channel, values), ...);
}

template <typename Channel, SomeKindOf<Part> T>
void transfer(Channel& channel, T& part)
{
    transferAll(channel, part.name, part.firstFace, part.faceCount);
}

template <typename Channel, SomeKindOf<Material> T>
void transfer(Channel& channel, T& material)
{
    transferAll(channel, material.name, material.color, material.emission, material.rule);
}

template <typename Channel, SomeKindOf<Mesh> T>
void transfer(Channel& channel, T& mesh)
{
    transferAll(channel, mesh.origin, mesh.positions, mesh.up, mesh.corners, mesh.faceStarts, mesh.uniformFaceSize,
                mesh.uvs, mesh.cornerUvs, mesh.paint, mesh.faceColors, mesh.parts, mesh.runs, mesh.groups,
                mesh.materials);
}

}  // namespace claylight
