#include "render/io/mesh/ply/PlyHeader.h"

#include "render/base/Names.h"
#include "render/io/mesh/Assembly.h"
#include "render/io/stream/TextCursor.h"

namespace claylight {
namespace {

using enum PlyType;
using enum PlyRole;
using Kind = PlyElement::Kind;

constexpr size_t longestHeader = size_t{1} << 20;

constexpr Names<PlyFormat, 3> formatNames{{{PlyFormat::Ascii, "ascii"},
                                           {PlyFormat::LittleEndian, "binary_little_endian"},
                                           {PlyFormat::BigEndian, "binary_big_endian"}}};
constexpr Names<Kind, 3> kindNames{{{Kind::Vertices, "vertex"}, {Kind::Faces, "face"}, {Kind::Strips, "tristrips"}}};
// clang-format off
constexpr Names<PlyType, 18> typeNames{{
    {Int8, "char"}, {UInt8, "uchar"}, {Int16, "short"}, {UInt16, "ushort"}, {Int32, "int"}, {UInt32, "uint"},
    {Int8, "int8"}, {UInt8, "uint8"}, {Int16, "int16"}, {UInt16, "uint16"}, {Int32, "int32"}, {UInt32, "uint32"},
    {Int64, "int64"}, {UInt64, "uint64"}, {Float, "float"}, {Float, "float32"}, {Double, "double"}, {Double, "float64"}}};
constexpr Names<PlyRole, 27> valueRoles{{
    {X, "x"}, {Y, "y"}, {Z, "z"}, {Red, "red"}, {Green, "green"}, {Blue, "blue"}, {Alpha, "alpha"},
    {Red, "diffuse_red"}, {Green, "diffuse_green"}, {Blue, "diffuse_blue"}, {Alpha, "diffuse_alpha"},
    {Red, "r"}, {Green, "g"}, {Blue, "b"}, {Alpha, "a"}, {U, "s"}, {V, "t"}, {U, "u"}, {V, "v"},
    {U, "texture_u"}, {V, "texture_v"}, {U, "texture_s"}, {V, "texture_t"}, {TextureNumber, "texnumber"},
    {Nx, "nx"}, {Ny, "ny"}, {Nz, "nz"}}};
// clang-format on
constexpr Names<PlyRole, 3> harmonicRoles{{{Red, "f_dc_0"}, {Green, "f_dc_1"}, {Blue, "f_dc_2"}}};
constexpr Names<PlyRole, 3> listRoles{
    {{Corners, "vertex_indices"}, {Corners, "vertex_index"}, {CornerUvs, "texcoord"}}};

template <typename Enum, size_t Count>
Enum readChoice(TextCursor& text, const Names<Enum, Count>& names, const QString& wanted)
{
    text.moreOnLine();
    TextCursor before = text;
    if (const std::optional<Enum> value = valueNamed(names, decodeName(text.word())))
        return *value;
    before.failExpecting(wanted);
}

PlyElement readElement(TextCursor& text)
{
    PlyElement element;
    text.moreOnLine();
    element.name = decodeName(text.word());
    element.kind = valueNamed(kindNames, element.name).value_or(Kind::Other);
    text.moreOnLine();
    const int64_t count = text.integer();
    if (count < 0)
        text.fail(Text::tr("a count is negative"));
    element.count = size_t(count);
    return element;
}

void readProperty(TextCursor& text, PlyElement& element)
{
    PlyProperty property;
    text.moreOnLine();
    if (isWord(TextCursor(text).word(), "list")) {
        text.word();
        property.countType = readChoice(text, typeNames, Text::tr("a type"));
    }
    property.type = readChoice(text, typeNames, Text::tr("a type"));
    text.moreOnLine();
    const QString name = decodeName(text.word());
    const std::optional<PlyRole> harmonic = property.countType ? std::nullopt : valueNamed(harmonicRoles, name);
    const PlyRole role = (property.countType ? valueNamed(listRoles, name) : valueNamed(valueRoles, name))
                             .value_or(harmonic.value_or(Ignored));
    property.isHarmonic = harmonic.has_value();
    const bool fits = element.kind == Kind::Vertices ? !property.countType : element.kind != Kind::Other;
    if (fits && !element.find(role))
        property.role = role;
    element.properties.push_back(property);
}

void readComment(TextCursor& text, PlyHeader& header)
{
    header.declaresLinear |= TextCursor(text).restOfLine() == linearColorsComment;
    header.declaresZUp |= TextCursor(text).restOfLine() == zUpComment;
    if (text.moreOnLine() && isWord(text.word(), "texturefile"))
        header.textures.push_back(decodeName(text.restOfLine()));
}

/// Binary data may itself start with a line feed, so exactly one line end is taken.
size_t offsetAfterLineEnd(TextCursor& text, bool linesEndInCr)
{
    while (text.peek() == ' ' || text.peek() == '\t')
        text.skip();
    if (!TextCursor::isLineEnd(text.peek()))
        text.failExpecting(Text::tr("the end of the line"));
    return text.offset() + (text.peek() == '\r' && text.peek(1) == '\n' && !linesEndInCr ? 2 : 1);
}

void checkElements(const ByteSource& source, PlyHeader& header)
{
    const size_t headerEnd = header.dataOffset - 1;
    if (std::ranges::count(header.elements, Kind::Vertices, &PlyElement::kind) != 1)
        source.failAtLine(headerEnd, Text::tr("the header must declare one 'vertex' element"));
    size_t room = source.size() - header.dataOffset + (header.format == PlyFormat::Ascii);
    size_t faces = 0;
    for (const PlyElement& element : header.elements) {
        const size_t record =
            header.format == PlyFormat::Ascii ? 2 * element.properties.size() : element.smallestRecord();
        if (record > 0 && element.count > room / record)
            source.failAtByte(source.size(), Text::tr("the file is cut short, or its count of %1 for '%2' is wrong")
                                                 .arg(element.count)
                                                 .arg(element.name));
        room -= element.count * record;
        if (element.kind == Kind::Vertices) {
            if (!element.find(X) || !element.find(Y) || !element.find(Z))
                source.failAtLine(headerEnd, Text::tr("the vertices lack x, y or z"));
            header.vertexCount = element.count;
        } else if (element.kind != Kind::Other && element.count > 0) {
            if (!element.find(Corners))
                source.failAtLine(headerEnd, Text::tr("the faces lack a 'vertex_indices' list"));
            faces += element.count;
        }
    }
    if (header.vertexCount == 0)
        source.failAtLine(headerEnd, Text::tr("the header declares no vertices"));
    checkMeshSize(source.name(), header.vertexCount, faces);
}

}  // namespace

const PlyProperty* PlyElement::find(PlyRole role) const
{
    const auto found = std::ranges::find(properties, role, &PlyProperty::role);
    return found == properties.end() ? nullptr : &*found;
}

bool PlyElement::hasLists() const
{
    return std::ranges::any_of(properties, [](const PlyProperty& property) { return property.countType.has_value(); });
}

size_t PlyElement::smallestRecord() const
{
    size_t size = 0;
    for (const PlyProperty& property : properties)
        size += sizeOf(property.countType.value_or(property.type));
    return size;
}

PlyHeader readPlyHeader(const ByteSource& source)
{
    const QByteArray start = source.bytes(0, longestHeader) + QByteArray(16, '\n');
    const Chunk chunk{{start.constData(), size_t(start.size() - 16)}};
    TextCursor text(source, chunk);
    if (!text.nextWord() || !isWord(text.word(), "ply"))
        text.fail(Text::tr("this is not a PLY file: it does not start with 'ply'"));
    const bool linesEndInCr = text.peek() == '\r' && text.peek(1) != '\n';
    PlyHeader header;
    bool hasFormat = false;
    for (; text.nextWord(); text.skipLine()) {
        const std::string_view word = text.word();
        if (isWord(word, "format")) {
            header.format = readChoice(text, formatNames, Text::tr("ascii or a byte order"));
            hasFormat = true;
        } else if (isWord(word, "element")) {
            header.elements.push_back(readElement(text));
        } else if (isWord(word, "property") && !header.elements.empty()) {
            readProperty(text, header.elements.back());
        } else if (isWord(word, "comment")) {
            readComment(text, header);
        } else if (isWord(word, "end_header")) {
            if (!hasFormat)
                text.fail(Text::tr("the header has no 'format' line"));
            header.dataOffset = std::min(source.size(), offsetAfterLineEnd(text, linesEndInCr));
            checkElements(source, header);
            return header;
        }
    }
    text.fail(Text::tr("the header has no 'end_header' line; the file may be cut short"));
}

}  // namespace claylight
