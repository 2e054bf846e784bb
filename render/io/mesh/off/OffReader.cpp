#include "render/io/mesh/SceneBuilder.h"
#include "render/io/stream/TextCursor.h"

#include <QRegularExpression>

namespace claylight {
namespace {

/// Geomview's Object File Format: a keyword, three counts, a line for each vertex and a line for each face.
class OffParser {
public:
    OffParser(const ByteSource& source, const Chunk& chunk, SceneBuilder& builder)
        : m_text(source, chunk)
        , m_size(source.size())
        , m_builder(builder)
    {
    }

    Piece read()
    {
        readKeyword();
        nextRecord();
        const size_t vertices = count();
        const size_t faces = count();
        m_text.skipLine();
        for (size_t i = 0; i < vertices; ++i, m_text.skipLine())
            readVertex();
        for (size_t i = 0; i < faces; ++i, m_text.skipLine())
            readFace();
        if (m_hasUvs)
            m_piece.cornerUvs = m_piece.faces.corners;
        return std::move(m_piece);
    }

private:
    void nextRecord()
    {
        m_builder.budget().spend(0);
        while (m_text.nextWord() && m_text.peek() == '#')
            m_text.skipLine();
        if (!m_text.nextWord())
            m_text.failShortLine();
    }

    void readKeyword()
    {
        nextRecord();
        if (TextCursor::isDigit(m_text.peek()))
            return;
        // Some collections have the first count right after the keyword.
        static const QRegularExpression form("^(ST)?(C)?(N)?(C)?(ST)?OFF");
        const QRegularExpressionMatch keyword = form.match(decodeName(TextCursor(m_text).word()));
        if (!keyword.hasMatch())
            m_text.failExpecting(Text::tr("OFF in three dimensions"));
        m_text.skip(size_t(keyword.capturedLength()));
        m_hasUvs = keyword.hasCaptured(1) || keyword.hasCaptured(5);
        m_hasColors = keyword.hasCaptured(2) || keyword.hasCaptured(4);
        // MeshLab writes "NCOFF", and the colour before the normal.
        m_normalsFirst = keyword.hasCaptured(3) && !keyword.hasCaptured(4);
        m_normalsLast = keyword.hasCaptured(3) && keyword.hasCaptured(4);
        if (m_text.moreOnLine() && m_text.peek() == 'B')
            m_text.fail(Text::tr("binary OFF is not read. Export it as text, or as PLY"));
    }

    size_t count()
    {
        const double value = m_text.number();
        if (!(value >= 0) || value != std::floor(value))
            m_text.fail(Text::tr("a count is not a whole number"));
        if (value > double(m_size))
            m_text.fail(Text::tr("the file is cut short, or a count of %1 is wrong").arg(value));
        return size_t(value);
    }

    /// The rest of the line.
    const std::vector<double>& numbers()
    {
        m_numbers.clear();
        while (m_text.moreOnLine())
            m_numbers.push_back(m_text.number());
        return m_numbers;
    }

    glm::vec4 colorOf(std::span<const double> given)
    {
        if (given.size() == 1)
            m_builder.warn(Text::tr("its colours are numbers in a palette that it does not hold, and are not shown"));
        glm::vec4 color(unsetChannel);
        for (size_t i = 0; given.size() >= 3 && i < std::min<size_t>(given.size(), 4); ++i)
            color[int(i)] = float(std::clamp(given[i], 0.0, 1e12));
        return color;
    }

    void readVertex()
    {
        nextRecord();
        glm::dvec3& point = m_piece.points.emplace_back();
        for (int axis = 0; axis < 3; ++axis)
            point[axis] = m_text.number();
        if (!isSoundPosition(point))
            m_text.fail(unsoundPositionCause());
        for (int i = 0; m_normalsFirst && i < 3; ++i)
            m_text.number();
        std::span<const double> rest = numbers();
        if (m_hasUvs) {
            if (rest.size() < 2)
                m_text.failShortLine();
            m_piece.uvs.push_back(soundUv(rest[rest.size() - 2], rest.back()));
            rest = rest.first(rest.size() - 2);
        }
        if (m_normalsLast && rest.size() >= 3)
            rest = rest.first(rest.size() - 3);
        if (m_hasColors)
            m_piece.colors.push_back(colorOf(rest));
    }

    void readFace()
    {
        nextRecord();
        const size_t size = count();
        Buffer<uint32_t>& corners = m_piece.faces.corners;
        const size_t first = corners.size();
        for (size_t i = 0; i < size; ++i) {
            const double index = m_text.number();
            if (!(index >= 0 && index < double(m_piece.points.size())))
                m_text.fail(badIndexCause(std::abs(index) < 1e18 ? int64_t(index) : -1, m_piece.points.size()));
            corners.push_back(uint32_t(index));
        }
        if (size < 3) {
            corners.resize(first);
            ++m_piece.lines;
            return;
        }
        m_piece.faces.sizes.push_back(uint32_t(size));
        if (numbers().empty())
            return;
        if (m_hasColors)
            return m_builder.warn(Text::tr("its vertex colours are shown, and not its face colours"));
        m_piece.cornerColors.resize(first, glm::vec4(unsetChannel));
        m_piece.cornerColors.resize(corners.size(), colorOf(m_numbers));
    }

    TextCursor m_text;
    size_t m_size;
    SceneBuilder& m_builder;
    bool m_hasUvs = false;
    bool m_hasColors = false;
    bool m_normalsFirst = false;
    bool m_normalsLast = false;
    std::vector<double> m_numbers;
    Piece m_piece;
};

}  // namespace

MeshFile readOff(const ByteSource& source, const ReadOptions& options, const Progress& progress)
{
    const ByteSource text = source.asUtf8();
    const QByteArray bytes = text.bytes(0, text.size()).append(16, '\n');
    SceneBuilder builder(source, options, progress);
    builder.add(OffParser(text, {{bytes.constData(), text.size()}}, builder).read(), glm::dmat4(1));
    return builder.finish(ColorSpace::Srgb);
}

}  // namespace claylight
