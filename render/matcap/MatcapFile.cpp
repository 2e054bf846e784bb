#include "render/matcap/MatcapFile.h"

#include "render/image/BallImage.h"
#include "render/io/AtomicFile.h"
#include "render/io/image/ExrImage.h"
#include "render/matcap/BallFinder.h"

#include <QFileInfo>

namespace claylight {
namespace {

/// Marks the files that we wrote: their ball fills the square, and there is nothing to find.
const QString filledNote = "claylightMatcap";
const QString recipeNote = "claylightRecipe";

/// The ball's part of the image as a layer. A ball that fills a square image keeps its pixels as they are.
Image cutOut(const Image& image, const FoundBall& found, int largestSize)
{
    const glm::vec2 span = 2.0f * found.ball.radius * glm::vec2(image.width, image.height);
    const int natural = std::max(1, int(std::lround(std::fmin(std::fmax(span.x, span.y), float(largestImageSide)))));
    const int size = std::min(natural, std::max(largestSize, 1));
    // One bilinear sample covers two pixels each way.
    const int samples = std::min((natural + 2 * size - 1) / (2 * size), 4);
    const auto colorAt = [&](glm::vec2 p) {
        if (const float radius = glm::length(p); radius > found.clean)
            p *= found.clean / radius;
        return glm::vec3(image.sample(found.ball.center + found.ball.radius * glm::vec2(p.x, -p.y)));
    };
    return paintSquare(size, [&](const glm::vec2& p) { return averageOverPixel(p, size, samples, colorAt); });
}

Image sum(const Image& base, const Image& specular)
{
    Image total = base;
    for (size_t i = 0; i < specular.pixels.size(); ++i)
        total.pixels[i] += glm::vec4(glm::vec3(specular.pixels[i]), 0);
    return total;
}

BallLayout layoutOf(const LayeredImage& file, const std::optional<Ball>& given)
{
    if (!given && file.notes.contains(filledNote) && file.base.width == file.base.height)
        return {};
    BallLayout layout = file.specular.empty() ? findBalls(file.base) : findBalls(sum(file.base, file.specular));
    if (given)
        layout.first = ballAsGiven(file.base, *given);
    return layout;
}

/// The specular layer at the size of the diffuse one; black if there is none.
Image matchedSpecular(const Matcap& matcap)
{
    if (matcap.specular.width == matcap.diffuse.width)
        return matcap.specular;
    return paintSquare(matcap.diffuse.width, [&](const glm::vec2& p) { return sampleLayer(matcap.specular, p); });
}

}  // namespace

MatcapPtr loadMatcapFile(const QString& path, const MatcapLoadOptions& options)
{
    return matcapFromImage(readLayeredImage(path, std::clamp(options.largestSize, 256, 2048) * 4), path, options);
}

MatcapPtr matcapFromImage(const LayeredImage& file, const QString& path, const MatcapLoadOptions& options)
{
    const BallLayout layout = layoutOf(file, options.ball);
    const auto matcap = std::make_shared<Matcap>();
    const QFileInfo info(path);
    matcap->name = info.completeBaseName();
    matcap->source = info.absoluteFilePath();
    matcap->warnings = file.warnings;
    matcap->diffuse = cutOut(file.base, layout.first, options.largestSize);
    if (!file.specular.empty())
        matcap->specular = cutOut(file.specular, layout.first, options.largestSize);
    if (layout.second)
        matcap->secondBall = cutOut(file.base, *layout.second, options.largestSize);
    return matcap;
}

Ball findBall(const Image& image)
{
    return image.empty() ? Ball{} : findBalls(image).first.ball;
}

void saveMatcapFile(const QString& path, const Matcap& matcap, const MatcapSaveOptions& options)
{
    ImageNotes notes{{filledNote, "1"}};
    if (!options.recipe.isEmpty())
        notes[recipeNote] = QString::fromUtf8(options.recipe);
    if (options.pair) {
        // Both are written in full before either replaces an earlier file.
        const QStringList paths = pairPaths(path);
        AtomicFile diffuse(paths[0]);
        AtomicFile specular(paths[1]);
        diffuse.write(encodeImage(paths[0], matcap.diffuse, options.depth, notes));
        specular.write(encodeImage(paths[1], matchedSpecular(matcap), options.depth, notes));
        specular.sync();
        diffuse.commit();
        specular.commit();
    } else if (path.endsWith(".exr", Qt::CaseInsensitive) && !matcap.specular.empty()) {
        writeFileAtomically(path, encodeExr(matcap.diffuse, matchedSpecular(matcap), notes));
    } else {
        writeImage(path, flattened(matcap), options.depth, notes);
    }
}

QStringList pairPaths(const QString& path)
{
    const QString stem = path.section('.', 0, -2);
    const QString suffix = path.mid(stem.size());
    return {stem + "-diffuse" + suffix, stem + "-specular" + suffix};
}

QByteArray storedRecipe(const QString& path)
{
    return readImageHeader(path).notes.value(recipeNote).toUtf8();
}

Image flattened(const Matcap& matcap)
{
    return matcap.specular.empty() ? matcap.diffuse : sum(matcap.diffuse, matchedSpecular(matcap));
}

}  // namespace claylight
