#pragma once

#include "render/scene/Mesh.h"

#include <algorithm>
#include <bit>
#include <concepts>

namespace claylight {

// Values as they lie in memory, and lists of them after a count of eight bytes, to or from a channel. A Reading channel
// has `read(void*, size_t)`, and `expect(count, bytesEach)` to refuse a list that cannot be there. Any other has
// `write(const void*, size_t)`. Projects store meshes in this form, so it changes only with their version.
static_assert(std::endian::native == std::endian::little);

template <typename Channel>
concept Reading = requires(Channel& channel)
{
    channel.expect(size_t{}, size_t{});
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
    if constexpr (Reading<Channel>) {
        channel.expect(count, plain ? sizeof(Entry) : sizeof(count));
        list.resize(typename List::size_type(count));
    }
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

/// The maps of a mesh's materials, which are no part of the above.
template <typename Channel>
void writeEveryMap(Channel& channel, const Mesh& mesh)
{
    const SurfaceMap none;
    for (const Material& material : mesh.materials) {
        for (const SurfaceMap* map : {material.opacity.get(), material.glow.get()}) {
            const SurfaceMap& written = map ? *map : none;
            transferAll(channel, written.size, written.mapping, written.texels);
        }
    }
}

/// Nothing at all is written if there are none.
template <typename Channel>
void writeMaps(Channel& channel, const Mesh& mesh)
{
    if (std::ranges::any_of(mesh.materials, [](const Material& own) { return own.opacity || own.glow; }))
        writeEveryMap(channel, mesh);
}

/// False if one is not sound.
template <Reading Channel>
bool readMaps(Channel& channel, Mesh& mesh)
{
    for (Material& material : mesh.materials) {
        for (SurfaceMapPtr* target : {&material.opacity, &material.glow}) {
            SurfaceMap map;
            transferAll(channel, map.size, map.mapping, map.texels);
            if (map.texels.empty())
                continue;
            if (map.size.x < 1 || map.size.y < 1 || size_t(map.size.x) * size_t(map.size.y) != map.texels.size())
                return false;
            *target = std::make_shared<const SurfaceMap>(std::move(map));
        }
    }
    return true;
}

}  // namespace claylight
