#include "render/io/mesh/fbx/FbxTree.h"

#include <QtEndian>

namespace claylight {
namespace {

class BinaryParser {
public:
    BinaryParser(const ByteSource& source, std::string_view bytes)
        : m_source(source)
        , m_bytes(bytes)
        , m_wide(take<uint32_t>() >= 7500)
    {
    }

    /// Reads up to an empty record, or to `end`.
    void readChildren(FbxNode& parent, size_t end, int depth)
    {
        while (m_at < end || depth == 0) {
            const size_t start = m_at;
            const size_t next = word();
            if (next == 0)
                return;
            const size_t count = word();
            word();
            FbxNode& node = parent.children.emplace_back(bytes(take<uint8_t>()));
            if (next > m_bytes.size())
                failAsCutShort();
            for (size_t i = 0; i < count && m_at < next; ++i)
                node.values.push_back(value());
            if (next > end || m_at > next || depth > deepestFbxRecord)
                m_source.failAtByte(start, Text::tr("a record does not fit in the one that holds it"));
            readChildren(node, next, depth + 1);
            m_at = next;
        }
    }

private:
    [[noreturn]] void failAsCutShort() const { m_source.failAtByte(m_bytes.size(), Text::tr("the file is cut short")); }

    std::string_view bytes(size_t count)
    {
        if (count > m_bytes.size() - m_at)
            failAsCutShort();
        return m_bytes.substr(std::exchange(m_at, m_at + count), count);
    }

    template <typename T>
    T take()
    {
        return qFromLittleEndian<T>(bytes(sizeof(T)).data());
    }

    size_t word() { return m_wide ? take<uint64_t>() : take<uint32_t>(); }

    static FbxValue whole(int64_t value) { return {.number = double(value), .integer = value}; }
    static FbxValue real(double value)
    {
        return {.number = value, .integer = std::abs(value) < 1e18 ? int64_t(value) : 0};
    }

    FbxValue value()
    {
        const auto type = char(take<int8_t>());
        // clang-format off
        switch (type) {
        case 'B': case 'C': case 'Z': return whole(take<int8_t>());
        case 'Y': return whole(take<int16_t>());
        case 'I': return whole(take<int32_t>());
        case 'L': return whole(take<int64_t>());
        case 'F': return real(take<float>());
        case 'D': return real(take<double>());
        case 'S': case 'R': return {.kind = FbxValue::Kind::Text, .bytes = bytes(take<uint32_t>())};
        case 'b': case 'c': case 'd': case 'f': case 'i': case 'l': break;
        default: m_source.failAtByte(m_at - 1, Text::tr("a record holds a value of no known type"));
        }
        // clang-format on
        FbxValue array{.kind = FbxValue::Kind::PackedArray, .type = type, .count = take<uint32_t>()};
        array.deflated = take<uint32_t>() == 1;
        array.bytes = bytes(take<uint32_t>());
        return array;
    }

    const ByteSource& m_source;
    std::string_view m_bytes;
    size_t m_at = fbxMagic.size();
    bool m_wide;
};

}  // namespace

FbxNode parseBinaryFbx(const ByteSource& source, std::string_view bytes)
{
    FbxNode root;
    BinaryParser(source, bytes).readChildren(root, bytes.size(), 0);
    return root;
}

}  // namespace claylight
