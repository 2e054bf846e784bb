#include "render/io/mesh/gltf/GltfData.h"

#include "render/base/Parallel.h"
#include "render/io/mesh/Assembly.h"
#include "render/io/mesh/NamedFiles.h"
#include "render/io/mesh/gltf/GltfComponent.h"

#include <glm/mat4x4.hpp>
#include <meshoptimizer.h>

#include <cstring>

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

/// meshoptimizer asserts these conditions, and checks only the stream itself.
bool suitsCodec(const QString& mode, const QString& filter, size_t count, size_t stride)
{
    if (mode != "ATTRIBUTES")
        return (stride == 2 || stride == 4) && filter == "NONE"
               && (mode == "INDICES" || (mode == "TRIANGLES" && count % 3 == 0));
    return stride > 0 && stride <= 256 && stride % 4 == 0
           && (filter == "NONE" || filter == "EXPONENTIAL" || (filter == "OCTAHEDRAL" && stride <= 8)
               || (filter == "QUATERNION" && stride == 8));
}

/// Calls `use` with a zero of the C++ type.
template <typename Use>
void withComponentType(int type, const Use& use)
{
    // clang-format off
    switch (type) {
    case gltf::Byte: return use(int8_t{});
    case gltf::UnsignedByte: return use(uint8_t{});
    case gltf::Short: return use(int16_t{});
    case gltf::UnsignedShort: return use(uint16_t{});
    case gltf::UnsignedInt: return use(uint32_t{});
    default: return use(float{});
    }
    // clang-format on
}

size_t componentsOf(const QJsonObject& accessor)
{
    const QString type = accessor["type"].toString();
    return type == "MAT4" ? 16 : std::clamp(type.mid(3).toUInt(), 1u, 4u);
}

QJsonValue meshoptPacking(const QJsonObject& view)
{
    return view["extensions"]["EXT_meshopt_compression"];
}

}  // namespace

struct GltfData::Strided {
    Buffer<char> bytes;
    size_t stride;

    template <typename Stored>
    Stored at(size_t element, size_t component) const
    {
        Stored value;
        std::memcpy(&value, bytes.data() + element * stride + component * sizeof(Stored), sizeof(Stored));
        return value;
    }
};

GltfData::GltfData(const GltfFile& file, Budget& budget, std::function<void(size_t)> onOpen)
    : m_file(file)
    , m_source(file.source)
    , m_budget(budget)
    , m_onOpen(std::move(onOpen))
{
}

size_t GltfData::size(const QJsonObject& object, const char* key) const
{
    const qint64 value = object.contains(QLatin1String(key)) ? object[QLatin1String(key)].toInteger(-1) : 0;
    if (value < 0 || value > qint64{1} << 40)
        m_source.fail(Text::tr("a '%1' is not a possible size").arg(key));
    return size_t(value);
}

const ByteSource& GltfData::buffer(const QJsonValue& index)
{
    if (const auto found = m_buffers.find(index.toInt(-1)); found != m_buffers.end())
        return found->second;
    const QString uri = m_file.entry("buffers", index)["uri"].toString();
    const auto keep = [&](ByteSource bytes) -> const ByteSource& {
        return m_buffers.emplace(index.toInt(), std::move(bytes)).first->second;
    };
    if (uri.isEmpty())
        return keep(m_source.part(m_file.binaryOffset, m_file.binarySize));
    if (uri.startsWith("data:"))
        return keep({decodeDataUri(uri), m_source.name()});
    const QString path = NamedFiles().find(m_source.name(), uri);
    if (path.isEmpty())
        m_source.fail(Text::tr("its data file '%1' is missing").arg(uri));
    // Each buffer's file is held open, and a process has a limit on open files.
    if (m_buffers.size() >= 64)
        m_buffers.clear();
    const ByteSource& file = keep(ByteSource(path));
    if (m_counted.insert(path).second) {
        m_onOpen(file.size());
        m_budget.allowFor(file.size());
    }
    return file;
}

Buffer<char> GltfData::slice(const QJsonObject& range, size_t offset, size_t length)
{
    const ByteSource& whole = buffer(range["buffer"]);
    const size_t first = size(range, "byteOffset") + offset;
    if (first + length > whole.size())
        m_source.fail(Text::tr("buffer %1 is cut short: it ends at byte %2, and is read up to %3")
                          .arg(range["buffer"].toInt())
                          .arg(whole.size())
                          .arg(first + length));
    m_budget.spend(double(length));
    Buffer<char> bytes(length);
    parallelBlocks(length, size_t{2} << 20,
                   [&](size_t begin, size_t end) { whole.read(first + begin, end - begin, bytes.data() + begin); });
    return bytes;
}

const Buffer<char>& GltfData::decompressed(const QJsonValue& view)
{
    if (const auto found = m_decompressed.find(view.toInt()); found != m_decompressed.end())
        return found->second;
    const QJsonObject packed = meshoptPacking(m_file.entry("bufferViews", view)).toObject();
    const Buffer<char> stream = slice(packed, 0, size(packed, "byteLength"));
    const size_t count = size(packed, "count");
    const size_t stride = size(packed, "byteStride");
    const QString mode = packed["mode"].toString();
    const QString filter = packed["filter"].toString("NONE");
    const QString damaged = Text::tr("its EXT_meshopt_compression data is damaged, or of a newer version");
    // The codec spends at least two bits on sixteen bytes.
    if (!suitsCodec(mode, filter, count, stride) || count * stride > 64 * stream.size())
        m_source.fail(damaged);
    m_budget.spend(double(count * stride));
    Buffer<char> bytes(count * stride, 0);
    int (*decode)(void*, size_t, size_t, const uint8_t*, size_t) = meshopt_decodeVertexBuffer;
    if (mode == "TRIANGLES")
        decode = meshopt_decodeIndexBuffer;
    else if (mode == "INDICES")
        decode = meshopt_decodeIndexSequence;
    if (decode(bytes.data(), count, stride, reinterpret_cast<const uint8_t*>(stream.data()), stream.size()) != 0)
        m_source.fail(damaged);
    if (filter == "OCTAHEDRAL")
        meshopt_decodeFilterOct(bytes.data(), count, stride);
    else if (filter == "QUATERNION")
        meshopt_decodeFilterQuat(bytes.data(), count, stride);
    else if (filter == "EXPONENTIAL")
        meshopt_decodeFilterExp(bytes.data(), count, stride);
    return m_decompressed[view.toInt()] = std::move(bytes);
}

QByteArray GltfData::view(const QJsonValue& index)
{
    const QJsonObject range = m_file.entry("bufferViews", index);
    const Buffer<char> bytes = slice(range, 0, size(range, "byteLength"));
    return {bytes.data(), std::ssize(bytes)};
}

GltfData::Strided GltfData::strided(const QJsonObject& place, int componentType, size_t components, size_t count)
{
    const QJsonObject range = m_file.entry("bufferViews", place["bufferView"]);
    const Buffer<char>* unpacked = meshoptPacking(range).isObject() ? &decompressed(place["bufferView"]) : nullptr;
    const size_t offset = size(place, "byteOffset");
    const size_t elementSize = components * sizeOf(componentType);
    const size_t stride = std::max(elementSize, size(range, "byteStride"));
    if (componentType < gltf::Byte || componentType > gltf::Float || componentType == gltf::UnsignedShort + 1
        || stride > 256)
        m_source.fail(Text::tr("an accessor's type or stride is not valid"));
    const size_t length = count > 0 ? (count - 1) * stride + elementSize : 0;
    if (offset + length > (unpacked ? unpacked->size() : size(range, "byteLength")))
        m_source.fail(Text::tr("an accessor's count of %1 is more than buffer view %2 holds")
                          .arg(count)
                          .arg(place["bufferView"].toInt()));
    if (!unpacked)
        return {slice(range, offset, length), stride};
    m_budget.spend(double(length));
    return {{unpacked->data() + offset, unpacked->data() + offset + length}, stride};
}

template <typename Element, typename Number, typename Convert>
Buffer<Element> GltfData::unpack(const QJsonObject& accessor, const Convert& convert)
{
    constexpr size_t numberSize = sizeof(Number);
    constexpr size_t width = sizeof(Element) / numberSize;
    const size_t count = size(accessor, "count");
    const int type = accessor["componentType"].toInt();
    const size_t components = componentsOf(accessor);
    std::optional<Strided> dense;
    if (accessor.contains("bufferView"))
        dense = strided(accessor, type, components, count);
    m_budget.spend(double(count * sizeof(Element)));
    checkMeshSize(m_source.name(), 0, count / 3);
    Buffer<Element> elements = dense ? Buffer<Element>(count) : Buffer<Element>(count, Element(0));
    const auto copy = [&](auto stored, const Strided& from, size_t element, size_t target) {
        std::array<Number, width> numbers;
        for (size_t i = 0; i < width; ++i)
            numbers[i] = i < components ? convert(from.at<decltype(stored)>(element, i)) : Number(1);
        elements[target] = std::bit_cast<Element>(numbers);
    };
    if (dense)
        withComponentType(type,
                          [&](auto stored) { parallelFor(count, [&](size_t i) { copy(stored, *dense, i, i); }); });
    const QJsonObject sparse = accessor["sparse"].toObject();
    const size_t changes = size(sparse, "count");
    if (changes == 0)
        return elements;
    const int indexType = sparse["indices"]["componentType"].toInt();
    const Strided targets = strided(sparse["indices"].toObject(), indexType, 1, changes);
    const Strided values = strided(sparse["values"].toObject(), type, components, changes);
    for (size_t i = 0; i < changes; ++i) {
        double target = 0;
        withComponentType(indexType, [&](auto stored) { target = targets.at<decltype(stored)>(i, 0); });
        if (!(target >= 0 && target < double(count)))
            m_source.fail(Text::tr("a sparse accessor has an index that is out of range"));
        withComponentType(type, [&](auto stored) { copy(stored, values, i, size_t(target)); });
    }
    return elements;
}

template <typename Element>
Buffer<Element> GltfData::elements(const QJsonObject& accessor)
{
    using Number = typename Element::value_type;
    const int type = accessor["componentType"].toInt();
    const bool normalized = accessor["normalized"].toBool() && type != gltf::Float;
    const auto scale = Number(normalized ? fullScale(type) : 1);
    const Number lowest = normalized ? -1 : -std::numeric_limits<Number>::infinity();
    return unpack<Element, Number>(accessor, [=](auto value) { return std::max(Number(value) / scale, lowest); });
}

template Buffer<glm::vec2> GltfData::elements(const QJsonObject&);
template Buffer<glm::vec3> GltfData::elements(const QJsonObject&);
template Buffer<glm::vec4> GltfData::elements(const QJsonObject&);
template Buffer<glm::dvec3> GltfData::elements(const QJsonObject&);
template Buffer<glm::mat4> GltfData::elements(const QJsonObject&);

Buffer<uint32_t> GltfData::indices(const QJsonObject& accessor, size_t vertexCount)
{
    Buffer<uint32_t> indices = unpack<uint32_t, uint32_t>(accessor, [](auto index) {
        if constexpr (std::is_unsigned_v<decltype(index)>)
            return uint32_t(index);
        else
            return index >= 0 && double(index) < noIndex ? uint32_t(index) : noIndex;
    });
    uint32_t highest = 0;
    for (const uint32_t index : indices)
        highest = std::max(highest, index);
    if (!indices.empty() && highest >= vertexCount)
        m_source.fail(badIndexCause(highest, vertexCount));
    return indices;
}

QByteArray decodeDataUri(const QString& uri)
{
    return QByteArray::fromBase64(QStringView(uri).sliced(uri.indexOf(',') + 1).toLatin1());
}

}  // namespace claylight
