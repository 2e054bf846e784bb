#pragma once

#include "render/io/mesh/SceneBuilder.h"
#include "render/io/mesh/fbx/FbxDocument.h"

namespace claylight {

struct FbxMaterial {
    /// The index in the mesh's materials, or noIndex for a default material.
    uint32_t index = noIndex;
    /// The name of the UVs that its texture uses.
    std::string_view uvSet{};
};

/// Hands an FBX file's materials and their base-colour textures to the builder, each when it is first used. It knows
/// the classic slots, and those of Maya's and 3ds Max's physical materials.
class FbxMaterials {
public:
    FbxMaterials(const FbxDocument& document, SceneBuilder& builder);

    FbxMaterial use(const FbxNode& material);

private:
    FbxMaterial add(const FbxNode& material);
    glm::vec3 baseColorOf(const FbxNode& material) const;
    /// The file texture that a texture or a layered one shows, or null.
    const FbxNode* fileTextureOf(const FbxNode& texture);
    Texture textureOf(const FbxNode& texture, uint32_t material);

    const FbxDocument& m_document;
    SceneBuilder& m_builder;
    std::map<const FbxNode*, FbxMaterial> m_materials;
    /// Embedded images by file name: only one of the "Video" objects that name a file holds its bytes.
    std::map<QString, const FbxNode*> m_contents;
    std::map<const FbxNode*, QByteArray> m_images;
};

}  // namespace claylight
