#pragma once

#include "render/io/stream/ByteSource.h"

#include <QJsonValue>

namespace draco {
class PointCloud;
}

namespace claylight {

/// One primitive of KHR_draco_mesh_compression, decoded. An attribute is named by its id in the stream, and has one
/// element for each vertex. Everything throws Error.
class DracoPrimitive {
public:
    /// `source` is for messages, and must outlive this object.
    DracoPrimitive(const ByteSource& source, QByteArrayView stream);
    ~DracoPrimitive();

    /// Three indices for each triangle; empty for a point cloud.
    const Buffer<uint32_t>& triangles() const { return m_triangles; }
    /// As GltfData::elements, but not for matrices. `normalized` is the accessor's.
    template <typename Element>
    Buffer<Element> elements(const QJsonValue& id, bool normalized);

private:
    [[noreturn]] void fail() const;

    const ByteSource& m_source;
    std::unique_ptr<draco::PointCloud> m_points;
    Buffer<uint32_t> m_triangles;
};

}  // namespace claylight
