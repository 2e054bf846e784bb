#include "render/io/mesh/obj/ObjChunk.h"

#include "render/io/stream/TextCursor.h"

#include <charconv>

namespace claylight {
namespace {

bool isAmong(std::string_view word, std::initializer_list<std::string_view> words)
{
    return std::ranges::find(words, word) != words.end();
}

class LineParser {
public:
    LineParser(ObjChunk& out, const TextCursor& text, const glm::dvec3& origin)
        : m_out(out)
        , m_text(text)
        , m_origin(origin)
    {
    }

    void run()
    {
        while (m_text.nextWord()) {
            if (takes('v'))
                vertex();
            else if (takes('f'))
                face();
            else if (m_text.peek() == '#')
                comment();
            else if (m_text.peek() == 0)
                zeros();
            else
                statement();
        }
    }

private:
    bool takes(char letter)
    {
        const bool found = m_text.peek() == letter && TextCursor::isBlank(m_text.peek(1));
        m_text.skip(found);
        return found;
    }

    void vertex()
    {
        const glm::dvec3 position = glm::dvec3{m_text.number(), m_text.number(), m_text.number()} - m_origin;
        if (!isSoundPosition(position))
            m_text.fail(unsoundPositionCause());
        glm::vec4 color(unsetChannel);
        int extras = 0;
        for (; extras < 4 && m_text.moreOnLine(); ++extras)
            color[extras] = float(m_text.number());
        if (extras >= 3) {
            m_out.colors.resize(m_out.positions.size(), glm::vec4(unsetChannel));
            m_out.colors.push_back(color);
        }
        m_out.positions.emplace_back(position);
        m_text.skipLine();
    }

    void uv()
    {
        const auto u = float(m_text.number());
        const auto v = m_text.moreOnLine() ? float(m_text.number()) : 0.0f;
        m_out.uvs.emplace_back(std::isfinite(u) ? u : 0, std::isfinite(v) ? v : 0);
    }

    /// Some programs write nonsense for a face with no area, which is no reason to refuse the file.
    void normal()
    {
        const glm::dvec3 given{m_text.number(Nonsense::IsNan), m_text.number(Nonsense::IsNan),
                               m_text.number(Nonsense::IsNan)};
        m_out.normals.emplace_back(isSoundPosition(given) ? given : glm::dvec3(0));
    }

    uint32_t resolve(int64_t index, size_t listed, ObjIndices& indices)
    {
        if (index > 0) {
            if (index > indices.highest.value)
                indices.highest = {index, m_text.offset()};
            return uint32_t(index - 1);
        }
        const int64_t fromChunkStart = int64_t(listed) + index;
        if (-fromChunkStart > indices.furthestBack.value)
            indices.furthestBack = {-fromChunkStart, m_text.offset()};
        indices.relative.push_back(uint32_t(m_out.faces.corners.size()));
        return uint32_t(fromChunkStart);
    }

    bool atIndex() const { return TextCursor::isDigit(m_text.peek()) || m_text.peek() == '-' || m_text.peek() == '+'; }

    void indexAfterSlash(Buffer<uint32_t>& corners, size_t listed, ObjIndices& indices)
    {
        m_text.skip();
        if (const int64_t index = atIndex() ? m_text.integer() : 0) {
            if (corners.size() != m_out.faces.corners.size())
                corners.resize(m_out.faces.corners.size(), noIndex);
            corners.push_back(resolve(index, listed, indices));
        }
    }

    void cornerAttributes()
    {
        indexAfterSlash(m_out.cornerUvs, m_out.uvs.size(), m_out.uvIndices);
        if (m_text.peek() == '/')
            indexAfterSlash(m_out.cornerNormals, m_out.normals.size(), m_out.normalIndices);
        while (m_text.peek() == '/' || atIndex())
            m_text.skip();
    }

    void face()
    {
        Buffer<uint32_t>& corners = m_out.faces.corners;
        const size_t first = corners.size();
        const size_t uvsBefore = m_out.cornerUvs.size();
        const size_t normalsBefore = m_out.cornerNormals.size();
        while (m_text.moreOnLine()) {
            const int64_t index = m_text.integer();
            if (index == 0)
                m_text.fail(Text::tr("index 0 is out of range: OBJ counts from 1"));
            const uint32_t vertex = resolve(index, m_out.positions.size(), m_out.vertexIndices);
            if (m_text.peek() == '/')
                cornerAttributes();
            corners.push_back(vertex);
        }
        if (corners.size() - first >= 3)
            m_out.faces.sizes.push_back(uint32_t(corners.size() - first));
        else
            dropCornersFrom(first, uvsBefore, normalsBefore);
        m_text.skipLine();
    }

    void dropCornersFrom(size_t first, size_t uvsBefore, size_t normalsBefore)
    {
        if (m_text.atSourceEnd())
            m_text.failShortLine();
        ++m_out.skippedShapes;
        m_out.faces.corners.resize(first);
        m_out.cornerUvs.resize(uvsBefore);
        m_out.cornerNormals.resize(normalsBefore);
        for (Buffer<uint32_t>* relative :
             {&m_out.vertexIndices.relative, &m_out.uvIndices.relative, &m_out.normalIndices.relative}) {
            while (!relative->empty() && relative->back() >= first)
                relative->pop_back();
        }
    }

    void comment()
    {
        const std::string_view mark = m_text.word();
        const std::string_view rest = m_text.restOfLine();
        m_out.declaresLinear |= rest == linearColorsComment;
        m_out.declaresZUp |= rest == zUpComment;
        if (mark == "#Face" && rest.starts_with("Count "))
            std::from_chars(rest.data() + 6, rest.data() + rest.size(), m_out.declaredFaces);
        if (mark != "#MRGB")
            return;
        for (size_t at = 0; at < rest.size(); at += 8) {
            const std::string_view digits = rest.substr(at, 8);
            uint32_t value = 0;
            if (std::from_chars(digits.data(), digits.data() + digits.size(), value, 16).ptr - digits.data() != 8)
                m_text.fail(Text::tr("polypaint must be 8 hexadecimal digits for each vertex"));
            m_out.polypaint.push_back(value);
        }
    }

    void zeros()
    {
        for (int count = 0; m_text.peek() == 0; m_text.skip()) {
            if (++count > 4)
                m_text.fail(Text::tr("zero bytes stand where text should be; the file is damaged or is not an OBJ"));
        }
    }

    void named(ObjStatement::Kind kind)
    {
        m_out.statements.push_back({kind, uint32_t(m_out.faces.sizes.size()), m_text.restOfLine()});
    }

    void statement()
    {
        const size_t start = m_text.offset();
        const std::string_view word = m_text.word();
        if (word == "vt")
            uv();
        else if (word == "vn")
            normal();
        else if (word == "s")
            named(ObjStatement::Kind::Smoothing);
        else if (word == "g")
            named(ObjStatement::Kind::Group);
        else if (word == "o")
            named(ObjStatement::Kind::Object);
        else if (word == "usemtl")
            named(ObjStatement::Kind::Material);
        else if (word == "mtllib")
            named(ObjStatement::Kind::Library);
        else if (isAmong(word, {"l", "curv", "curv2", "surf"}))
            ++m_out.skippedShapes;
        else if (!m_out.unknownLine
                 && !isAmong(word, {"p", "vp", "mg", "cstype", "deg", "parm", "trim", "hole", "end", "usemap"}))
            m_out.unknownLine = start;
        m_text.skipLine();
    }

    ObjChunk& m_out;
    TextCursor m_text;
    glm::dvec3 m_origin;
};

void clear(ObjIndices& indices)
{
    indices.relative.clear();
    indices.highest = indices.furthestBack = {};
}

}  // namespace

void ObjChunk::parse(const ByteSource& source, const Chunk& chunk, const glm::dvec3& origin)
{
    positions.clear();
    colors.clear();
    polypaint.clear();
    uvs.clear();
    normals.clear();
    faces.clear();
    cornerUvs.clear();
    cornerNormals.clear();
    clear(vertexIndices);
    clear(uvIndices);
    clear(normalIndices);
    statements.clear();
    declaresLinear = declaresZUp = false;
    declaredFaces = skippedShapes = 0;
    unknownLine.reset();
    LineParser(*this, TextCursor(source, chunk, Backslash::JoinsLines), origin).run();
}

}  // namespace claylight
