#include "render/io/mesh/AssimpScene.h"

#include "render/io/mesh/Assembly.h"
#include "render/io/mesh/AssimpNode.h"
#include "render/io/mesh/TextCursor.h"
#include "render/scene/Parallel.h"

#include <assimp/scene.h>
#include <glm/matrix.hpp>

namespace claylight {
namespace {

glm::dmat4 toGlm(const aiMatrix4x4& m)
{
    return {m.a1, m.b1, m.c1, m.d1, m.a2, m.b2, m.c2, m.d2, m.a3, m.b3, m.c3, m.d3, m.a4, m.b4, m.c4, m.d4};
}

QString toText(const aiString& text)
{
    return decodeName(text.C_Str());
}

glm::dmat4 sceneFromNode(const aiNode* node)
{
    return node ? sceneFromNode(node->mParent) * toGlm(node->mTransformation) : glm::dmat4(1);
}

glm::vec3 colorOf(const aiMaterial& material, const char* key, const glm::vec3& fallback)
{
    aiColor3D color;
    if (material.Get(key, 0, 0, color) != AI_SUCCESS || !std::isfinite(color.r + color.g + color.b))
        return fallback;
    return glm::max(glm::vec3(color.r, color.g, color.b), 0.0f);
}

/// assimp decodes some formats' images itself. A TGA header makes those pixels a file again.
QByteArray imageFile(const aiTexture& texture)
{
    const auto* const bytes = reinterpret_cast<const char*>(texture.pcData);
    if (texture.mHeight == 0)
        return {bytes, texture.mWidth};
    const uint16_t header[9]{0, 2, 0, 0, 0, 0, uint16_t(texture.mWidth), uint16_t(texture.mHeight), 0x2820};
    return QByteArray(reinterpret_cast<const char*>(header), sizeof(header))
        .append(bytes, qsizetype{4} * texture.mWidth * texture.mHeight);
}

class Flattener {
public:
    Flattener(const aiScene& scene, const Conventions& conventions, const QString& path)
        : m_scene(scene)
        , m_conventions(conventions)
        , m_path(path)
        , m_materialIndices(scene.mNumMaterials)
    {
    }

    MeshFile run()
    {
        if (m_scene.mRootNode)
            addNodes(*m_scene.mRootNode);
        if (m_points.empty())
            throw Error(m_path, Text::tr("holds no mesh"));
        if (m_mesh.corners.empty() && m_lines > 0)
            m_file.warnings << Text::tr("has lines but no faces, so only its points are shown");
        else if (m_lines > 0)
            m_file.warnings << Text::tr("left out lines and curves, which are not faces: %1").arg(m_lines);
        finishPositions();
        finishAttributes();
        closeParts(m_mesh);
        m_mesh.up = m_conventions.up;
        m_file.unitInCentimetres = m_conventions.unitInCentimetres;
        return std::move(m_file);
    }

private:
    void addNodes(const aiNode& node)
    {
        if (node.mNumMeshes > 0)
            addPart(node);
        for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
            addNodes(*child);
    }

    const GltfFaces* facesOf(const aiMesh& mesh) const
    {
        return m_conventions.gltfFaces ? &m_conventions.gltfFaces->at(mesh.mName.C_Str()) : nullptr;
    }

    QString meshName(const aiMesh& mesh) const
    {
        const GltfFaces* faces = facesOf(mesh);
        return faces ? faces->name : toText(mesh.mName);
    }

    void addPart(const aiNode& node)
    {
        NodeMesh local;
        for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes)) {
            if (index >= m_scene.mNumMeshes)
                throw Error(m_path, Text::tr("a node names a mesh that is not there"));
            const aiMesh& mesh = *m_scene.mMeshes[index];
            const auto face = uint32_t(m_mesh.faceCount() + local.faces.sizes.size());
            const size_t firstPoint = local.points.size();
            const size_t firstCorner = local.faces.corners.size();
            const aiMaterial* material =
                mesh.mMaterialIndex < m_scene.mNumMaterials ? m_scene.mMaterials[mesh.mMaterialIndex] : nullptr;
            local.add(mesh, material, m_path);
            if (const GltfFaces* faces = facesOf(mesh))
                local.addFaces(*faces, firstPoint, m_path);
            if (m_conventions.isGltf && mesh.HasBones())
                pose(mesh, node, std::span(local.points).subspan(firstPoint));
            if (m_conventions.isGltf)
                local.dropRepeatedPoints(firstPoint, firstCorner);
            if (m_mesh.faceCount() + local.faces.sizes.size() > face)
                m_mesh.runs.push_back({face, noIndex, material ? materialIndex(mesh.mMaterialIndex) : noIndex});
        }
        if (!m_conventions.isGltf && !local.faces.sizes.empty())
            local.weld(m_conventions.vertexLists);
        const QString name = toText(node.mName);
        m_mesh.parts.push_back(
            {name.isEmpty() || name.startsWith("nodes[") ? meshName(*m_scene.mMeshes[node.mMeshes[0]]) : name,
             uint32_t(m_mesh.faceCount())});
        place(local, sceneFromNode(&node));
    }

    /// glTF's skinned meshes stand where their joints put them, whatever their own node says.
    void pose(const aiMesh& mesh, const aiNode& node, std::span<glm::vec3> points) const
    {
        const glm::dmat4 nodeFromScene = glm::inverse(sceneFromNode(&node));
        std::vector<glm::dvec4> sums(points.size(), glm::dvec4(0));
        for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
            const glm::dmat4 move =
                nodeFromScene * sceneFromNode(m_scene.mRootNode->FindNode(bone->mName)) * toGlm(bone->mOffsetMatrix);
            for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights))
                sums.at(weight.mVertexId) += move * glm::dvec4(points[weight.mVertexId], 1) * double(weight.mWeight);
        }
        for (size_t i = 0; i < points.size(); ++i) {
            if (sums[i].w > 0)
                points[i] = glm::dvec3(sums[i]) / sums[i].w;
        }
    }

    void place(NodeMesh& local, const glm::dmat4& transform)
    {
        constexpr double ahead = 0.5;
        if (glm::determinant(glm::dmat3(transform)) < 0)
            local.reverseFaces();
        if (local.cornerUvs.empty() && !local.uvs.empty())
            local.cornerUvs = local.faces.corners;
        for (uint32_t& uv : local.cornerUvs)
            uv += uv == noIndex ? 0 : uint32_t(m_mesh.uvs.size());
        for (uint32_t& corner : local.faces.corners)
            corner += uint32_t(m_points.size());
        appendAt(m_mesh.paint, m_points.size(), local.colors, glm::vec4(unsetChannel), ahead);
        appendAt(m_mesh.cornerUvs, m_mesh.corners.size(), local.cornerUvs, noIndex, ahead);
        append(m_mesh.uvs, local.uvs, ahead);
        appendFaces(m_mesh, local.faces, ahead);
        checkMeshSize(m_path, m_points.size() + local.points.size(), m_mesh.triangleCount());
        glm::dvec3* const placed = extend(m_points, local.points.size(), ahead);
        for (size_t i = 0; i < local.points.size(); ++i) {
            const glm::dvec3 point = glm::dvec3(local.points[i])
                                     + (local.remainders.empty() ? glm::dvec3(0) : glm::dvec3(local.remainders[i]));
            placed[i] = glm::dvec3(transform * glm::dvec4(point, 1)) * m_conventions.scale;
        }
        m_lines += local.lines;
    }

    uint32_t materialIndex(unsigned source)
    {
        if (!m_materialIndices[source])
            m_materialIndices[source] = addMaterial(*m_scene.mMaterials[source]);
        return *m_materialIndices[source];
    }

    uint32_t addMaterial(const aiMaterial& source)
    {
        const auto index = uint32_t(m_mesh.materials.size());
        Material material{toText(source.GetName()), colorOf(source, "$clr.diffuse", glm::vec3(1)),
                          colorOf(source, "$clr.emissive", glm::vec3(0))};
        // Such a material glows only where its image says.
        if (source.GetTextureCount(aiTextureType_EMISSIVE) > 0)
            material.emission = glm::vec3(0);
        // A name that starts with $ is assimp's stand-in for an image that the file does not name.
        aiString image;
        if (source.GetTexture(aiTextureType_DIFFUSE, 0, &image) == AI_SUCCESS && image.length > 0
            && image.data[0] != '$') {
            const aiTexture* embedded = m_scene.GetEmbeddedTexture(image.C_Str());
            m_file.textures.push_back(
                {index, toText(image), embedded ? imageFile(*embedded) : QByteArray(), m_conventions.isGltf});
        } else if (material.name == AI_DEFAULT_MATERIAL_NAME
                   || (material.name.isEmpty() && material.color == glm::vec3(1)
                       && material.emission == glm::vec3(0))) {
            // assimp's own, for a mesh that has none.
            return noIndex;
        }
        m_mesh.materials.push_back(material);
        return index;
    }

    void finishPositions()
    {
        if (!std::ranges::all_of(m_points, isSoundPosition))
            throw Error(m_path, unsoundPositionCause());
        m_mesh.positions.assign(m_points.begin(), m_points.end());
        m_mesh.origin = chooseOrigin(m_mesh.positions);
        parallelFor(m_points.size(), [&](size_t i) { m_mesh.positions[i] = m_points[i] - m_mesh.origin; });
    }

    void finishAttributes()
    {
        if (!m_mesh.paint.empty())
            m_mesh.paint.resize(m_points.size(), glm::vec4(unsetChannel));
        const bool linear = m_conventions.colorSpace == ColorSpace::Linear;
        decodeColors(m_mesh.paint, linear ? ColorRange::Unit : ColorRange::Unknown, m_conventions.colorSpace);
        if (m_mesh.cornerUvs.empty())
            m_mesh.uvs.clear();
        else if (m_mesh.uvs.size() == m_points.size() && m_mesh.cornerUvs == m_mesh.corners)
            m_mesh.cornerUvs.clear();
        else
            m_mesh.cornerUvs.resize(m_mesh.corners.size(), noIndex);
        if (m_mesh.materials.empty())
            m_mesh.runs.clear();
    }

    const aiScene& m_scene;
    const Conventions& m_conventions;
    const QString& m_path;
    std::vector<std::optional<uint32_t>> m_materialIndices;
    MeshFile m_file;
    Mesh& m_mesh = m_file.mesh;
    Buffer<glm::dvec3> m_points;
    size_t m_lines = 0;
};

}  // namespace

MeshFile flattenScene(const aiScene& scene, const Conventions& conventions, const QString& path)
{
    return Flattener(scene, conventions, path).run();
}

}  // namespace claylight
