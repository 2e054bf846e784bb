#include "render/io/mesh/vrml/VrmlTree.h"

#include "render/io/stream/TextCursor.h"

#include <fast_float/fast_float.h>

namespace claylight {
namespace {

class VrmlParser {
public:
    VrmlParser(const ByteSource& source, const Progress& progress)
        : m_source(source)
        , m_progress(progress)
        , m_bytes(source.bytes(0, source.size()))
        , m_text(m_bytes.constData(), source.size())
    {
    }

    std::deque<VrmlNode> parse()
    {
        VrmlField& top = m_nodes.emplace_back("Group").fields["children"];
        while (next() != 0) {
            if (const std::string_view first = word(); !skipStatement(first))
                readNode(first, top, 0);
        }
        return std::move(m_nodes);
    }

private:
    [[noreturn]] void fail(const QString& cause) const
    {
        m_source.failAtLine(m_at, m_at >= m_text.size() ? Text::tr("the file is cut short") : cause);
    }

    /// Moves to the first character that counts, and returns it; zero at the end.
    char next()
    {
        for (; m_at < m_text.size(); ++m_at) {
            if (m_text[m_at] == '#')
                m_at = std::min(m_text.find_first_of("\r\n", m_at), m_text.size() - 1);
            else if (!TextCursor::isBlank(m_text[m_at]) && m_text[m_at] != ',')
                return m_text[m_at];
        }
        return 0;
    }

    static bool endsWord(char c)
    {
        return TextCursor::isBlank(c) || c == ',' || c == '[' || c == ']' || c == '{' || c == '}' || c == '"'
               || c == '#';
    }

    std::string_view word()
    {
        next();
        const size_t first = m_at;
        while (m_at < m_text.size() && !endsWord(m_text[m_at]))
            ++m_at;
        if (m_at == first)
            fail(Text::tr("expected a name or a number"));
        return m_text.substr(first, m_at - first);
    }

    QString quoted()
    {
        const size_t first = ++m_at;
        while (m_at < m_text.size() && m_text[m_at] != '"')
            m_at += m_text[m_at] == '\\' ? 2 : 1;
        if (m_at >= m_text.size())
            fail({});
        return decodeName(m_text.substr(first, m_at++ - first)).replace("\\\\", "\\");
    }

    /// Skips a word, a string, or everything up to the closing bracket.
    void skipItem()
    {
        int depth = 0;
        do {
            const char first = next();
            const int step = first == '[' || first == '{' ? 1 : first == ']' || first == '}' ? -1 : 0;
            depth += step;
            if (step != 0)
                ++m_at;
            else if (first == '"')
                quoted();
            else
                word();
        } while (depth > 0);
    }

    bool skipStatement(std::string_view first)
    {
        const bool known = first == "PROTO" || first == "EXTERNPROTO" || first == "ROUTE";
        for (int item = 0; known && item < 3; ++item)
            skipItem();
        return known;
    }

    void readNode(std::string_view first, VrmlField& into, int depth)
    {
        if (first == "NULL")
            return;
        if (first == "USE") {
            const auto found = m_named.find(word());
            if (found == m_named.end())
                fail(Text::tr("USE names a node that has not been defined"));
            return into.nodes.push_back(found->second);
        }
        const std::string_view name = first == "DEF" ? word() : std::string_view();
        VrmlNode& node = m_nodes.emplace_back(std::string(name.empty() ? first : word()), decodeName(name), m_at);
        if (next() != '{' || depth > deepestVrmlNode)
            fail(depth > deepestVrmlNode ? Text::tr("its nodes are nested too deeply") : Text::tr("expected '{'"));
        if (node.type == "Script")
            skipItem();
        else
            readFields(node, depth);
        into.nodes.push_back(&node);
        m_named[name] = &node;
    }

    void readFields(VrmlNode& node, int depth)
    {
        for (++m_at; next() != '}';) {
            const std::string_view name = word();
            if (skipStatement(name))
                continue;
            VrmlField& field = node.fields[std::string(name)] = {};
            if (next() == '[') {
                for (++m_at; next() != ']';)
                    readValue(field, depth);
                ++m_at;
            } else {
                readValue(field, depth);
            }
        }
        ++m_at;
    }

    static bool startsNumber(char c) { return TextCursor::isDigit(c) || c == '-' || c == '+' || c == '.'; }

    /// Numbers are taken for as long as they follow each other.
    void readValue(VrmlField& field, int depth)
    {
        if (next() == '"')
            return field.texts.push_back(quoted());
        if (!startsNumber(next())) {
            const std::string_view first = word();
            if (first == "TRUE" || first == "FALSE")
                field.numbers.push_back(first == "TRUE");
            else if (!skipStatement(first))
                readNode(first, field, depth + 1);
        }
        while (startsNumber(next())) {
            if (field.numbers.size() % 65536 == 0)
                m_progress.report(double(m_at) / double(m_text.size()));
            const std::string_view given = word();
            const char* const end = given.data() + given.size();
            double& value = field.numbers.emplace_back(0);
            // Only the pixels of a PixelTexture are written in hexadecimal.
            if (fast_float::from_chars(given.data() + given.starts_with('+'), end, value).ptr != end
                && !isWord(given.substr(0, 2), "0x"))
                fail(Text::tr("expected a number, but found '%1'").arg(decodeName(given.substr(0, 24))));
        }
    }

    const ByteSource& m_source;
    const Progress& m_progress;
    QByteArray m_bytes;
    std::string_view m_text;
    size_t m_at = 0;
    std::deque<VrmlNode> m_nodes;
    std::map<std::string_view, const VrmlNode*> m_named;
};

}  // namespace

const VrmlField& VrmlNode::operator[](std::string_view field) const
{
    static const VrmlField none;
    const auto found = fields.find(field);
    return found == fields.end() ? none : found->second;
}

const VrmlNode& VrmlNode::child(std::string_view field) const
{
    static const VrmlNode none;
    return (*this)[field].nodes.empty() ? none : *(*this)[field].nodes.front();
}

double VrmlNode::number(std::string_view field, double fallback) const
{
    return (*this)[field].numbers.empty() ? fallback : (*this)[field].numbers.front();
}

std::deque<VrmlNode> parseVrml(const ByteSource& source, const Progress& progress)
{
    return VrmlParser(source, progress).parse();
}

}  // namespace claylight
