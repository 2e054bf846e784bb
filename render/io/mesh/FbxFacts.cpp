#include "render/io/mesh/FbxFacts.h"

#include "render/io/mesh/Assembly.h"

#include <QtEndian>

namespace claylight {
namespace {

/// One record of the file's tree, by offsets.
struct Node {
    QByteArray name;
    size_t properties = 0;
    size_t children = 0;
    size_t end = 0;
};

template <typename T>
T readNumber(const ByteSource& source, size_t offset)
{
    char bytes[sizeof(T)];
    source.read(offset, sizeof(T), bytes);
    return qFromLittleEndian<T>(bytes);
}

class Tree {
public:
    Tree(const ByteSource& source, uint32_t version)
        : m_source(source)
        , m_wordSize(version >= 7500 ? 8 : 4)
    {
    }

    std::vector<Node> childrenOf(const Node& parent) const
    {
        std::vector<Node> nodes;
        for (size_t at = parent.children; at < parent.end && word(at) != 0; at = nodes.back().end) {
            const size_t nameAt = at + 3 * m_wordSize + 1;
            const size_t properties = nameAt + readNumber<uint8_t>(m_source, nameAt - 1);
            const size_t end = word(at);
            const size_t length = word(at + 2 * m_wordSize);
            if (end > m_source.size())
                m_source.failAtByte(m_source.size(), Text::tr("the file is cut short"));
            if (end > parent.end || end < properties || length > end - properties)
                m_source.failAtByte(at, Text::tr("a record does not fit in the one that holds it"));
            nodes.push_back({m_source.bytes(nameAt, properties - nameAt), properties, properties + length, end});
        }
        return nodes;
    }

    /// The node's first property, if that is an array of the type that `code` stands for.
    template <typename T>
    Buffer<T> array(const Node& node, char code) const
    {
        constexpr size_t headSize = 13;
        if (node.children - node.properties < headSize || readNumber<int8_t>(m_source, node.properties) != code)
            return {};
        const size_t size = readNumber<uint32_t>(m_source, node.properties + 1) * sizeof(T);
        QByteArray bytes = m_source.bytes(node.properties + headSize, node.children - node.properties - headSize);
        // Deflate cannot pack more tightly than about a thousand to one.
        if (readNumber<uint32_t>(m_source, node.properties + 5) == 1 && size / 1040 <= size_t(bytes.size())) {
            char expected[4];
            qToBigEndian(uint32_t(size), expected);
            bytes = qUncompress(bytes.prepend(expected, 4));
        }
        if (size_t(bytes.size()) < size)
            m_source.failAtByte(node.properties, Text::tr("an array holds less than its count says"));
        Buffer<T> values(size / sizeof(T));
        if (size > 0)
            qFromLittleEndian<T>(bytes.constData(), qsizetype(values.size()), values.data());
        return values;
    }

private:
    size_t word(size_t at) const
    {
        return m_wordSize == 8 ? readNumber<uint64_t>(m_source, at) : readNumber<uint32_t>(m_source, at);
    }

    const ByteSource& m_source;
    size_t m_wordSize;
};

VertexList readGeometry(const ByteSource& source, const Tree& tree, const Node& geometry)
{
    VertexList list;
    size_t cornersAt = 0;
    for (const Node& node : tree.childrenOf(geometry)) {
        if (node.name == "Vertices") {
            const Buffer<double> numbers = tree.array<double>(node, 'd');
            for (size_t i = 2; i < numbers.size(); i += 3) {
                const glm::dvec3 point(numbers[i - 2], numbers[i - 1], numbers[i]);
                if (!isSoundPosition(point))
                    source.failAtByte(node.properties, unsoundPositionCause());
                list.points.emplace_back(point);
                list.remainders.emplace_back(point - glm::dvec3(list.points.back()));
            }
        } else if (node.name == "PolygonVertexIndex") {
            list.corners = tree.array<uint32_t>(node, 'i');
            cornersAt = node.properties;
        }
    }
    if (list.points.empty())
        return {};
    for (uint32_t& corner : list.corners) {
        // The last corner of each face has its bits turned over.
        corner = std::min(corner, ~corner);
        if (corner >= list.points.size())
            source.failAtByte(cornersAt, Text::tr("a face has an index that is out of range"));
    }
    return list;
}

}  // namespace

FbxFacts readFbxFacts(const ByteSource& source)
{
    FbxFacts facts;
    if (!source.bytes(0, 18).startsWith("Kaydara FBX Binary"))
        return facts;
    const auto version = readNumber<uint32_t>(source, fbxMagic.size());
    if (version < 7000)
        source.fail(Text::tr("FBX %1.%2 is too old. Export it again as FBX 2011 or later, or as OBJ")
                        .arg(version / 1000)
                        .arg(version / 100 % 10));
    const Tree tree(source, version);
    for (const Node& section : tree.childrenOf({{}, 0, fbxMagic.size() + 4, source.size()})) {
        if (section.name == "Creator") {
            const QByteArray creator = source.bytes(section.properties, section.children - section.properties);
            facts.fromBlender = creator.contains("Blender");
            facts.declaresLinear = creator.contains(QByteArrayView(linearColorsComment));
        } else if (section.name == "Objects") {
            for (const Node& object : tree.childrenOf(section)) {
                if (object.name == "Geometry")
                    facts.vertexLists.push_back(readGeometry(source, tree, object));
            }
        }
    }
    return facts;
}

}  // namespace claylight
