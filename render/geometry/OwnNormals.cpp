#include "render/geometry/OwnNormals.h"

#include "render/base/Parallel.h"
#include "render/geometry/Triangulate.h"

#include <algorithm>

namespace claylight {
namespace {

/// For each vertex, the entry of its first corner, or noIndex.
Buffer<uint32_t> firstEntries(const Mesh& mesh)
{
    Buffer<uint32_t> entries(mesh.positions.size(), noIndex);
    for (size_t corner = mesh.corners.size(); corner-- > 0;)
        entries[mesh.corners[corner]] = mesh.cornerNormals[corner];
    return entries;
}

glm::vec3 entryOrZero(const Buffer<glm::vec3>& normals, uint32_t entry)
{
    return entry == noIndex ? glm::vec3(0) : normals[entry];
}

/// A corner whose normal equals that of its vertex's first corner, or of the previous corner, shares that entry.
void shareEntries(Mesh& mesh, const Buffer<uint32_t>& first)
{
    Buffer<uint32_t> renumbered(mesh.normals.size(), noIndex);
    Buffer<glm::vec3> kept;
    uint32_t last = noIndex;
    for (size_t corner = 0; corner < mesh.corners.size(); ++corner) {
        const glm::vec3 normal = mesh.normalAtCorner(corner);
        uint32_t& entry = mesh.cornerNormals[corner];
        if (normal == glm::vec3(0)) {
            entry = noIndex;
            continue;
        }
        const uint32_t usual = first[mesh.corners[corner]];
        uint32_t& place = renumbered[entryOrZero(mesh.normals, usual) == normal ? usual : entry];
        if (place == noIndex && entryOrZero(kept, last) != normal) {
            last = uint32_t(kept.size());
            kept.push_back(normal);
        }
        entry = last = place = place == noIndex ? last : place;
    }
    mesh.normals = std::move(kept);
}

void settleCorners(Mesh& mesh)
{
    mesh.cornerNormals.resize(mesh.corners.size(), noIndex);
    const Buffer<uint32_t> first = firstEntries(mesh);
    for (size_t corner = 0; corner < mesh.corners.size(); ++corner) {
        const uint32_t usual = first[mesh.corners[corner]];
        if (mesh.cornerNormals[corner] != usual && mesh.normalAtCorner(corner) != entryOrZero(mesh.normals, usual))
            return shareEntries(mesh, first);
    }
    Buffer<glm::vec3> atVertices(first.size());
    parallelFor(first.size(), [&](size_t vertex) { atVertices[vertex] = entryOrZero(mesh.normals, first[vertex]); });
    mesh.normals = std::move(atVertices);
    Buffer<uint32_t>().swap(mesh.cornerNormals);
}

float angleAtCorner(const Mesh& mesh, std::span<const uint32_t> face, size_t corner)
{
    const auto towards = [&](size_t other) {
        return normalizedOr(mesh.positions[face[other % face.size()]] - mesh.positions[face[corner]], glm::vec3(0));
    };
    return std::acos(std::clamp(glm::dot(towards(corner + 1), towards(corner + face.size() - 1)), -1.0f, 1.0f));
}

}  // namespace

void settleNormals(Mesh& mesh)
{
    parallelFor(mesh.normals.size(), [&](size_t i) {
        const glm::vec3 size = glm::abs(mesh.normals[i]);
        if (!(size.x < 1e30f && size.y < 1e30f && size.z < 1e30f))
            mesh.normals[i] = glm::vec3(0);
    });
    if (!mesh.normals.empty() && !mesh.cornerNormals.empty())
        settleCorners(mesh);
    if (std::ranges::all_of(mesh.normals, [](const glm::vec3& normal) { return normal == glm::vec3(0); })) {
        Buffer<glm::vec3>().swap(mesh.normals);
        Buffer<uint32_t>().swap(mesh.cornerNormals);
    } else if (mesh.cornerNormals.empty()) {
        mesh.normals.resize(mesh.positions.size(), glm::vec3(0));
    }
}

void takeSmoothingGroups(Mesh& mesh, std::span<const SmoothingRun> runs)
{
    if (std::ranges::adjacent_find(runs, std::not_equal_to{}, &SmoothingRun::group) == runs.end())
        return;
    // The entries of one vertex are a list, one for each group that meets there.
    struct Link {
        uint32_t group;
        uint32_t next;
    };
    constexpr int mostGroupsAtAVertex = 64;
    Buffer<uint32_t> heads(mesh.positions.size(), noIndex);
    Buffer<Link> links;
    const auto entryFor = [&](uint32_t vertex, uint32_t group) {
        uint32_t entry = group == 0 ? noIndex : heads[vertex];
        for (int steps = 0; entry != noIndex && links[entry].group != group; ++steps)
            entry = steps < mostGroupsAtAVertex ? links[entry].next : noIndex;
        if (entry != noIndex)
            return entry;
        entry = uint32_t(links.size());
        links.push_back({group, group == 0 ? noIndex : std::exchange(heads[vertex], entry)});
        mesh.normals.emplace_back(0.0f);
        return entry;
    };
    for (size_t face = 0, run = 0; face < mesh.faceCount(); ++face) {
        run += run + 1 < runs.size() && runs[run + 1].firstFace == face;
        const glm::vec3 normal = unitFaceNormal(mesh.positions, mesh.face(face));
        const std::span<const uint32_t> corners = mesh.face(face);
        for (size_t i = 0; i < corners.size(); ++i) {
            const uint32_t entry = entryFor(corners[i], runs[run].group);
            mesh.normals[entry] += runs[run].group == 0 ? normal : normal * angleAtCorner(mesh, corners, i);
            mesh.cornerNormals.push_back(entry);
        }
    }
    for (glm::vec3& normal : mesh.normals)
        normal = normalizedOr(normal, glm::vec3(0));
    settleNormals(mesh);
}

void followWinding(Mesh& mesh, const Part& part)
{
    const size_t endFace = size_t{part.firstFace} + part.faceCount;
    double agreement = 0;
    for (size_t face = part.firstFace; !mesh.normals.empty() && face < endFace; ++face)
        agreement += glm::dot(glm::vec3(unitFaceNormal(mesh.positions, mesh.face(face))),
                              mesh.normalAtCorner(mesh.firstCorner(face)));
    if (agreement >= 0)
        return;
    // Other parts may share the entries.
    if (mesh.cornerNormals.empty())
        mesh.cornerNormals = mesh.corners;
    for (size_t corner = mesh.firstCorner(part.firstFace); corner < mesh.firstCorner(endFace); ++corner) {
        mesh.normals.push_back(0.0f - mesh.normalAtCorner(corner));
        mesh.cornerNormals[corner] = uint32_t(mesh.normals.size() - 1);
    }
}

Buffer<glm::vec3> meanOwnNormals(const Model& model)
{
    const Mesh& mesh = model.mesh;
    Buffer<glm::vec3> sums = mesh.cornerNormals.empty() ? mesh.normals : Buffer<glm::vec3>();
    sums.resize(mesh.positions.size(), glm::vec3(0));
    for (size_t face = 0; !mesh.cornerNormals.empty() && face < mesh.faceCount(); ++face) {
        const std::span<const uint32_t> corners = mesh.face(face);
        for (size_t i = 0; i < corners.size(); ++i)
            sums[corners[i]] += model.ownNormal(mesh.firstCorner(face) + i) * angleAtCorner(mesh, corners, i);
    }
    parallelFor(sums.size(), [&](size_t vertex) { sums[vertex] = normalizedOr(sums[vertex], model.normals[vertex]); });
    return sums;
}

void useOwnNormals(Model& model)
{
    if (model.mesh.normals.empty() || model.mesh.faceCount() == 0)
        return;
    model.normals = meanOwnNormals(model);
    model.normalSource = NormalSource::File;
}

}  // namespace claylight
