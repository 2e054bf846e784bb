#include "render/base/Parallel.h"
#include "render/geometry/Weld.h"
#include "render/io/mesh/Assembly.h"
#include "render/io/stream/TextCursor.h"

#include <QtEndian>

#include <bit>

namespace claylight {
namespace {

constexpr size_t headerSize = 84;
constexpr size_t facetSize = 50;

/// Some whole facets. STL repeats each point about six times; merging the repeats within a chunk, while it is in the
/// cache, leaves little for the weld of the whole mesh.
class StlChunk {
public:
    Buffer<glm::vec3> points;
    FaceBatch faces;
    /// Up to the last facet whose attribute is not zero.
    Buffer<uint16_t> attributes;
    /// Their first faces are relative to the chunk.
    std::vector<Part> solids;
    /// Whether the last solid has been ended, if the chunk tells.
    std::optional<bool> ended;

    void clear()
    {
        points.clear();
        faces.clear();
        attributes.clear();
        solids.clear();
        ended.reset();
        m_recent.assign(size_t{1} << cacheBits, noIndex);
    }

    void addCorner(const glm::vec3& point)
    {
        uint32_t& recent = m_recent[hashPosition(point) >> (64 - cacheBits)];
        if (recent == noIndex || points[recent] != point) {
            recent = uint32_t(points.size());
            points.push_back(point);
        }
        faces.corners.push_back(recent);
    }

private:
    static constexpr int cacheBits = 14;
    Buffer<uint32_t> m_recent;
};

void parseBinary(const ByteSource& source, const Chunk& chunk, const glm::dvec3& origin, StlChunk& out)
{
    for (size_t start = 0; start < chunk.bytes.size(); start += facetSize) {
        const char* const facet = chunk.bytes.data() + start;
        for (const char* at = facet + 12; at < facet + 48; at += 12) {
            const auto coordinate = [&](int axis) {
                return std::bit_cast<float>(qFromLittleEndian<uint32_t>(at + 4 * axis));
            };
            const glm::dvec3 point = glm::dvec3(coordinate(0), coordinate(1), coordinate(2)) - origin;
            if (!isSoundPosition(point))
                source.failAtByte(chunk.offsetOf(at), unsoundPositionCause());
            out.addCorner(point);
        }
        if (const auto attribute = qFromLittleEndian<uint16_t>(facet + 48)) {
            out.attributes.resize(start / facetSize, 0);
            out.attributes.push_back(attribute);
        }
    }
    out.faces.sizes.assign(chunk.bytes.size() / facetSize, 3);
}

/// The words that follow `solid` or `endsolid`. Some programs put the whole file on one line.
QString readSolidName(TextCursor& text)
{
    QStringList words;
    for (; !TextCursor::isLineEnd(text.peek()); text.skip(!TextCursor::isLineEnd(text.peek()))) {
        TextCursor ahead = text;
        if (isWord(ahead.word(), "facet") && ahead.moreOnLine() && isWord(ahead.word(), "normal"))
            break;
        if (const std::string_view word = text.word(); !word.empty())
            words << decodeName(word);
    }
    return words.join(' ');
}

void parseText(TextCursor text, const glm::dvec3& origin, StlChunk& out)
{
    uint32_t corners = 0;
    while (text.nextWord()) {
        TextCursor before = text;
        const std::string_view word = text.word();
        if (isWord(word, "vertex")) {
            const glm::dvec3 point = glm::dvec3{text.number(), text.number(), text.number()} - origin;
            if (!isSoundPosition(point))
                text.fail(unsoundPositionCause());
            out.addCorner(point);
            ++corners;
        } else if (isWord(word, "normal") || isWord(word, "color")) {
            for (int i = 0; i < 3 && text.moreOnLine() && text.peek() != 'o'; ++i)
                text.word();
        } else if (isWord(word, "endfacet")) {
            if (corners < 3)
                text.fail(Text::tr("a facet has fewer than three vertices"));
            out.faces.sizes.push_back(std::exchange(corners, 0));
            out.ended = false;
        } else if (corners > 0 ? isWord(word, "endloop")
                               : isWord(word, "facet") || isWord(word, "outer") || isWord(word, "loop")) {
            continue;
        } else if (corners == 0 && isWord(word, "solid")) {
            out.solids.push_back({readSolidName(text), uint32_t(out.faces.sizes.size())});
        } else if (corners == 0 && (isWord(word, "endsolid") || isWord(word, "end"))) {
            readSolidName(text);
            out.ended = true;
        } else if (corners == 0 && word.empty()) {
            text.skip();
        } else if (text.atSourceEnd()) {
            text.failShortLine();
        } else {
            before.failExpecting(corners > 0 ? Text::tr("a vertex or the end of the facet") : Text::tr("a facet"));
        }
    }
    if (corners > 0)
        text.fail(Text::tr("the file is cut short"));
}

Cut cutAfterFacet(std::string_view offered, bool atEnd)
{
    if (atEnd)
        return {offered.size(), true};
    for (size_t end = offered.size(); end-- > 9;) {
        if (TextCursor::isLineEnd(offered[end]) && isWord(offered.substr(end - 8, 8), "endfacet")
            && TextCursor::isBlank(offered[end - 9]))
            return {end};
    }
    return {};
}

void addChunk(Mesh& mesh, StlChunk& chunk, double ahead)
{
    for (uint32_t& corner : chunk.faces.corners)
        corner += uint32_t(mesh.positions.size());
    for (const Part& solid : chunk.solids)
        mesh.parts.push_back({solid.name, solid.firstFace + uint32_t(mesh.faceCount())});
    append(mesh.positions, chunk.points, ahead);
    appendFaces(mesh, chunk.faces, ahead);
}

/// Materialise's files say COLOR= in the header, and reverse both the channel order and the flag that VisCAM uses.
void decodeFaceColors(Mesh& mesh, Buffer<uint16_t>& attributes, const QByteArray& header, ColorSpace space)
{
    const qsizetype mark = header.first(80).indexOf("COLOR=");
    const bool materialise = mark >= 0;
    const auto speaks = [&](uint16_t code) { return materialise ? code != 0 && code != 0x2020 : code >= 0x8000; };
    if (std::ranges::none_of(attributes, speaks))
        return;
    glm::vec4 fallback(1);
    for (int channel = 0; materialise && channel < 3; ++channel)
        fallback[channel] = float(uint8_t(header[mark + 6 + channel])) / 255;
    attributes.resize(mesh.faceCount(), 0);
    mesh.faceColors.resize(attributes.size());
    parallelFor(attributes.size(), [&](size_t face) {
        const uint16_t code = attributes[face];
        const glm::vec4 lowFirst = glm::vec4(code & 31, code >> 5 & 31, code >> 10 & 31, 31) / 31.0f;
        if (!speaks(code) || (materialise && code >= 0x8000))
            mesh.faceColors[face] = fallback;
        else
            mesh.faceColors[face] = materialise ? lowFirst : glm::vec4(lowFirst.b, lowFirst.g, lowFirst.r, 1);
    });
    decodeColors(mesh.faceColors, ColorRange::Unit, space);
}

size_t declaredFacets(const ByteSource& source)
{
    return qFromLittleEndian<uint32_t>(source.bytes(80, 4).constData());
}

void readBinary(const ByteSource& source, const ReadOptions& options, const Progress& progress, MeshFile& file)
{
    if (source.size() < headerSize)
        source.failAtByte(source.size(), Text::tr("the file is cut short, or is not an STL"));
    const size_t room = source.size() - headerSize;
    size_t left = declaredFacets(source);
    // A program that streams its output may never go back to fill in the count.
    if (left == 0 && room % facetSize == 0)
        left = room / facetSize;
    if (left > room / facetSize)
        source.failAtByte(
            source.size(),
            Text::tr("the file is cut short, or is not an STL: it declares %1 triangles and has room for %2")
                .arg(left)
                .arg(room / facetSize));
    if (room - left * facetSize >= facetSize)
        file.warnings
            << Text::tr("there is more data than the header declares, from byte %1").arg(headerSize + left * facetSize);
    checkMeshSize(source.name(), left / 2, left);
    std::vector<StlChunk> parsed(pipelineSlots());
    Buffer<uint16_t> attributes;
    const auto cut = [&](std::string_view offered, bool) {
        const size_t count = std::min(left, offered.size() / facetSize);
        left -= count;
        return Cut{count * facetSize, left == 0};
    };
    const auto parse = [&](const Chunk& chunk, size_t slot) {
        parsed[slot].clear();
        parseBinary(source, chunk, options.origin, parsed[slot]);
    };
    readChunks(source, headerSize, progress, cut, parse, [&](const Chunk& chunk, size_t slot) {
        appendAt(attributes, file.mesh.faceCount(), parsed[slot].attributes, uint16_t{0}, chunk.ahead);
        addChunk(file.mesh, parsed[slot], chunk.ahead);
    });
    decodeFaceColors(file.mesh, attributes, source.bytes(0, 96), options.colorSpace.value_or(ColorSpace::Srgb));
}

void readText(const ByteSource& source, const ReadOptions& options, const Progress& progress, MeshFile& file)
{
    std::vector<StlChunk> parsed(pipelineSlots());
    bool ended = false;
    const auto parse = [&](const Chunk& chunk, size_t slot) {
        parsed[slot].clear();
        parseText(TextCursor(source, chunk), options.origin, parsed[slot]);
    };
    file.mesh.parts.emplace_back();
    readChunks(source, 0, progress, cutAfterFacet, parse, [&](const Chunk& chunk, size_t slot) {
        ended = parsed[slot].ended.value_or(ended);
        addChunk(file.mesh, parsed[slot], chunk.ahead);
        checkMeshSize(source.name(), 0, file.mesh.triangleCount());
    });
    if (!ended)
        source.failAtLine(source.size(), Text::tr("the file is cut short: 'endsolid' is missing"));
}

/// The file as UTF-8 text, or nothing if it is binary. Binary files may start with "solid" too.
std::optional<ByteSource> asText(const ByteSource& source)
{
    if (source.size() >= headerSize && source.size() == headerSize + facetSize * declaredFacets(source))
        return std::nullopt;
    // The header of a binary file may be UTF-16, which must not be refused as text with no mark.
    if (const QByteArray head = source.bytes(0, 1024).replace('\0', "").toLower();
        !head.contains("solid") && !head.contains("facet"))
        return std::nullopt;
    const QByteArray start =
        ByteSource(source.bytes(0, 1024), source.name()).asUtf8().bytes(0, 1024).trimmed().toLower();
    const bool hasZeros = start.left(256).chopped(!start.isEmpty()).contains('\0');
    if (hasZeros || !(start.startsWith("solid") || start.startsWith("facet")))
        return std::nullopt;
    return source.asUtf8();
}

}  // namespace

MeshFile readStl(const ByteSource& source, const ReadOptions& options, const Progress& progress)
{
    refuseForeign(source);
    MeshFile file;
    if (const std::optional<ByteSource> text = asText(source))
        readText(*text, options, progress.slice(0, 0.8), file);
    else
        readBinary(source, options, progress.slice(0, 0.8), file);
    if (file.mesh.corners.empty())
        source.failAtByte(source.size(), Text::tr("the file ends without a triangle"));
    mergeEqualPoints(file.mesh.positions, file.mesh.corners, progress.slice(0.8, 1));
    checkMeshSize(source.name(), file.mesh.positions.size(), file.mesh.triangleCount());
    closeParts(file.mesh);
    file.mesh.origin = options.origin;
    file.mesh.up = UpAxis::Z;
    return file;
}

}  // namespace claylight
