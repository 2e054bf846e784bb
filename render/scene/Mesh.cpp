#include "render/scene/Mesh.h"

#include <algorithm>

namespace claylight {

bool Mesh::isPainted(size_t firstFace, size_t endFace) const
{
    const auto isColor = [](const glm::vec4& color) { return glm::vec3(color) != glm::vec3(1); };
    if (paint.empty())
        return !faceColors.empty() && std::any_of(faceColors.data() + firstFace, faceColors.data() + endFace, isColor);
    return std::any_of(corners.data() + firstCorner(firstFace), corners.data() + firstCorner(endFace),
                       [&](uint32_t vertex) { return isColor(paint[vertex]); });
}

glm::vec2 Mesh::uvAtCorner(size_t corner) const
{
    const uint32_t index = uvs.empty() ? noIndex : cornerUvs.empty() ? corners[corner] : cornerUvs[corner];
    return index == noIndex ? glm::vec2(0) : uvs[index];
}

glm::vec3 Mesh::normalAtCorner(size_t corner) const
{
    const uint32_t index = normals.empty() ? noIndex : cornerNormals.empty() ? corners[corner] : cornerNormals[corner];
    return index == noIndex ? glm::vec3(0) : normals[index];
}

size_t Mesh::cornerAt(size_t faceIndex, uint32_t vertex) const
{
    const std::span<const uint32_t> own = face(faceIndex);
    return firstCorner(faceIndex) + size_t(std::ranges::find(own, vertex) - own.begin());
}

size_t Mesh::faceOfTriangle(size_t triangle) const
{
    if (faceStarts.empty())
        return triangle / (uniformFaceSize - 2);
    size_t low = 0;
    size_t high = faceCount();
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        (firstTriangle(middle) <= triangle ? low : high) = middle;
    }
    return low;
}

size_t Mesh::partOfFace(size_t face) const
{
    return size_t(std::ranges::upper_bound(parts, face, {}, &Part::firstFace) - parts.begin()) - 1;
}

FaceRun Mesh::runOfFace(size_t face) const
{
    const auto next = std::ranges::upper_bound(runs, face, {}, &FaceRun::firstFace);
    return next == runs.begin() ? FaceRun{} : *(next - 1);
}

}  // namespace claylight
