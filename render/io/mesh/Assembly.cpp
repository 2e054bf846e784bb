#include "render/io/mesh/Assembly.h"

#include "render/base/Parallel.h"
#include "render/image/Color.h"
#include "render/system/Memory.h"

#include <mutex>
#include <utility>

namespace claylight {
namespace {

struct ColorCensus {
    size_t lit = 0;
    size_t aboveTwo = 0;
    bool whole = true;
    float maxAlpha = 0;
};

ColorCensus takeCensus(std::span<const glm::vec4> colors)
{
    ColorCensus total;
    std::mutex mutex;
    parallelBlocks(colors.size(), 65536, [&](size_t begin, size_t end) {
        ColorCensus block;
        for (const glm::vec4& color : colors.subspan(begin, end - begin)) {
            for (const float value : {color.r, color.g, color.b}) {
                block.lit += value > 0;
                block.aboveTwo += value > 2;
                block.whole &= !(value > 0) || (value <= 255 && value == float(int(value)));
            }
            block.maxAlpha = std::max(block.maxAlpha, color.a);
        }
        const std::lock_guard lock(mutex);
        total = {total.lit + block.lit, total.aboveTwo + block.aboveTwo, total.whole && block.whole,
                 std::max(total.maxAlpha, block.maxAlpha)};
    });
    return total;
}

float decodeChannel(float value, ColorSpace space)
{
    if (std::isnan(value))
        return 1;
    value = std::clamp(value, 0.0f, 1e12f);
    if (space == ColorSpace::Linear)
        return value;
    // Nearly all paint began as bytes, and the table is far quicker than pow.
    const float code = std::min(value, 2.0f) * 255;
    const int nearest = int(code + 0.02f);
    return nearest <= 255 && code - float(nearest) < 0.02f ? linearFromSrgb8(uint8_t(nearest)) : linearFromSrgb(value);
}

bool hasSoundFaces(const Mesh& mesh)
{
    const auto tooClose = [](size_t start, size_t next) { return next < start + 3; };
    return mesh.uniformFaceSize >= 3 && mesh.firstCorner(0) == 0
           && mesh.firstCorner(mesh.faceCount()) == mesh.corners.size()
           && std::ranges::adjacent_find(mesh.faceStarts, tooClose) == mesh.faceStarts.end()
           && std::ranges::all_of(mesh.corners, [&](uint32_t vertex) { return vertex < mesh.positions.size(); });
}

}  // namespace

void appendFaces(Mesh& mesh, const FaceBatch& faces, double ahead)
{
    if (faces.sizes.empty())
        return;
    if (mesh.corners.empty())
        mesh.uniformFaceSize = faces.sizes.front();
    uint32_t differences = 0;
    for (const uint32_t size : faces.sizes)
        differences |= size ^ mesh.uniformFaceSize;
    if (differences != 0 && mesh.faceStarts.empty()) {
        mesh.faceStarts.resize(mesh.faceCount() + 1);
        for (uint32_t face = 0; face < mesh.faceStarts.size(); ++face)
            mesh.faceStarts[face] = face * mesh.uniformFaceSize;
    }
    if (!mesh.faceStarts.empty()) {
        auto end = uint32_t(mesh.corners.size());
        std::ranges::transform(faces.sizes, extend(mesh.faceStarts, faces.sizes.size(), ahead),
                               [&](uint32_t size) { return end += size; });
    }
    append(mesh.corners, faces.corners, ahead);
}

void closeParts(Mesh& mesh)
{
    const auto faces = uint32_t(mesh.faceCount());
    for (size_t i = 0; i < mesh.parts.size(); ++i)
        mesh.parts[i].faceCount =
            (i + 1 < mesh.parts.size() ? mesh.parts[i + 1].firstFace : faces) - mesh.parts[i].firstFace;
    std::erase_if(mesh.parts, [](const Part& part) { return part.faceCount == 0; });
    if (mesh.parts.empty())
        mesh.parts.push_back({{}, 0, faces});
}

QString unsoundPositionCause()
{
    return Text::tr("a vertex position is not a finite number, or is too large");
}

QString badIndexCause(int64_t index, size_t count)
{
    return Text::tr("index %1 is out of range: there are %2 vertices").arg(index).arg(count);
}

bool isSound(const Mesh& mesh)
{
    const auto isIn = [](uint32_t index, size_t count) { return index < count || index == noIndex; };
    const auto fits = [](size_t size, size_t count) { return size == 0 || size == count; };
    if (!hasSoundFaces(mesh))
        return false;
    size_t covered = 0;
    for (const Part& part : mesh.parts) {
        if (part.firstFace != std::exchange(covered, covered + part.faceCount))
            return false;
    }
    return covered == mesh.faceCount() && std::ranges::all_of(mesh.positions, isSoundPosition)
           && fits(mesh.paint.size(), mesh.positions.size()) && fits(mesh.faceColors.size(), mesh.faceCount())
           && (mesh.cornerUvs.empty() ? fits(mesh.uvs.size(), mesh.positions.size())
                                      : mesh.cornerUvs.size() == mesh.corners.size())
           && std::ranges::all_of(mesh.cornerUvs, [&](uint32_t uv) { return isIn(uv, mesh.uvs.size()); })
           && (mesh.cornerNormals.empty() ? fits(mesh.normals.size(), mesh.positions.size())
                                          : mesh.cornerNormals.size() == mesh.corners.size())
           && std::ranges::all_of(mesh.cornerNormals, [&](uint32_t entry) { return isIn(entry, mesh.normals.size()); })
           && std::ranges::all_of(mesh.normals, isSoundPosition)
           && (mesh.runs.empty() || mesh.runs.front().firstFace == 0)
           && std::ranges::is_sorted(mesh.runs, {}, &FaceRun::firstFace)
           && std::ranges::all_of(mesh.runs, [&](const FaceRun& run) {
                  return run.firstFace < covered && isIn(run.group, mesh.groups.size())
                         && isIn(run.material, mesh.materials.size());
              });
}

void checkMeshSize(const QString& file, size_t vertices, size_t triangles)
{
    if (vertices > maxVertices || triangles > maxTriangles)
        throw Error(file, Text::tr("has more than the limit of a billion vertices or triangles"));
    // The system would promise the memory, and end the process only when it is used.
    const std::optional<size_t> installed = installedMemory();
    const double needed = double(vertices) * 24 + double(triangles) * 12;
    if (installed && needed > double(*installed))
        throw Error(file, Text::tr("needs at least %1 GB of memory, which is more than this computer has")
                              .arg(needed / 1e9, 0, 'f', 1));
}

void refuseForeign(const ByteSource& source)
{
    const QByteArray start = source.bytes(0, 1024).replace("\xef\xbb\xbf", "").trimmed().toLower();
    if (start.isEmpty() && source.size() <= 1024)
        source.fail(Text::tr("the file is empty"));
    if (start.startsWith('<') && (start.contains("<html") || start.contains("<!doctype html")))
        source.failAtLine(0, Text::tr("this is a web page, not a mesh; download the file itself again"));
    if (start.startsWith("version ") && start.contains("git-lfs"))
        source.failAtLine(0, Text::tr("this is a Git LFS pointer, not a mesh; fetch the file with 'git lfs pull'"));
    if (start.startsWith("pk\3\4") || start.startsWith("\x1f\x8b") || start.startsWith("rar!"))
        source.failAtByte(0, Text::tr("this is a compressed archive, not a mesh; unpack it first"));
}

glm::dvec3 chooseOrigin(std::span<const glm::vec3> points)
{
    const size_t count = std::min<size_t>(points.size(), 1000);
    if (count == 0)
        return glm::dvec3(0);
    glm::dvec3 middle;
    double extent = 0;
    double distance = 0;
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<double> sample(count);
        for (size_t i = 0; i < count; ++i)
            sample[i] = points[i * points.size() / count][axis];
        std::ranges::sort(sample);
        // A few strays, such as an unused vertex at zero, must not cost the rest their detail.
        const double low = sample[count / 100];
        const double high = sample[count - 1 - count / 100];
        middle[axis] = (low + high) / 2;
        extent = std::max(extent, high - low);
        distance = std::max(distance, std::abs(middle[axis]));
    }
    if (!(distance > 32 * extent) || !std::isfinite(distance))
        return glm::dvec3(0);
    // The origin lies on a coarse binary grid, so that subtracting it from a float is exact.
    const double step = std::exp2(std::ceil(std::log2(std::max(extent, distance * 0x1p-23))));
    return glm::round(middle / step) * step + 0.0;
}

void decodeColors(std::span<glm::vec4> colors, ColorRange range, ColorSpace space)
{
    const ColorCensus census = takeCensus(colors);
    const bool bytes = range == ColorRange::Unknown && census.aboveTwo > (census.whole ? 0 : census.lit / 2);
    const float scale = bytes ? 255 : 1;
    const float alphaScale = range == ColorRange::Unknown && census.maxAlpha > 2 ? 255 : 1;
    parallelFor(colors.size(), [&](size_t i) {
        glm::vec4& color = colors[i];
        for (int channel = 0; channel < 3; ++channel)
            color[channel] = decodeChannel(color[channel] / scale, space);
        color.a = census.maxAlpha > 0 ? std::min(1.0f, decodeChannel(color.a / alphaScale, ColorSpace::Linear)) : 1;
    });
}

}  // namespace claylight
