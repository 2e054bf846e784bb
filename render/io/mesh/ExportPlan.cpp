#include "render/io/mesh/ExportPlan.h"

#include "render/image/Color.h"

#include <QFileInfo>

namespace claylight {
namespace {

/// NaN gives 0.
float clamped(float value, float highest)
{
    return value > 0 ? std::min(value, highest) : 0;
}

uint8_t nearestByte(float value)
{
    return uint8_t(std::lrint(clamped(value, 1) * 255));
}

}  // namespace

glm::dmat3 turnBetween(UpAxis from, UpAxis to)
{
    glm::dmat3 turn(1);
    for (int axis = 0; axis < 3; ++axis)
        turn[axis] = Placement{to}.inverseDirection(Placement{from}.direction(turn[axis]));
    return turn;
}

bool ExportItem::paintReplacesMaterial(const FaceRange& range) const
{
    return range.material != noIndex && materials[range.material].rule == PaintRule::PaintReplaces
           && materials[range.material].color != glm::vec3(1) && mesh().isPainted(range.begin, range.end);
}

QString ExportItem::partName(size_t part) const
{
    if (const QString& own = mesh().parts[part].name; !own.trimmed().isEmpty())
        return own;
    const QString file = QFileInfo(model->name).completeBaseName();
    return file.trimmed().isEmpty() ? "mesh" : file;
}

void ExportItem::spreadFaceColors()
{
    if (!colors.empty() || faceColors.empty())
        return;
    Buffer<glm::vec4> means(mesh().positions.size(), glm::vec4(1));
    Buffer<float> counts(means.size(), 0);
    for (size_t face = 0; face < faceColors.size(); ++face) {
        for (const uint32_t vertex : mesh().face(face))
            means[vertex] = glm::mix(means[vertex], faceColors[face], 1 / ++counts[vertex]);
    }
    ownColors = std::make_shared<const Buffer<glm::vec4>>(std::move(means));
    colors = *ownColors;
}

glm::vec4 ColorEncoder::numbers(const glm::vec4& color) const
{
    glm::vec4 result(clamped(color.a, 1));
    for (int channel = 0; channel < 3; ++channel) {
        const float value = clamped(color[channel] * gain, encoding == ColorEncoding::Float ? 1e30f : 1);
        result[channel] = encoding == ColorEncoding::Srgb && value < 1 ? srgbFromLinear(value) : value;
    }
    return result;
}

glm::vec<4, uint8_t> ColorEncoder::bytes(const glm::vec4& color) const
{
    const auto encode = encoding == ColorEncoding::Srgb ? srgb8FromLinear : nearestByte;
    return {encode(color.r * gain), encode(color.g * gain), encode(color.b * gain), nearestByte(color.a)};
}

size_t ExportPlan::faceCount() const
{
    size_t count = 0;
    for (const ExportItem& item : items)
        count += item.mesh().faceCount();
    return count;
}

bool ExportPlan::hasVertexColors() const
{
    return std::ranges::any_of(items, [](const ExportItem& item) { return !item.colors.empty(); });
}

bool ExportPlan::hasAlpha() const
{
    const auto seeThrough = [](const glm::vec4& color) { return color.a < 0.9999f; };
    return std::ranges::any_of(items, [&](const ExportItem& item) {
        return std::ranges::any_of(item.colors, seeThrough) || std::ranges::any_of(item.faceColors, seeThrough);
    });
}

}  // namespace claylight
