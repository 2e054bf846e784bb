#pragma once

#include "render/io/mesh/ByteSource.h"

#include <QJsonObject>

#include <map>

namespace claylight {

/// The binary side of a glTF file: buffers, the views into them, and the arrays in those. Each is read, checked and
/// unpacked when first asked for. Everything throws Error.
class GltfData {
public:
    /// `binaryChunk` is a GLB's own buffer.
    GltfData(const ByteSource& source, QJsonObject root, QByteArray binaryChunk, std::function<void(size_t)> onOpen);

    /// An entry of one of the root's lists, such as "accessors".
    QJsonObject entry(const char* list, const QJsonValue& index) const;
    /// Valid while this object lives.
    QByteArrayView view(const QJsonValue& index);
    /// An accessor as `width` floats for each element; components that it lacks are 1.
    QByteArray floats(const QJsonObject& accessor, size_t width);
    /// An accessor as 32-bit indices, each below `vertexCount`.
    QByteArray indices(const QJsonObject& accessor, size_t vertexCount);

private:
    struct Elements;

    size_t size(const QJsonObject& object, const char* key) const;
    const QByteArray& buffer(const QJsonValue& index);
    QByteArrayView slice(const QJsonObject& range);
    QByteArray decompress(const QJsonObject& packed);
    Elements elements(const QJsonObject& place, int componentType, size_t components, size_t count);
    template <typename T, typename Convert>
    QByteArray unpack(const QJsonObject& accessor, size_t width, const Convert& convert);

    const ByteSource& m_source;
    QJsonObject m_root;
    QByteArray m_binaryChunk;
    std::function<void(size_t)> m_onOpen;
    std::map<int, QByteArray> m_buffers;
    std::map<int, QByteArray> m_decompressed;
};

}  // namespace claylight
