#pragma once

#include "render/io/stream/ByteSource.h"

#include <cstdint>

namespace claylight {

/// A name in a file. One that is not UTF-8 keeps its bytes, one to a character, so it matches the same bytes elsewhere.
/// Projects store names in this form.
QString decodeName(std::string_view bytes);
/// Whether `word` is `lowerCase` in any letter case.
bool isWord(std::string_view word, std::string_view lowerCase);

/// What one means at the end of a line.
enum class Backslash { Nothing, JoinsLines };

/// What becomes of a word that is not the number that was asked for.
enum class Nonsense { Fails, IsNan };

/// Reads words and numbers from a chunk of lines, whatever the locale. It leans on the line feed that follows a chunk,
/// so only nextWord() looks for the end.
class TextCursor {
public:
    TextCursor(const ByteSource& source, const Chunk& chunk, Backslash backslash = Backslash::Nothing)
        : m_source(source)
        , m_chunk(chunk)
        , m_at(chunk.bytes.data())
        , m_end(m_at + chunk.bytes.size())
        , m_backslash(backslash)
    {
    }

    static bool isDigit(char c) { return c >= '0' && c <= '9'; }
    static bool isLineEnd(char c) { return c == '\n' || c == '\r'; }
    /// Spaces, line ends and other control characters.
    static bool isBlank(char c) { return uint8_t(c) <= ' '; }

    size_t offset() const { return m_chunk.offsetOf(m_at); }
    char peek(size_t ahead = 0) const { return m_at[ahead]; }
    void skip(size_t count = 1) { m_at += count; }
    /// Whether this line is the source's last, and lacks its line end.
    bool atSourceEnd() const { return offset() >= m_source.size(); }

    /// Moves to the next word, on whichever line. False at the end of the chunk.
    bool nextWord()
    {
        while (m_at < m_end && isBlank(*m_at) && *m_at != 0)
            ++m_at;
        return m_at < m_end;
    }
    /// Moves to the next word of this line, or of one joined to it by a backslash. False at its end or at a # comment.
    bool moreOnLine()
    {
        m_at += *m_at == ' ';
        return (*m_at > '#' && *m_at != '\\') || (*m_at != '\n' && moreAfterBlanks());
    }
    void skipLine()
    {
        while (!isLineEnd(*m_at))
            ++m_at;
    }

    std::string_view word();
    /// Without blanks at either end.
    std::string_view restOfLine();

    /// The next word of this line, which must be a number. A decimal comma is understood. May be infinite or NaN.
    double number(Nonsense nonsense = Nonsense::Fails);

    /// The digits at the cursor, after an optional sign. Whatever follows them is left to the caller.
    int64_t integer()
    {
        const char* const first = m_at + (*m_at == '-' || *m_at == '+');
        const char* at = first;
        uint64_t digits = 0;
        for (; isDigit(*at); ++at)
            digits = digits * 10 + uint64_t(*at - '0');
        if (at == first || at - first > 18)
            failExpecting(Text::tr("a whole number"));
        const bool negative = *m_at == '-';
        m_at = at;
        return negative ? -int64_t(digits) : int64_t(digits);
    }

    [[noreturn]] void fail(const QString& cause) const;
    /// Names the word at the cursor.
    [[noreturn]] void failExpecting(const QString& wanted);
    [[noreturn]] void failShortLine() const;

private:
    bool moreAfterBlanks();

    const ByteSource& m_source;
    const Chunk& m_chunk;
    const char* m_at;
    const char* m_end;
    Backslash m_backslash;
};

}  // namespace claylight
