#include "render/io/mesh/AssimpNode.h"

#include "render/scene/Weld.h"

#include <assimp/material.h>
#include <assimp/mesh.h>

#include <cstring>
#include <numeric>

namespace claylight {
namespace {

/// The UVs that the base-colour texture uses, as that texture places them.
void addUvs(Buffer<glm::vec2>& uvs, size_t position, const aiMesh& mesh, const aiMaterial* material)
{
    int set = 0;
    aiUVTransform transform;
    if (material) {
        material->Get(AI_MATKEY_UVWSRC(aiTextureType_DIFFUSE, 0), set);
        material->Get(AI_MATKEY_UVTRANSFORM(aiTextureType_DIFFUSE, 0), transform);
    }
    // Counted among those that are there: assimp 5.4 leaves gaps where a COLLADA file's numbers do, and 5.2 closes
    // them.
    std::vector<const aiVector3D*> sets(std::begin(mesh.mTextureCoords), std::end(mesh.mTextureCoords));
    std::erase(sets, nullptr);
    if (sets.empty())
        return;
    const aiVector3D* source = sets[size_t(set) < sets.size() ? size_t(set) : 0];
    uvs.resize(position, glm::vec2(0));
    const float sine = std::sin(transform.mRotation);
    const float cosine = std::cos(transform.mRotation);
    for (const aiVector3D& given : std::span(source, mesh.mNumVertices)) {
        glm::vec2 uv(given.x * transform.mScaling.x, given.y * transform.mScaling.y);
        uv += glm::vec2(transform.mTranslation.x, transform.mTranslation.y);
        if (sine != 0)
            uv = 0.5f + (uv.x - 0.5f) * glm::vec2(cosine, sine) + (uv.y - 0.5f) * glm::vec2(-sine, cosine);
        uvs.push_back(std::isfinite(uv.x + uv.y) ? uv : glm::vec2(0));
    }
}

/// For each point, its place in `list`; or empty if any is missing.
Buffer<uint32_t> findInList(const VertexList& list, const Buffer<glm::vec3>& points)
{
    Buffer<glm::vec3> both = list.points;
    append(both, points, 0);
    Buffer<uint32_t> places = findWeld(both);
    if (places.empty())
        return {};
    places.erase(places.begin(), places.begin() + std::ssize(list.points));
    if (std::ranges::max(places) >= list.points.size())
        return {};
    return places;
}

/// Merges equal points, and returns the new place of each old one.
Buffer<uint32_t> mergePoints(Buffer<glm::vec3>& points)
{
    Buffer<uint32_t> places(points.size());
    std::iota(places.begin(), places.end(), 0);
    mergeEqualPoints(points, places);
    return places;
}

/// The same, but with the file's own vertices where a list has them.
Buffer<uint32_t> weldPositions(NodeMesh& node, std::span<const VertexList> lists)
{
    Buffer<glm::vec3>& points = node.points;
    for (const VertexList& list : lists) {
        // assimp made a point of each corner.
        if (list.corners.size() != points.size())
            continue;
        const auto at = [&](uint32_t vertex) { return list.points[vertex]; };
        // Where it kept the faces in order, even vertices at one position can be told apart.
        Buffer<uint32_t> places =
            std::ranges::equal(list.corners, points, {}, at) ? list.corners : findInList(list, points);
        if (!places.empty()) {
            points = list.points;
            node.remainders = list.remainders;
            return places;
        }
    }
    return mergePoints(points);
}

/// Gives each vertex the first colour that reaches it, and adds a vertex for each other colour.
void weldColors(NodeMesh& node, Buffer<uint32_t>& places)
{
    Buffer<glm::vec3>& points = node.points;
    Buffer<glm::vec4>& colors = node.colors;
    Buffer<glm::vec4> welded(points.size(), glm::vec4(unsetChannel));
    std::vector<bool> taken(points.size());
    Buffer<uint32_t> nextTwin(points.size(), noIndex);
    for (size_t i = 0; i < places.size(); ++i) {
        uint32_t& place = places[i];
        if (!taken[place])
            welded[place] = colors[i];
        taken[place] = true;
        while (std::memcmp(&welded[place], &colors[i], sizeof(glm::vec4)) != 0) {
            if (nextTwin[place] == noIndex) {
                nextTwin[place] = uint32_t(points.size());
                nextTwin.push_back(noIndex);
                points.push_back(points[place]);
                if (!node.remainders.empty())
                    node.remainders.push_back(node.remainders[place]);
                welded.push_back(colors[i]);
            }
            place = nextTwin[place];
        }
    }
    colors = std::move(welded);
}

/// Returns the new place of each old UV.
Buffer<uint32_t> weldUvs(Buffer<glm::vec2>& uvs)
{
    Buffer<glm::vec3> points(uvs.size());
    std::ranges::transform(uvs, points.begin(), [](const glm::vec2& uv) { return glm::vec3(uv, 0); });
    Buffer<uint32_t> places = mergePoints(points);
    uvs.assign(points.begin(), points.end());
    return places;
}

}  // namespace

void NodeMesh::add(const aiMesh& mesh, const aiMaterial* material, const QString& path)
{
    if (!mesh.HasPositions())
        return;
    const size_t first = points.size();
    for (const aiVector3D& point : std::span(mesh.mVertices, mesh.mNumVertices)) {
        if (!isSoundPosition(points.emplace_back(point.x, point.y, point.z)))
            throw Error(path, unsoundPositionCause());
    }
    // Only the first set is paint: Nomad keeps roughness and metalness in a second.
    if (mesh.HasVertexColors(0)) {
        colors.resize(first, glm::vec4(unsetChannel));
        for (const aiColor4D& color : std::span(mesh.mColors[0], mesh.mNumVertices))
            colors.emplace_back(color.r, color.g, color.b, color.a);
    }
    addUvs(uvs, first, mesh, material);
    if (!colors.empty())
        colors.resize(points.size(), glm::vec4(unsetChannel));
    if (!uvs.empty())
        uvs.resize(points.size(), glm::vec2(0));
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mFaces ? mesh.mNumFaces : 0)) {
        // Where an OFF file ends early, assimp leaves the remaining faces empty and says nothing.
        if (face.mNumIndices == 0)
            throw Error(path, Text::tr("a face has no corners; the file is cut short or damaged"));
        lines += face.mNumIndices == 2;
        if (face.mNumIndices < 3)
            continue;
        for (const unsigned index : std::span(face.mIndices, face.mNumIndices)) {
            if (index >= mesh.mNumVertices)
                throw Error(path, badIndexCause(index, mesh.mNumVertices));
            faces.corners.push_back(uint32_t(first + index));
        }
        faces.sizes.push_back(face.mNumIndices);
    }
}

void NodeMesh::addFaces(const GltfFaces& given, size_t firstPoint, const QString& path)
{
    const size_t count = points.size() - firstPoint;
    for (const uint32_t index : given.triangles) {
        if (index >= count)
            throw Error(path, badIndexCause(index, count));
        faces.corners.push_back(uint32_t(firstPoint + index));
    }
    faces.sizes.resize(faces.sizes.size() + given.triangles.size() / 3, 3);
    lines += given.lines;
}

void NodeMesh::dropRepeatedPoints(size_t firstPoint, size_t firstCorner)
{
    const size_t count = points.size() - firstPoint;
    const auto repeats = [&](const auto& values) {
        return values.empty()
               || std::memcmp(&values[firstPoint - count], &values[firstPoint], count * sizeof(values[0])) == 0;
    };
    if (count == 0 || count > firstPoint || !repeats(points) || !repeats(colors) || !repeats(uvs))
        return;
    points.resize(firstPoint);
    colors.resize(std::min(firstPoint, colors.size()));
    uvs.resize(std::min(firstPoint, uvs.size()));
    for (uint32_t& corner : std::span(faces.corners).subspan(firstCorner))
        corner -= uint32_t(count);
}

void NodeMesh::weld(std::span<const VertexList> lists)
{
    Buffer<uint32_t> places = weldPositions(*this, lists);
    if (!colors.empty())
        weldColors(*this, places);
    if (!uvs.empty()) {
        const Buffer<uint32_t> uvPlaces = weldUvs(uvs);
        for (const uint32_t corner : faces.corners)
            cornerUvs.push_back(uvPlaces[corner]);
    }
    for (uint32_t& corner : faces.corners)
        corner = places[corner];
}

void NodeMesh::reverseFaces()
{
    ptrdiff_t start = 0;
    for (const uint32_t size : faces.sizes) {
        std::reverse(faces.corners.begin() + start + 1, faces.corners.begin() + start + size);
        if (!cornerUvs.empty())
            std::reverse(cornerUvs.begin() + start + 1, cornerUvs.begin() + start + size);
        start += size;
    }
}

}  // namespace claylight
