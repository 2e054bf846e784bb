#include "render/io/mesh/gltf/GltfDraco.h"

#include "render/base/Math.h"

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

template <typename Element>
Buffer<Element> DracoPrimitive::elements(const QJsonValue& id, bool normalized)
{
    const int index = id.isDouble() ? m_points->GetAttributeIdByUniqueId(uint32_t(id.toInt(-1))) : -1;
    if (index < 0)
        fail();
    draco::PointAttribute& attribute = *m_points->attribute(index);
    attribute.set_normalized(normalized);
    const auto given = int8_t(std::min(int(attribute.num_components()), Element::length()));
    Buffer<Element> elements(m_points->num_points(), Element(1));
    for (draco::PointIndex point(0); point < m_points->num_points(); ++point) {
        const draco::AttributeValueIndex value = attribute.mapped_index(point);
        if (value.value() >= attribute.size() || !attribute.ConvertValue(value, given, &elements[point.value()].x))
            fail();
    }
    return elements;
}

template Buffer<glm::vec2> DracoPrimitive::elements(const QJsonValue&, bool);
template Buffer<glm::vec3> DracoPrimitive::elements(const QJsonValue&, bool);
template Buffer<glm::vec4> DracoPrimitive::elements(const QJsonValue&, bool);
template Buffer<glm::dvec3> DracoPrimitive::elements(const QJsonValue&, bool);

}  // namespace claylight
