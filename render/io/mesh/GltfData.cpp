#include "render/io/mesh/GltfData.h"

#include "render/io/mesh/Assembly.h"
#include "render/io/mesh/GltfComponent.h"
#include "render/io/mesh/NamedFile.h"

#include <QJsonArray>
#include <QtEndian>

#include <meshoptimizer.h>

namespace claylight {
namespace {

size_t sizeOf(int type)
{
    return type == gltf::Byte || type == gltf::UnsignedByte     ? 1
           : type == gltf::Short || type == gltf::UnsignedShort ? 2
                                                                : 4;
}

/// What stands for 1 in a normalised accessor.
double fullScale(int type)
{
    return sizeOf(type) == 4 ? 1 : double((1 << (8 * sizeOf(type) - (type == gltf::Byte || type == gltf::Short))) - 1);
}

/// meshoptimizer asserts these, and checks only the stream itself.
bool suitsCodec(const QString& mode, const QString& filter, size_t count, size_t stride)
{
    if (mode != "ATTRIBUTES")
        return (stride == 2 || stride == 4) && filter == "NONE"
               && (mode == "INDICES" || (mode == "TRIANGLES" && count % 3 == 0));
    return stride > 0 && stride <= 256 && stride % 4 == 0
           && (filter == "NONE" || filter == "EXPONENTIAL" || (filter == "OCTAHEDRAL" && stride <= 8)
               || (filter == "QUATERNION" && stride == 8));
}

}  // namespace

struct GltfData::Elements {
    const char* first;
    size_t stride;
    int type;

    double at(size_t element, size_t component) const
    {
        const char* const place = first + element * stride + component * sizeOf(type);
        // clang-format off
        switch (type) {
        case gltf::Byte: return int8_t(*place);
        case gltf::UnsignedByte: return uint8_t(*place);
        case gltf::Short: return qFromLittleEndian<int16_t>(place);
        case gltf::UnsignedShort: return qFromLittleEndian<uint16_t>(place);
        case gltf::UnsignedInt: return qFromLittleEndian<uint32_t>(place);
        default: return qFromLittleEndian<float>(place);
        }
        // clang-format on
    }
};

GltfData::GltfData(const ByteSource& source, QJsonObject root, QByteArray binaryChunk,
                   std::function<void(size_t)> onOpen)
    : m_source(source)
    , m_root(std::move(root))
    , m_binaryChunk(std::move(binaryChunk))
    , m_onOpen(std::move(onOpen))
{
}

QJsonObject GltfData::entry(const char* list, const QJsonValue& index) const
{
    const QJsonValue found = m_root[list].toArray().at(index.toInt(-1));
    if (!found.isObject())
        m_source.fail(Text::tr("index %1 into '%2' is out of range").arg(index.toInt(-1)).arg(list));
    return found.toObject();
}

size_t GltfData::size(const QJsonObject& object, const char* key) const
{
    const qint64 value = object.contains(key) ? object[key].toInteger(-1) : 0;
    if (value < 0 || value > qint64{1} << 40)
        m_source.fail(Text::tr("a '%1' is not a possible size").arg(key));
    return size_t(value);
}

const QByteArray& GltfData::buffer(const QJsonValue& index)
{
    const QString uri = entry("buffers", index)["uri"].toString();
    const auto [found, added] = m_buffers.try_emplace(index.toInt());
    if (!added)
        return found->second;
    if (uri.isEmpty())
        return found->second = m_binaryChunk;
    if (uri.startsWith("data:"))
        return found->second = QByteArray::fromBase64(QStringView(uri).sliced(uri.indexOf(',') + 1).toLatin1());
    const QString path = findNamedFile(m_source.name(), uri);
    if (path.isEmpty())
        m_source.fail(Text::tr("its data file '%1' is missing").arg(uri));
    const ByteSource file(path);
    m_onOpen(file.size());
    return found->second = file.bytes(0, file.size());
}

QByteArrayView GltfData::slice(const QJsonObject& range)
{
    const QByteArrayView whole = buffer(range["buffer"]);
    const size_t offset = size(range, "byteOffset");
    const size_t length = size(range, "byteLength");
    if (offset + length > size_t(whole.size()))
        m_source.fail(Text::tr("buffer %1 is cut short: it ends at byte %2, and is read up to %3")
                          .arg(range["buffer"].toInt())
                          .arg(whole.size())
                          .arg(offset + length));
    return whole.sliced(qsizetype(offset), qsizetype(length));
}

QByteArray GltfData::decompress(const QJsonObject& packed)
{
    const QByteArrayView stream = slice(packed);
    const size_t count = size(packed, "count");
    const size_t stride = size(packed, "byteStride");
    const QString mode = packed["mode"].toString();
    const QString filter = packed["filter"].toString("NONE");
    const QString damaged = Text::tr("its EXT_meshopt_compression data is damaged, or of a newer version");
    // The codec spends at least two bits on sixteen bytes.
    if (!suitsCodec(mode, filter, count, stride) || count * stride > 64 * size_t(stream.size()))
        m_source.fail(damaged);
    m_onOpen(count * stride);
    QByteArray bytes(qsizetype(count * stride), 0);
    int (*decode)(void*, size_t, size_t, const uint8_t*, size_t) = meshopt_decodeVertexBuffer;
    if (mode == "TRIANGLES")
        decode = meshopt_decodeIndexBuffer;
    else if (mode == "INDICES")
        decode = meshopt_decodeIndexSequence;
    if (decode(bytes.data(), count, stride, reinterpret_cast<const uint8_t*>(stream.data()), size_t(stream.size()))
        != 0)
        m_source.fail(damaged);
    if (filter == "OCTAHEDRAL")
        meshopt_decodeFilterOct(bytes.data(), count, stride);
    else if (filter == "QUATERNION")
        meshopt_decodeFilterQuat(bytes.data(), count, stride);
    else if (filter == "EXPONENTIAL")
        meshopt_decodeFilterExp(bytes.data(), count, stride);
    return bytes;
}

QByteArrayView GltfData::view(const QJsonValue& index)
{
    const QJsonObject described = entry("bufferViews", index);
    const QJsonValue packed = described["extensions"]["EXT_meshopt_compression"];
    if (!packed.isObject())
        return slice(described);
    if (!m_decompressed.contains(index.toInt()))
        m_decompressed[index.toInt()] = decompress(packed.toObject());
    return m_decompressed[index.toInt()];
}

GltfData::Elements GltfData::elements(const QJsonObject& place, int componentType, size_t components, size_t count)
{
    const QByteArrayView bytes = view(place["bufferView"]);
    const size_t offset = size(place, "byteOffset");
    const size_t elementSize = components * sizeOf(componentType);
    const size_t stride = std::max(elementSize, size(entry("bufferViews", place["bufferView"]), "byteStride"));
    if (componentType < gltf::Byte || componentType > gltf::Float || stride > 256)
        m_source.fail(Text::tr("an accessor's type or stride is not valid"));
    if (offset + (count > 0 ? (count - 1) * stride + elementSize : 0) > size_t(bytes.size()))
        m_source.fail(Text::tr("an accessor's count of %1 is more than buffer view %2 holds")
                          .arg(count)
                          .arg(place["bufferView"].toInt()));
    return {bytes.data() + offset, stride, componentType};
}

template <typename T, typename Convert>
QByteArray GltfData::unpack(const QJsonObject& accessor, size_t width, const Convert& convert)
{
    const size_t count = size(accessor, "count");
    const int type = accessor["componentType"].toInt();
    const size_t components = std::clamp(accessor["type"].toString().mid(3).toUInt(), 1u, 4u);
    std::optional<Elements> dense;
    if (accessor.contains("bufferView"))
        dense = elements(accessor, type, components, count);
    else if (count > 1'000'000)
        m_source.fail(Text::tr("an accessor's count of %1 has no data").arg(count));
    QByteArray bytes(qsizetype(count * width * sizeof(T)), 0);
    T* const out = reinterpret_cast<T*>(bytes.data());
    const auto copy = [&](const Elements& from, size_t element, size_t target) {
        for (size_t i = 0; i < width; ++i)
            out[target * width + i] = i < components ? convert(from.at(element, i)) : T(1);
    };
    for (size_t i = 0; dense && i < count; ++i)
        copy(*dense, i, i);
    const QJsonObject sparse = accessor["sparse"].toObject();
    if (const size_t changes = size(sparse, "count"); changes > 0) {
        const Elements targets =
            elements(sparse["indices"].toObject(), sparse["indices"]["componentType"].toInt(), 1, changes);
        const Elements values = elements(sparse["values"].toObject(), type, components, changes);
        for (size_t i = 0; i < changes; ++i) {
            if (!(targets.at(i, 0) >= 0 && targets.at(i, 0) < double(count)))
                m_source.fail(Text::tr("a sparse accessor has an index that is out of range"));
            copy(values, i, size_t(targets.at(i, 0)));
        }
    }
    return bytes;
}

QByteArray GltfData::floats(const QJsonObject& accessor, size_t width)
{
    if (!accessor["normalized"].toBool())
        return unpack<float>(accessor, width, [](double value) { return float(value); });
    const double scale = fullScale(accessor["componentType"].toInt());
    return unpack<float>(accessor, width, [&](double value) { return float(std::max(value / scale, -1.0)); });
}

QByteArray GltfData::indices(const QJsonObject& accessor, size_t vertexCount)
{
    return unpack<uint32_t>(accessor, 1, [&](double index) {
        if (!(index >= 0 && index < double(vertexCount)))
            m_source.fail(badIndexCause(std::abs(index) < 1e18 ? int64_t(index) : -1, vertexCount));
        return uint32_t(index);
    });
}

}  // namespace claylight
