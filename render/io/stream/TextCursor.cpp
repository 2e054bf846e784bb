#include "render/io/stream/TextCursor.h"

#include <fast_float/fast_float.h>

#include <algorithm>

namespace claylight {

QString decodeName(std::string_view bytes)
{
    const QByteArrayView view(bytes.data(), qsizetype(bytes.size()));
    return view.isValidUtf8() ? QString::fromUtf8(view) : QString::fromLatin1(view);
}

bool isWord(std::string_view word, std::string_view lowerCase)
{
    return std::ranges::equal(word, lowerCase, {}, [](char c) { return c >= 'A' && c <= 'Z' ? char(c + 32) : c; });
}

std::string_view TextCursor::word()
{
    const char* const first = m_at;
    while (!isBlank(*m_at))
        ++m_at;
    return {first, m_at};
}

std::string_view TextCursor::restOfLine()
{
    const char* first = m_at;
    skipLine();
    const char* last = m_at;
    while (first < last && isBlank(*first))
        ++first;
    while (first < last && isBlank(last[-1]))
        --last;
    return {first, last};
}

bool TextCursor::moreAfterBlanks()
{
    for (;;) {
        // ZBrush ends its files with one NUL; more of them are damage.
        while (isBlank(*m_at) && !isLineEnd(*m_at) && (*m_at != 0 || m_at[1] != 0))
            ++m_at;
        if (*m_at != '\\' || m_backslash == Backslash::Nothing)
            return !isLineEnd(*m_at) && *m_at != '#';
        const char* after = m_at + 1;
        while (*after == ' ' || *after == '\t')
            ++after;
        if (!isLineEnd(*after))
            return true;
        m_at = std::min(m_end, after + (after[0] == '\r' && after[1] == '\n' ? 2 : 1));
    }
}

double TextCursor::number(Nonsense nonsense)
{
    if (!moreOnLine()) {
        if (nonsense == Nonsense::Fails)
            failShortLine();
        return std::numeric_limits<double>::quiet_NaN();
    }
    const char* const first = m_at + (*m_at == '+');
    double value = 0;
    auto result = fast_float::from_chars(first, m_end, value);
    const bool hasComma = result.ec == std::errc() ? *result.ptr == ',' : first[*first == '-'] == ',';
    if (hasComma && std::find(first, result.ptr, '.') == result.ptr) {
        const fast_float::parse_options decimalComma(fast_float::chars_format::general, ',');
        result = fast_float::from_chars_advanced(first, m_end, value, decimalComma);
    }
    const bool malformed =
        result.ptr == first
        || (!isBlank(*result.ptr) && *result.ptr != ',' && *result.ptr != '\\' && *result.ptr != '#');
    if (malformed && nonsense == Nonsense::Fails)
        failExpecting(Text::tr("a number"));
    // Old Windows programs print NaN as 1.#QNAN or -1.#IND, which must not pass as 1 and a comment.
    if (malformed || (*result.ptr == '#' && result.ptr[-1] == '.')) {
        word();
        return std::numeric_limits<double>::quiet_NaN();
    }
    m_at = result.ptr + (*result.ptr == ',');
    return value;
}

void TextCursor::fail(const QString& cause) const
{
    m_source.failAtLine(offset(), cause);
}

void TextCursor::failExpecting(const QString& wanted)
{
    if (atSourceEnd())
        failShortLine();
    const std::string_view found = word().substr(0, 24);
    const bool printable = !found.empty() && std::ranges::all_of(found, [](char c) { return uint8_t(c) < 127; });
    fail(printable ? Text::tr("expected %1, but found '%2'").arg(wanted, decodeName(found))
                   : Text::tr("expected %1").arg(wanted));
}

void TextCursor::failShortLine() const
{
    fail(atSourceEnd() ? Text::tr("the file is cut short") : Text::tr("a number is missing"));
}

}  // namespace claylight
