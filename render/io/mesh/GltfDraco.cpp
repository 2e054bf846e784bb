#include "render/io/mesh/GltfDraco.h"

#include <draco/compression/decode.h>

namespace claylight {

DracoPrimitive::DracoPrimitive(const ByteSource& source, QByteArrayView stream)
    : m_source(source)
{
    draco::DecoderBuffer buffer;
    buffer.Init(stream.data(), size_t(stream.size()));
    auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
    if (!decoded.ok())
        fail();
    m_points = std::move(decoded).value();
    const auto* mesh = dynamic_cast<const draco::Mesh*>(m_points.get());
    for (draco::FaceIndex face(0); mesh && face < mesh->num_faces(); ++face) {
        for (const draco::PointIndex& corner : mesh->face(face)) {
            if (corner.value() >= mesh->num_points())
                fail();
            m_triangles.push_back(corner.value());
        }
    }
}

DracoPrimitive::~DracoPrimitive() = default;

void DracoPrimitive::fail() const
{
    m_source.fail(Text::tr("its Draco data is damaged, or of a newer version"));
}

template <typename T>
QByteArray DracoPrimitive::unpack(const QJsonValue& id, size_t width, bool normalized)
{
    const int index = id.isDouble() ? m_points->GetAttributeIdByUniqueId(uint32_t(id.toInt(-1))) : -1;
    if (index < 0)
        fail();
    draco::PointAttribute& attribute = *m_points->attribute(index);
    attribute.set_normalized(normalized);
    const auto given = int8_t(std::min(size_t(attribute.num_components()), width));
    QByteArray bytes(qsizetype(m_points->num_points() * width * sizeof(T)), 0);
    T* out = reinterpret_cast<T*>(bytes.data());
    for (draco::PointIndex point(0); point < m_points->num_points(); ++point, out += width) {
        const draco::AttributeValueIndex value = attribute.mapped_index(point);
        std::fill_n(out, width, T(1));
        if (value.value() >= attribute.size() || !attribute.ConvertValue(value, given, out))
            fail();
    }
    return bytes;
}

QByteArray DracoPrimitive::floats(const QJsonValue& id, size_t width, bool normalized)
{
    return unpack<float>(id, width, normalized);
}

QByteArray DracoPrimitive::joints(const QJsonValue& id)
{
    return unpack<uint16_t>(id, 4, false);
}

}  // namespace claylight
