#pragma once

#include "render/io/mesh/ExportPlan.h"
#include "render/io/mesh/gltf/GltfComponent.h"
#include "render/io/stream/BlockWriter.h"

#include <QJsonArray>
#include <QJsonObject>

namespace claylight {

/// The binary side of a GLB in the making, with its accessors and buffer views. It holds only a callback that fills
/// each array, so whatever the callbacks point to must last until write().
class GlbArrays {
public:
    enum BufferTarget { Attributes = 34962, Indices = 34963 };

    QJsonArray accessors;
    QJsonArray views;

    size_t size() const { return m_size; }
    /// `fill` gives `bytes` in `records` steps. Returns where they start.
    size_t addBytes(size_t bytes, size_t records, BlockWriter::Fill fill);

    // These return the accessor's index. `value(i)` gives a glm vector.

    template <typename Value>
    qint64 addAttribute(size_t count, const Value& value, QJsonObject accessor = {})
    {
        using Vector = decltype(value(0));
        accessor["type"] = QString("VEC%1").arg(Vector::length());
        accessor["componentType"] =
            std::is_same_v<typename Vector::value_type, float> ? gltf::Float : gltf::UnsignedShort;
        accessor["count"] = qint64(count);
        return addArray(count, value, accessor, Attributes);
    }

    template <typename Value>
    qint64 addArray(size_t count, const Value& value, QJsonObject accessor, BufferTarget target)
    {
        const size_t bytes = count * sizeof(value(0));
        const size_t offset =
            addBytes(bytes, count, eachRecord([value](size_t i, Bytes& out) { out.binary(value(i)); }));
        accessor["bufferView"] = views.size();
        views.append(QJsonObject{
            {"buffer", 0}, {"byteOffset", qint64(offset)}, {"byteLength", qint64(bytes)}, {"target", target}});
        accessors.append(accessor);
        return accessors.size() - 1;
    }

    /// Returns a primitive's attributes for these linear colours.
    QJsonObject addColors(size_t count, const std::function<glm::vec4(size_t)>& color, const ColorEncoder& encoder);

    /// Writes `root` with these accessors and views, and this data as its first buffer. Throws Error or Cancelled.
    void write(QJsonObject root, const QString& path, const Progress& progress) const;

private:
    std::vector<std::pair<size_t, BlockWriter::Fill>> m_fills;
    size_t m_size = 0;
    size_t m_records = 0;
};

}  // namespace claylight
