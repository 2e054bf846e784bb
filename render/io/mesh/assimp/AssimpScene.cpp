#include "render/io/mesh/assimp/AssimpScene.h"

#include "render/geometry/Weld.h"
#include "render/io/mesh/Unapplied.h"
#include "render/io/stream/TextCursor.h"

#include <assimp/scene.h>

#include <numeric>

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

TextureMapping mappingOf(const aiMaterial& material, const std::array<aiTextureMapMode, 3>& modes)
{
    aiUVTransform transform;
    material.Get(AI_MATKEY_UVTRANSFORM(aiTextureType_DIFFUSE, 0), transform);
    // Scaled and moved, and then turned about the middle of the image.
    const glm::vec2 turnedU(std::cos(transform.mRotation), std::sin(transform.mRotation));
    const glm::vec2 turnedV(-turnedU.y, turnedU.x);
    const glm::vec2 offset = glm::vec2(transform.mTranslation.x, transform.mTranslation.y) - 0.5f;
    const auto wrapOf = [](aiTextureMapMode mode) {
        return mode == aiTextureMapMode_Wrap     ? Wrap::Repeat
               : mode == aiTextureMapMode_Mirror ? Wrap::Mirror
                                                 : Wrap::Clamp;
    };
    return {{turnedU * transform.mScaling.x, turnedV * transform.mScaling.y,
             0.5f + offset.x * turnedU + offset.y * turnedV},
            wrapOf(modes[0]),
            wrapOf(modes[1])};
}

/// The sets that exist: assimp 5.4 leaves gaps where a COLLADA file's numbers do, and 5.2 closes them.
template <typename T, size_t Count>
std::vector<const T*> withoutGaps(T* const (&sets)[Count])
{
    std::vector<const T*> present(std::begin(sets), std::end(sets));
    std::erase(present, nullptr);
    return present;
}

/// Merges equal points, and returns the new place of each old one.
Buffer<uint32_t> mergePoints(Buffer<glm::vec3>& points)
{
    Buffer<uint32_t> places(points.size());
    std::iota(places.begin(), places.end(), 0);
    mergeEqualPoints(points, places);
    return places;
}

void weldPiece(Piece& piece)
{
    if (!piece.colors.empty()) {
        piece.colors.resize(piece.points.size(), glm::vec4(unsetChannel));
        for (const uint32_t corner : piece.faces.corners)
            piece.cornerColors.push_back(piece.colors[corner]);
        piece.colors = {};
    }
    if (!piece.normals.empty()) {
        piece.normals.resize(piece.points.size(), glm::vec3(0));
        for (const uint32_t corner : piece.faces.corners)
            piece.cornerNormals.push_back(piece.normals[corner]);
        piece.normals = {};
    }
    Buffer<glm::vec3> points(piece.uvs.size());
    std::ranges::transform(piece.uvs, points.begin(), [](const glm::vec2& uv) { return glm::vec3(uv, 0); });
    Buffer<uint32_t> places = mergePoints(points);
    piece.uvs.assign(points.begin(), points.end());
    for (uint32_t& uv : piece.cornerUvs)
        uv = uv == noIndex ? uv : places[uv];

    points.assign(piece.points.begin(), piece.points.end());
    places = mergePoints(points);
    piece.points.assign(points.begin(), points.end());
    for (uint32_t& corner : piece.faces.corners)
        corner = places[corner];
}

class Flattener {
public:
    Flattener(const aiScene& scene, const ByteSource& source, const ReadOptions& options, SceneBuilder& builder)
        : m_scene(scene)
        , m_source(source)
        , m_options(options)
        , m_builder(builder)
        , m_materialIndices(scene.mNumMaterials)
    {
    }

    void addNodes(const aiNode& node, const glm::dmat4& sceneFromParent)
    {
        const glm::dmat4 sceneFromNode = sceneFromParent * toGlm(node.mTransformation);
        if (node.mNumMeshes > 0)
            addPart(node, sceneFromNode);
        for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
            addNodes(*child, sceneFromNode);
    }

private:
    /// assimp splits a node's mesh by material.
    void addPart(const aiNode& node, const glm::dmat4& sceneFromNode)
    {
        Piece piece;
        for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes)) {
            if (index >= m_scene.mNumMeshes)
                m_source.fail(Text::tr("a node names a mesh that is not there"));
            if (m_scene.mMeshes[index]->HasPositions())
                addMesh(*m_scene.mMeshes[index], piece);
        }
        // Only glTF 1 comes with the file's own vertices.
        if (!piece.faces.sizes.empty() && !formatOf(m_scene).contains("glTF"))
            weldPiece(piece);
        const QString name = toText(node.mName);
        m_builder.startPart(name.isEmpty() ? toText(m_scene.mMeshes[node.mMeshes[0]]->mName) : name);
        m_builder.add(piece, sceneFromNode);
    }

    void addMesh(const aiMesh& mesh, Piece& piece)
    {
        const size_t first = piece.points.size();
        for (const aiVector3D& point : std::span(mesh.mVertices, mesh.mNumVertices)) {
            if (!isSoundPosition(piece.points.emplace_back(point.x, point.y, point.z)))
                m_source.fail(unsoundPositionCause());
        }
        for (const aiVector3D& normal : std::span(mesh.mNormals, mesh.mNormals ? mesh.mNumVertices : 0)) {
            piece.normals.resize(std::max(first, piece.normals.size()), glm::vec3(0));
            piece.normals.emplace_back(normal.x, normal.y, normal.z);
        }
        Extras& extras = m_builder.file().extras;
        extras.note(Extra::Skins, mesh.HasBones());
        extras.note(Extra::ShapeKeys, mesh.mNumAnimMeshes > 0);
        extras.note(Extra::FurtherUvs, withoutGaps(mesh.mTextureCoords).size() > 1);
        if (mesh.HasBones())
            m_builder.warn(Text::tr("its skin is not posed. Export it as glTF or FBX to see the pose"));
        if (mesh.mNumAnimMeshes > 0)
            m_builder.warn(Text::tr("its shape keys are not applied. Export it as glTF or FBX to see them"));
        addColors(mesh, first, piece);
        const bool hasMaterial = mesh.mMaterialIndex < m_scene.mNumMaterials;
        piece.useMaterial(hasMaterial ? materialIndex(mesh.mMaterialIndex) : noIndex);
        const size_t firstCorner = piece.faces.corners.size();
        addFaces(mesh, first, piece);
        int textureSet = 0;
        if (hasMaterial)
            m_scene.mMaterials[mesh.mMaterialIndex]->Get(AI_MATKEY_UVWSRC(aiTextureType_DIFFUSE, 0), textureSet);
        const std::vector<const aiVector3D*> sets = withoutGaps(mesh.mTextureCoords);
        if (sets.empty())
            return;
        piece.uvs.resize(first, glm::vec2(0));
        for (const aiVector3D& uv : std::span(sets[0], mesh.mNumVertices))
            piece.uvs.push_back(soundUv(uv.x, uv.y));
        for (size_t corner = firstCorner; corner < piece.faces.corners.size(); ++corner) {
            const size_t vertex = piece.faces.corners[corner] - first;
            piece.cornerUvs.resize(corner, noIndex);
            piece.cornerUvs.push_back(piece.faces.corners[corner]);
            if (const auto set = size_t(textureSet); set > 0 && set < sets.size()) {
                piece.textureUvs.resize(corner, glm::vec2(NAN));
                piece.textureUvs.push_back(soundUv(sets[set][vertex].x, sets[set][vertex].y));
            }
        }
    }

    void addColors(const aiMesh& mesh, size_t first, Piece& piece)
    {
        const std::vector<const aiColor4D*> sets = withoutGaps(mesh.mColors);
        if (sets.empty())
            return;
        QStringList names;
        while (names.size() < std::ssize(sets))
            names << QString::number(names.size());
        const qsizetype chosen = m_builder.file().colorSets.choose(names, m_options.colorSet);
        piece.colors.resize(first, glm::vec4(unsetChannel));
        for (const aiColor4D& color : std::span(sets[size_t(chosen)], mesh.mNumVertices))
            piece.colors.emplace_back(color.r, color.g, color.b, color.a);
    }

    void addFaces(const aiMesh& mesh, size_t first, Piece& piece) const
    {
        for (const aiFace& face : std::span(mesh.mFaces, mesh.mFaces ? mesh.mNumFaces : 0)) {
            if (face.mNumIndices == 0)
                m_source.fail(Text::tr("a face has no corners; the file is cut short or damaged"));
            piece.lines += face.mNumIndices == 2;
            if (face.mNumIndices < 3)
                continue;
            for (const unsigned index : std::span(face.mIndices, face.mNumIndices)) {
                if (index >= mesh.mNumVertices)
                    m_source.fail(badIndexCause(index, mesh.mNumVertices));
                piece.faces.corners.push_back(uint32_t(first + index));
            }
            piece.faces.sizes.push_back(face.mNumIndices);
        }
    }

    uint32_t materialIndex(unsigned source)
    {
        if (!m_materialIndices[source])
            m_materialIndices[source] = addMaterial(*m_scene.mMaterials[source]);
        return *m_materialIndices[source];
    }

    uint32_t addMaterial(const aiMaterial& source)
    {
        Material material{toText(source.GetName()), colorOf(source, "$clr.diffuse", glm::vec3(1)),
                          colorOf(source, "$clr.emissive", glm::vec3(0))};
        // Such a material glows only where its image says.
        if (source.GetTextureCount(aiTextureType_EMISSIVE) > 0) {
            material.emission = glm::vec3(0);
            m_builder.warn(unappliedWarning(Unapplied::EmissionMap));
        }
        if (source.GetTextureCount(aiTextureType_OPACITY) > 0)
            m_builder.warn(unappliedWarning(Unapplied::Transparency));
        if (source.GetTextureCount(aiTextureType_DISPLACEMENT) > 0)
            m_builder.warn(unappliedWarning(Unapplied::Displacement));
        aiString image;
        for (int type = aiTextureType_DIFFUSE; type <= aiTextureType_UNKNOWN; ++type) {
            if (source.GetTexture(aiTextureType(type), 0, &image) == AI_SUCCESS)
                m_builder.file().otherImages << toText(image);
        }
        std::array<aiTextureMapMode, 3> modes{};
        // A name that starts with $ is assimp's stand-in for an image that the file does not name.
        const bool textured =
            source.GetTexture(aiTextureType_DIFFUSE, 0, &image, {}, {}, {}, {}, modes.data()) == AI_SUCCESS
            && image.length > 0 && image.data[0] != '$';
        // Skips the default material that assimp gives a mesh that has none.
        if (!textured
            && (material.name == AI_DEFAULT_MATERIAL_NAME
                || (material.name.isEmpty() && material.color == glm::vec3(1) && material.emission == glm::vec3(0))))
            return noIndex;
        const uint32_t index = m_builder.addMaterial(material);
        if (textured) {
            const aiTexture* embedded = m_scene.GetEmbeddedTexture(image.C_Str());
            m_builder.file().textures.push_back(
                {index, toText(image), embedded ? imageFile(*embedded) : QByteArray(), mappingOf(source, modes)});
        }
        return index;
    }

    const aiScene& m_scene;
    const ByteSource& m_source;
    const ReadOptions& m_options;
    SceneBuilder& m_builder;
    std::vector<std::optional<uint32_t>> m_materialIndices;
};

}  // namespace

QString formatOf(const aiScene& scene)
{
    aiString format;
    if (scene.mMetaData)
        scene.mMetaData->Get("SourceAsset_Format", format);
    return format.C_Str();
}

void addAssimpScene(const aiScene& scene, const ByteSource& source, const ReadOptions& options, SceneBuilder& builder)
{
    if (scene.mRootNode)
        Flattener(scene, source, options, builder).addNodes(*scene.mRootNode, glm::dmat4(1));
    builder.file().extras.note(Extra::Animation, scene.HasAnimations());
    builder.file().extras.note(Extra::CamerasAndLights, scene.HasCameras() || scene.HasLights());
    if (scene.HasAnimations())
        builder.warn(unappliedWarning(Unapplied::Animation));
}

}  // namespace claylight
