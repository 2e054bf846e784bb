#pragma once

#include "render/scene/Mesh.h"

#include <type_traits>

namespace claylight {

// Sends values as they lie in memory, and lists after a count, between two processes of the same program. The channel's
// `transferBytes(void*, size_t)` writes at one end and reads at the other. Nothing is stored in this form.

template <typename Channel, typename T>
requires std::is_trivially_copyable_v<T>
void transfer(Channel& channel, T& value)
{
    channel.transferBytes(&value, sizeof(T));
}

template <typename Channel, typename List>
requires requires(List& list)
{
    list.resize(0);
}
void transfer(Channel& channel, List& list)
{
    using Entry = typename List::value_type;
    auto count = uint64_t(list.size());
    transfer(channel, count);
    list.resize(typename List::size_type(count));
    if constexpr (std::is_trivially_copyable_v<Entry>) {
        channel.transferBytes(list.data(), count * sizeof(Entry));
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

template <typename Channel>
void transfer(Channel& channel, Part& part)
{
    transferAll(channel, part.name, part.firstFace, part.faceCount);
}

template <typename Channel>
void transfer(Channel& channel, Material& material)
{
    transferAll(channel, material.name, material.color, material.emission, material.rule);
}

template <typename Channel>
void transfer(Channel& channel, Mesh& mesh)
{
    transferAll(channel, mesh.origin, mesh.positions, mesh.up, mesh.corners, mesh.faceStarts, mesh.uniformFaceSize,
                mesh.uvs, mesh.cornerUvs, mesh.paint, mesh.faceColors, mesh.parts, mesh.runs, mesh.groups,
                mesh.materials);
}

}  // namespace claylight
