#pragma once

#include "render/io/mesh/Budget.h"
#include "render/io/mesh/gltf/GltfFile.h"

#include <map>
#include <set>

namespace claylight {

/// The binary side of a glTF file: buffers, the views into them, and the arrays in those. Only what is asked for is
/// read, checked and unpacked. Everything throws Error.
class GltfData {
public:
    /// `onOpen` is told the size of each further file. The file and the budget must outlive this object.
    GltfData(const GltfFile& file, Budget& budget, std::function<void(size_t)> onOpen);

    const GltfFile& file() const { return m_file; }
    QByteArray view(const QJsonValue& index);
    /// An accessor as vectors or matrices of floats or doubles; components that it lacks are 1. Defined for vec2, vec3,
    /// vec4, dvec3 and mat4.
    template <typename Element>
    Buffer<Element> elements(const QJsonObject& accessor);
    /// Every index is below `vertexCount`.
    Buffer<uint32_t> indices(const QJsonObject& accessor, size_t vertexCount);

private:
    struct Strided;

    size_t size(const QJsonObject& object, const char* key) const;
    const ByteSource& buffer(const QJsonValue& index);
    /// `length` bytes of a range of a buffer, from `offset` within it.
    Buffer<char> slice(const QJsonObject& range, size_t offset, size_t length);
    const Buffer<char>& decompressed(const QJsonValue& view);
    Strided strided(const QJsonObject& place, int componentType, size_t components, size_t count);
    template <typename Element, typename Number, typename Convert>
    Buffer<Element> unpack(const QJsonObject& accessor, const Convert& convert);

    const GltfFile& m_file;
    const ByteSource& m_source;
    Budget& m_budget;
    std::function<void(size_t)> m_onOpen;
    std::map<int, ByteSource> m_buffers;
    std::set<QString> m_counted;
    std::map<int, Buffer<char>> m_decompressed;
};

/// The bytes of a "data:" URI.
QByteArray decodeDataUri(const QString& uri);

}  // namespace claylight
