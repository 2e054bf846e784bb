#include "render/io/mesh/obj/MtlReader.h"

#include "render/io/stream/TextCursor.h"

namespace claylight {
namespace {

void readColor(TextCursor& text, glm::vec3& color)
{
    // "spectral FILE" and "xyz X Y Z" are in the standard, but no sculpting program writes them.
    if (!text.moreOnLine() || text.peek() == 's' || text.peek() == 'x')
        return;
    glm::dvec3 value(text.number());
    for (int channel = 1; channel < 3 && text.moreOnLine(); ++channel)
        value[channel] = text.number();
    for (int channel = 0; channel < 3; ++channel)
        color[channel] = value[channel] > 0 ? float(std::min(value[channel], 1e12)) : 0;
}

bool namesImage(const QString& keyword)
{
    return keyword.startsWith("map_", Qt::CaseInsensitive)
           || QStringList{"bump", "disp", "decal", "norm", "refl"}.contains(keyword, Qt::CaseInsensitive);
}

/// Splits "-s 1 1 1 -clamp on my skin.png" into the options and the path, which may hold spaces.
MaterialStatement imageStatement(const QString& keyword, const QString& rest)
{
    const QStringList words = QString(rest).replace('\t', ' ').split(' ');
    qsizetype next = 0;
    const auto isValue = [&] {
        bool number = false;
        QString(words[next]).replace(',', '.').toDouble(&number);
        return number || words[next].isEmpty();
    };
    while (next + 2 < words.size() && words[next].startsWith('-')) {
        next += 2;
        while (next + 1 < words.size() && isValue())
            ++next;
    }
    return {keyword, words.first(next).join(' ').trimmed(), words.sliced(next).join(' ')};
}

void readStatement(TextCursor& text, std::vector<MtlMaterial>& materials)
{
    const std::string_view word = text.word();
    if (isWord(word, "newmtl"))
        materials.push_back({{decodeName(text.restOfLine())}, {}});
    else if (materials.empty() || word.empty() || word.starts_with('#'))
        return;
    else if (isWord(word, "kd"))
        readColor(text, materials.back().material.color);
    else if (isWord(word, "ke"))
        readColor(text, materials.back().material.emission);
    else if (const QString keyword = decodeName(word); namesImage(keyword))
        materials.back().statements.push_back(imageStatement(keyword, decodeName(text.restOfLine())));
    else
        materials.back().statements.push_back({keyword, decodeName(text.restOfLine()), {}});
}

}  // namespace

std::vector<MtlMaterial> readMtl(const ByteSource& source)
{
    const ByteSource utf8 = source.asUtf8();
    std::vector<MtlMaterial> materials;
    const auto readLines = [&](const Chunk& chunk, size_t) {
        for (TextCursor text(utf8, chunk, Backslash::JoinsLines); text.nextWord(); text.skipLine())
            readStatement(text, materials);
    };
    readChunks(
        utf8, 0, {}, cutAtLineEnd, [](const Chunk&, size_t) {}, readLines);
    return materials;
}

TextureMapping mappingOfOptions(const QString& options, QStringList& ignored)
{
    TextureMapping mapping;
    const QStringList words = options.simplified().toLower().split(' ');
    for (qsizetype at = 0; at < words.size(); ++at) {
        const auto pair = [&](glm::vec2 values) {
            for (int i = 0; i < 2; ++i) {
                bool isNumber = false;
                const float value = words.value(at + 1 + i).replace(',', '.').toFloat(&isNumber);
                if (!isNumber || !std::isfinite(value))
                    break;
                values[i] = value;
            }
            return values;
        };
        const QString& option = words[at];
        if (option == "-o") {
            mapping.imageFromUv[2] = pair({0, 0});
        } else if (option == "-s") {
            mapping.imageFromUv[0].x = pair({1, 1}).x;
            mapping.imageFromUv[1].y = pair({1, 1}).y;
        } else if (option == "-clamp" && words.value(at + 1) == "on") {
            mapping.wrapU = mapping.wrapV = Wrap::Clamp;
        } else if ((option == "-mm" && pair({0, 1}) != glm::vec2(0, 1))
                   || (option == "-t" && pair({0, 0}) != glm::vec2(0)) || option == "-imfchan"
                   || (option == "-colorspace" && words.value(at + 1) != "srgb")) {
            ignored << option;
        }
    }
    return mapping;
}

}  // namespace claylight
