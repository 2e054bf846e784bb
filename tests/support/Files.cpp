#include "tests/support/Files.h"

#include "render/io/image/ImageFile.h"

#include <algorithm>
#include <array>

namespace claylight::test {

QByteArray quadrantsPng()
{
    Image image(8, 8);
    for (int i = 0; i < 64; ++i)
        image.at(i % 8, i / 8) = i < 32 ? (i % 8 < 4 ? pureRed : pureGreen) : (i % 8 < 4 ? pureBlue : pureYellow);
    return encodeImage("a.png", image, BitDepth::Eight, {});
}

QByteArray plainPng(const glm::vec4& color)
{
    return encodeImage("a.png", Image(2, 2, color), BitDepth::Eight, {});
}

std::string lettersOf(std::span<const glm::vec4> colors)
{
    const std::array known{pureRed, pureGreen, pureBlue, pureYellow, glm::vec4(1)};
    std::string letters;
    for (const glm::vec4& color : colors) {
        const auto found =
            std::ranges::find_if(known, [&](const glm::vec4& pure) { return glm::distance(pure, color) < 0.02f; });
        letters += "RGBYW?"[found - known.begin()];
    }
    return letters;
}

std::string warningsOf(const Model& model)
{
    return model.warnings.join('\n').toStdString();
}

}  // namespace claylight::test
