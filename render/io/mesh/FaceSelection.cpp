#include "render/io/mesh/FaceSelection.h"

#include <algorithm>

namespace claylight {

std::vector<FaceRange> rangesOfPart(const Mesh& mesh, const Part& part)
{
    std::vector<FaceRange> ranges;
    const size_t end = size_t{part.firstFace} + part.faceCount;
    for (size_t face = part.firstFace; face < end; face = ranges.back().end) {
        const auto next = std::ranges::upper_bound(mesh.runs, face, {}, &FaceRun::firstFace);
        const FaceRun run = next == mesh.runs.begin() ? FaceRun{} : *(next - 1);
        ranges.push_back(
            {face, next == mesh.runs.end() ? end : std::min<size_t>(end, next->firstFace), run.group, run.material});
    }
    return ranges;
}

Renumbering::Renumbering(const Mesh& mesh, std::span<const FaceRange> ranges, std::span<const uint32_t> indices,
                         size_t count)
    : m_size(count)
{
    size_t faces = 0;
    for (const FaceRange& range : ranges)
        faces += range.end - range.begin;
    if (faces == mesh.faceCount() || count == 0)
        return;
    const auto forEachUsed = [&](const auto& visit) {
        for (const FaceRange& range : ranges) {
            for (const uint32_t index :
                 indices.first(mesh.firstCorner(range.end)).subspan(mesh.firstCorner(range.begin))) {
                if (index != noIndex)
                    visit(index);
            }
        }
    };
    uint32_t highest = 0;
    forEachUsed([&](uint32_t index) {
        m_lowest = std::min(m_lowest, index);
        highest = std::max(highest, index);
    });
    m_new.assign(m_lowest == noIndex ? 0 : highest - m_lowest + 1, noIndex);
    forEachUsed([&](uint32_t index) { m_new[index - m_lowest] = 0; });
    for (uint32_t i = 0; i < m_new.size(); ++i) {
        if (m_new[i] != noIndex) {
            m_new[i] = uint32_t(m_old.size());
            m_old.push_back(m_lowest + i);
        }
    }
    m_size = m_old.size();
}

Renumbering renumberVertices(const Mesh& mesh, std::span<const FaceRange> ranges)
{
    return {mesh, ranges, mesh.corners, mesh.positions.size()};
}

Renumbering renumberUvs(const Mesh& mesh, std::span<const FaceRange> ranges)
{
    return {mesh, ranges, mesh.cornerUvs.empty() ? mesh.corners : mesh.cornerUvs, mesh.uvs.size()};
}

Renumbering renumberNormals(const Mesh& mesh, std::span<const FaceRange> ranges)
{
    return {mesh, ranges, mesh.cornerNormals.empty() ? mesh.corners : mesh.cornerNormals, mesh.normals.size()};
}

}  // namespace claylight
