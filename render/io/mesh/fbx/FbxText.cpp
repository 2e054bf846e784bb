#include "render/io/mesh/fbx/FbxTree.h"

#include <fast_float/fast_float.h>

#include <charconv>

namespace claylight {
namespace {

/// A record is `Name: value, value { records }`, and an array is `*count { a: number, number }`.
class TextParser {
public:
    TextParser(const ByteSource& source, std::string_view text)
        : m_source(source)
        , m_text(text)
    {
    }

    void readChildren(FbxNode& parent, int depth)
    {
        if (depth > deepestFbxRecord)
            fail(Text::tr("its records are nested too deeply"));
        while (next() != '}') {
            if (m_at == m_text.size() && depth == 0)
                return;
            FbxNode& node = parent.children.emplace_back(word());
            if (node.name.empty() || next() != ':')
                fail(Text::tr("expected the name of a record"));
            ++m_at;
            readValues(node);
            if (next() == '{') {
                ++m_at;
                readChildren(node, depth + 1);
            }
        }
        if (depth == 0)
            fail(Text::tr("a brace closes nothing"));
        ++m_at;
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
            if (m_text[m_at] == ';')
                m_at = std::min(m_text.find_first_of("\r\n", m_at), m_text.size() - 1);
            else if (uint8_t(m_text[m_at]) > ' ' && m_text[m_at] != ',')
                return m_text[m_at];
        }
        return 0;
    }

    std::string_view word()
    {
        const size_t first = m_at;
        while (m_at < m_text.size() && uint8_t(m_text[m_at]) > ' '
               && std::string_view(",:{}\";").find(m_text[m_at]) == std::string_view::npos)
            ++m_at;
        return m_text.substr(first, m_at - first);
    }

    /// Returns the text before `mark`, and moves past the mark.
    std::string_view upTo(char mark)
    {
        const size_t first = m_at;
        m_at = std::min(m_text.find(mark, m_at), m_text.size());
        if (m_at == m_text.size())
            fail({});
        return m_text.substr(first, m_at++ - first);
    }

    static FbxValue plainValue(std::string_view word)
    {
        FbxValue value;
        const char* const end = word.data() + word.size();
        if (fast_float::from_chars(word.data() + word.starts_with('+'), end, value.number).ptr != end)
            return {.kind = FbxValue::Kind::Text, .bytes = word};
        std::from_chars(word.data(), end, value.integer);
        return value;
    }

    FbxValue arrayValue(std::string_view head)
    {
        FbxValue array{.kind = FbxValue::Kind::TextArray};
        std::from_chars(head.data() + 1, head.data() + head.size(), array.count);
        upTo('{');
        array.bytes = upTo('}');
        if (const size_t colon = array.bytes.find(':'); colon != std::string_view::npos)
            array.bytes.remove_prefix(colon + 1);
        return array;
    }

    void readValues(FbxNode& node)
    {
        for (char first = next(); first != 0 && first != '{' && first != '}'; first = next()) {
            if (first == '"') {
                ++m_at;
                node.values.push_back({.kind = FbxValue::Kind::Text, .bytes = upTo('"')});
                continue;
            }
            const size_t start = m_at;
            const std::string_view found = word();
            if (next() == ':') {
                m_at = start;
                return;
            }
            node.values.push_back(first == '*' ? arrayValue(found) : plainValue(found));
        }
    }

    const ByteSource& m_source;
    std::string_view m_text;
    size_t m_at = 0;
};

}  // namespace

FbxNode parseTextFbx(const ByteSource& source, std::string_view bytes)
{
    FbxNode root;
    TextParser(source, bytes).readChildren(root, 0);
    return root;
}

}  // namespace claylight
