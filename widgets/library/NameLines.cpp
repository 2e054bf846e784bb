#include "widgets/library/NameLines.h"

#include <QRegularExpression>
#include <QTextBoundaryFinder>

namespace claylight {

QStringList nameLines(const QString& name, const QFontMetrics& font, int width)
{
    const QString text = QString(name).replace('_', ' ').simplified();
    const auto fits = [&](const QString& line) { return font.horizontalAdvance(line.trimmed()) <= width; };
    if (fits(text))
        return {text};

    // A line may break after a space or a hyphen, or within a name such as "RedWax" before the capital.
    static const QRegularExpression joint(R"((?<=[ -])|(?<=\p{Ll})(?=[\p{Lu}\d]))");
    qsizetype cut = 0;
    for (const QRegularExpressionMatch& match : joint.globalMatch(text)) {
        const qsizetype place = match.capturedStart();
        if (place < text.size() && fits(text.mid(place)) && (cut == 0 || fits(text.left(place))))
            cut = place;
    }
    // Where no break fits, the first line takes as many letters as it can.
    for (QTextBoundaryFinder letters(QTextBoundaryFinder::Grapheme, cut == 0 ? text : QString());
         letters.toNextBoundary() > 0 && fits(text.left(letters.position()));)
        cut = letters.position();
    return {font.elidedText(text.left(cut).trimmed(), Qt::ElideRight, width),
            font.elidedText(text.mid(cut).trimmed(), Qt::ElideLeft, width)};
}

}  // namespace claylight
