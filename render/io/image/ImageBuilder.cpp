#include "render/io/image/ImageBuilder.h"

#include "render/base/Error.h"
#include "render/io/image/ImageFile.h"

#include <algorithm>

namespace claylight {
namespace {

/// A sun that overflowed a half float is stored as infinity.
constexpr float largestHalf = 65504;
/// Leaves room for sums over a whole image.
constexpr float brightest = 1e20f;

float mended(float value)
{
    return value > 0 ? (value == infinity ? largestHalf : std::min(value, brightest)) : 0;
}

void mendRow(glm::vec4* row, int width)
{
    for (glm::vec4* pixel = row; pixel != row + width; ++pixel)
        *pixel = {mended(pixel->r), mended(pixel->g), mended(pixel->b), std::min(mended(pixel->a), 1.0f)};
}

Image collectRows(int width, int height, const RowSource& source)
{
    Image image;
    image.width = width;
    image.height = height;
    // Left uninitialised, so that a damaged file's claim to be huge costs no memory.
    image.pixels.resize(size_t(width) * size_t(height));
    for (int y = 0; y < height; ++y) {
        source(y, &image.at(0, y));
        mendRow(&image.at(0, y), width);
    }
    return image;
}

Image averageRows(int width, int height, int factor, const RowSource& source)
{
    const int columns = (width + factor - 1) / factor;
    const int rows = (height + factor - 1) / factor;
    const auto start = [](int index, int from, int to) { return int(int64_t(index) * from / to); };
    std::vector<glm::vec4> line(static_cast<size_t>(width));
    return collectRows(columns, rows, [&](int row, glm::vec4* sums) {
        std::fill_n(sums, columns, glm::vec4(0));
        const int top = start(row, height, rows);
        const int bottom = start(row + 1, height, rows);
        for (int y = top; y < bottom; ++y) {
            source(y, line.data());
            mendRow(line.data(), width);
            for (int column = 0, x = 0; column < columns; ++column) {
                const int end = start(column + 1, width, columns);
                const float weight = 1 / float((end - x) * (bottom - top));
                for (; x < end; ++x)
                    sums[column] += line[size_t(x)] * weight;
            }
        }
    });
}

}  // namespace

void checkImageSize(int64_t width, int64_t height, const QString& name)
{
    if (width <= 0 || height <= 0)
        throw Error(name, Text::tr("the image is damaged: it has no pixels"));
    if (std::max(width, height) > largestImageSide || width * height > largestImageArea) {
        throw Error(name, Text::tr("the image is %1 x %2 pixels; the limit is %3 on a side and %4 million in all")
                              .arg(width)
                              .arg(height)
                              .arg(largestImageSide)
                              .arg(largestImageArea / 1000000));
    }
}

Image buildImage(int width, int height, int longestSide, const RowSource& source)
{
    const int factor = (std::max(width, height) - 1) / std::max(longestSide, 1) + 1;
    Image image = factor > 1 ? averageRows(width, height, factor, source) : collectRows(width, height, source);
    if (std::all_of(image.pixels.begin(), image.pixels.end(), [](const glm::vec4& pixel) { return pixel.a == 0; })) {
        image.wasClear = true;
        for (glm::vec4& pixel : image.pixels)
            pixel.a = 1;
    }
    return image;
}

Image reducedImage(const Image& image, int longestSide)
{
    return buildImage(image.width, image.height, longestSide,
                      [&](int y, glm::vec4* row) { std::copy_n(&image.at(0, y), image.width, row); });
}

}  // namespace claylight
