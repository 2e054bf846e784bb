#include "render/io/mesh/ply/PlyChunk.h"

#include "render/io/stream/TextCursor.h"

#include <array>
#include <bit>
#include <cstring>

namespace claylight {
namespace {

using Kind = PlyElement::Kind;

bool needsSwap(const PlyHeader& header)
{
    return (header.format == PlyFormat::BigEndian) != (std::endian::native == std::endian::big);
}

template <typename T>
T load(const char* at, bool swap = false)
{
    std::array<char, sizeof(T)> bytes;
    std::memcpy(bytes.data(), at, sizeof(T));
    if (swap)
        std::ranges::reverse(bytes);
    return std::bit_cast<T>(bytes);
}

[[gnu::always_inline]] inline double loadValue(const char* at, PlyType type, bool swap)
{
    // clang-format off
    switch (type) {
    case PlyType::Int8: return load<int8_t>(at);
    case PlyType::UInt8: return load<uint8_t>(at);
    case PlyType::Int16: return load<int16_t>(at, swap);
    case PlyType::UInt16: return load<uint16_t>(at, swap);
    case PlyType::Int32: return load<int32_t>(at, swap);
    case PlyType::UInt32: return load<uint32_t>(at, swap);
    case PlyType::Int64: return double(load<int64_t>(at, swap));
    case PlyType::UInt64: return double(load<uint64_t>(at, swap));
    case PlyType::Float: return load<float>(at, swap);
    case PlyType::Double: break;
    }
    // clang-format on
    return load<double>(at, swap);
}

/// Whether each record is only a byte of count and that many 32-bit indices, as nearly all programs write faces.
bool isPlainFaces(const PlyRecords& input)
{
    const PlyProperty& first = input.element.properties.front();
    return input.header.format != PlyFormat::Ascii && !needsSwap(input.header) && input.element.kind == Kind::Faces
           && input.element.properties.size() == 1 && first.countType == PlyType::UInt8
           && (first.type == PlyType::Int32 || first.type == PlyType::UInt32);
}

/// The size of the binary record at the start of `bytes`, or more than there is if it is not whole.
size_t recordSize(const PlyElement& element, std::string_view bytes, bool swap)
{
    size_t size = 0;
    for (const PlyProperty& property : element.properties) {
        const size_t start = size;
        size += sizeOf(property.countType.value_or(property.type));
        if (!property.countType || size > bytes.size())
            continue;
        // A count that makes no sense is reported when the record is parsed.
        const double count = loadValue(bytes.data() + start, *property.countType, swap);
        size += count > 0 ? size_t(std::min(count, 1e12)) * sizeOf(property.type) : 0;
    }
    return size;
}

/// The size of the first line of `bytes` with any blank lines before it, or more than there is if it is not whole.
size_t lineSize(std::string_view bytes, bool atEnd)
{
    const auto word = std::ranges::find_if(bytes, [](char c) { return !TextCursor::isBlank(c) || c == 0; });
    const auto end = std::find_if(word, bytes.end(), TextCursor::isLineEnd);
    return word != bytes.end() && (end != bytes.end() || atEnd) ? size_t(end - bytes.begin()) : bytes.size() + 1;
}

template <typename SizeOfFirst>
size_t takeRecords(std::string_view offered, size_t& remaining, const SizeOfFirst& sizeOfFirst)
{
    std::string_view rest = offered;
    size_t left = remaining;
    for (; left > 0 && !rest.empty(); --left) {
        const size_t size = sizeOfFirst(rest);
        if (size > rest.size())
            break;
        rest.remove_prefix(size);
    }
    remaining = left;
    return offered.size() - rest.size();
}

/// The values of whole binary records.
class BinaryValues {
public:
    BinaryValues(const PlyRecords& input, const Chunk& chunk)
        : m_source(input.source)
        , m_chunk(chunk)
        , m_at(chunk.bytes.data())
        , m_swap(needsSwap(input.header))
    {
    }

    bool nextRecord() const { return m_at < m_chunk.bytes.data() + m_chunk.bytes.size(); }
    void endRecord() const { }
    static bool moreOnLine() { return true; }
    double next(PlyType type) { return loadValue(std::exchange(m_at, m_at + sizeOf(type)), type, m_swap); }
    [[noreturn]] void fail(const QString& cause) const { m_source.failAtByte(m_chunk.offsetOf(m_at) - 1, cause); }

private:
    const ByteSource& m_source;
    const Chunk& m_chunk;
    const char* m_at;
    bool m_swap;
};

class TextValues : public TextCursor {
public:
    using TextCursor::TextCursor;

    bool nextRecord() { return nextWord(); }
    void endRecord() { skipLine(); }
    double next(PlyType) { return number(); }
};

template <typename Values>
class RecordParser {
public:
    RecordParser(PlyChunk& out, const PlyRecords& input, const Values& values)
        : m_out(out)
        , m_input(input)
        , m_values(values)
        , m_hasColor(input.element.find(PlyRole::Red))
        , m_hasUv(input.element.find(input.element.kind == Kind::Vertices ? PlyRole::U : PlyRole::CornerUvs))
        , m_hasNormal(input.element.find(PlyRole::Nx))
        , m_hasTexture(input.element.find(PlyRole::TextureNumber))
    {
        for (int channel = 0; channel < 4; ++channel) {
            const auto role = PlyRole(int(PlyRole::Red) + channel);
            const PlyProperty* property = input.element.find(role);
            m_fields[size_t(role)] = unsetChannel;
            m_colorScale[channel] = property ? 1 / fullScale(property->type) : 1;
            m_hasHarmonics = m_hasHarmonics || (property && property->isHarmonic);
        }
    }

    void run()
    {
        for (; m_values.nextRecord(); m_values.endRecord()) {
            for (const PlyProperty& property : m_input.element.properties) {
                if (property.countType)
                    readList(property);
                else
                    m_fields[size_t(property.role)] = m_values.next(property.type);
            }
            if (m_input.element.kind == Kind::Vertices)
                addVertex();
            else if (m_input.element.kind == Kind::Faces)
                addFace(m_corners);
            else
                addStrips();
            ++m_out.records;
        }
    }

private:
    /// Wider whole numbers hold bytes in practice, and are left for decodeColors to judge with the floats.
    static float fullScale(PlyType type) { return sizeOf(type) == 1 ? 255 : type == PlyType::UInt16 ? 65535 : 1; }

    double field(PlyRole role) const { return m_fields[size_t(role)]; }
    glm::vec4 color() const
    {
        using enum PlyRole;
        const glm::vec4 given(field(Red), field(Green), field(Blue), field(Alpha));
        if (m_hasHarmonics)
            return {glm::clamp(0.5f + glm::vec3(given) * (0.5f * std::numbers::inv_sqrtpi_v<float>), 0.0f, 1.0f), 1};
        return given * m_colorScale;
    }
    static glm::vec2 finiteUv(double u, double v) { return {std::abs(u) < 1e30 ? u : 0, std::abs(v) < 1e30 ? v : 0}; }

    void readList(const PlyProperty& property)
    {
        // Some point clouds declare a list for their vertices and never write it.
        if (property.role == PlyRole::Ignored && !m_values.moreOnLine())
            return;
        const double count = m_values.next(*property.countType);
        if (!(count >= 0 && count < 1e12) || count != double(int64_t(count)))
            m_values.fail(Text::tr("the length of a list is not a whole number"));
        if (property.role == PlyRole::Corners)
            m_corners.clear();
        if (property.role == PlyRole::CornerUvs)
            m_cornerUvs.clear();
        for (auto i = size_t(count); i > 0; --i) {
            const double value = m_values.next(property.type);
            if (property.role == PlyRole::Corners)
                m_corners.push_back(vertexIndex(value));
            else if (property.role == PlyRole::CornerUvs)
                m_cornerUvs.push_back(value);
        }
    }

    uint32_t vertexIndex(double value) const
    {
        if (value >= 0 && value < double(m_input.header.vertexCount) && value == double(uint32_t(value)))
            return uint32_t(value);
        if (m_input.element.kind == Kind::Strips && (value == -1 || value == noIndex))
            return noIndex;
        if (!(std::abs(value) < 1e18) || value != std::floor(value))
            m_values.fail(Text::tr("an index is not a whole number"));
        m_values.fail(badIndexCause(int64_t(value), m_input.header.vertexCount));
    }

    void addVertex()
    {
        const glm::dvec3 position =
            glm::dvec3(field(PlyRole::X), field(PlyRole::Y), field(PlyRole::Z)) - m_input.origin;
        if (!isSoundPosition(position))
            m_values.fail(unsoundPositionCause());
        m_out.positions.emplace_back(position);
        if (m_hasColor)
            m_out.colors.push_back(color());
        if (m_hasUv)
            m_out.uvs.push_back(finiteUv(field(PlyRole::U), field(PlyRole::V)));
        if (m_hasNormal) {
            const glm::dvec3 normal(field(PlyRole::Nx), field(PlyRole::Ny), field(PlyRole::Nz));
            m_out.normals.emplace_back(isSoundPosition(normal) ? normal : glm::dvec3(0));
        }
    }

    void addFace(std::span<const uint32_t> corners)
    {
        if (corners.size() < 3) {
            ++m_out.skippedFaces;
            return;
        }
        for (const uint32_t corner : corners)
            m_out.faces.corners.push_back(corner);
        m_out.faces.sizes.push_back(uint32_t(corners.size()));
        if (m_hasColor)
            m_out.colors.push_back(color());
        if (const double number = field(PlyRole::TextureNumber); m_hasTexture)
            m_out.textureNumbers.push_back(number >= 0 && number < 1e9 ? uint32_t(number) : noIndex);
        const bool mapped = m_input.element.kind == Kind::Faces && m_cornerUvs.size() == 2 * corners.size();
        for (size_t i = 0; m_hasUv && i < corners.size(); ++i)
            m_out.uvs.push_back(mapped ? finiteUv(m_cornerUvs[2 * i], m_cornerUvs[2 * i + 1]) : glm::vec2(NAN));
    }

    void addStrips()
    {
        size_t length = 0;
        for (size_t i = 0; i < m_corners.size(); ++i) {
            length = m_corners[i] == noIndex ? 0 : length + 1;
            if (length < 3)
                continue;
            const size_t odd = 1 - length % 2;
            const std::array corners{m_corners[i - 2 + odd], m_corners[i - 1 - odd], m_corners[i]};
            // Strips are joined by triangles that repeat a vertex.
            if (corners[0] != corners[1] && corners[1] != corners[2] && corners[0] != corners[2])
                addFace(corners);
        }
    }

    PlyChunk& m_out;
    const PlyRecords& m_input;
    Values m_values;
    bool m_hasColor;
    bool m_hasUv;
    bool m_hasNormal;
    bool m_hasTexture;
    bool m_hasHarmonics = false;
    glm::vec4 m_colorScale{1};
    std::array<double, size_t(PlyRole::Ignored) + 1> m_fields{};
    std::vector<uint32_t> m_corners;
    std::vector<double> m_cornerUvs;
};

/// False if anything is amiss, which the general parser then finds and names.
bool parsePlainFaces(PlyChunk& out, std::string_view bytes, size_t vertexCount)
{
    FaceBatch& faces = out.faces;
    faces.corners.resize(bytes.size() / 4 + 1);
    faces.sizes.resize(bytes.size() / 13 + 1);
    uint32_t* corner = faces.corners.data();
    uint32_t* size = faces.sizes.data();
    for (const char* at = bytes.data(); at < bytes.data() + bytes.size();) {
        const auto count = uint8_t(*at++);
        if (count < 3)
            return false;
        // A triangle is copied as if it were a quad; both sides have room for the extra index.
        std::memcpy(corner, at, 16);
        if (count > 4)
            std::memcpy(corner, at, size_t{4} * count);
        *size++ = count;
        corner += count;
        at += size_t{4} * count;
    }
    faces.corners.resize(size_t(corner - faces.corners.data()));
    faces.sizes.resize(size_t(size - faces.sizes.data()));
    out.records = faces.sizes.size();
    uint32_t outOfRange = 0;
    for (const uint32_t index : faces.corners)
        outOfRange |= index >= uint32_t(vertexCount);
    return outOfRange == 0;
}

}  // namespace

Cut PlyRecords::cut(std::string_view offered, bool atEnd, size_t& remaining) const
{
    size_t size = 0;
    if (header.format == PlyFormat::Ascii) {
        size = takeRecords(offered, remaining, [&](std::string_view rest) { return lineSize(rest, atEnd); });
    } else if (isPlainFaces(*this)) {
        size = takeRecords(offered, remaining, [](std::string_view rest) { return 1 + size_t{4} * uint8_t(rest[0]); });
    } else if (element.hasLists()) {
        const bool swap = needsSwap(header);
        size = takeRecords(offered, remaining, [&](std::string_view rest) { return recordSize(element, rest, swap); });
    } else {
        const size_t count = std::min(remaining, offered.size() / element.smallestRecord());
        remaining -= count;
        size = count * element.smallestRecord();
    }
    return {size, remaining == 0};
}

void PlyChunk::parse(const PlyRecords& input, const Chunk& chunk)
{
    positions.clear();
    normals.clear();
    colors.clear();
    uvs.clear();
    textureNumbers.clear();
    skippedFaces = 0;
    if (isPlainFaces(input) && parsePlainFaces(*this, chunk.bytes, input.header.vertexCount))
        return;
    faces.clear();
    records = 0;
    if (input.element.kind == Kind::Other)
        return;
    if (input.header.format == PlyFormat::Ascii)
        RecordParser(*this, input, TextValues(input.source, chunk)).run();
    else
        RecordParser(*this, input, BinaryValues(input, chunk)).run();
}

}  // namespace claylight
