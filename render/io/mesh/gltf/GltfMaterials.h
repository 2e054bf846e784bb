#pragma once

#include "render/io/mesh/SceneBuilder.h"
#include "render/io/mesh/gltf/GltfData.h"

namespace claylight {

/// Hands a glTF file's materials and their base-colour textures to the builder, each when it is first used. A material
/// is named by a primitive's "material", which may be absent. Everything throws Error.
class GltfMaterials {
public:
    GltfMaterials(GltfData& data, SceneBuilder& builder);

    /// Whether uvScale() has been applied to the mesh's UVs.
    enum class Uvs { AsStored, Scaled };

    /// Returns the material's index in the mesh, or noIndex for a default material.
    uint32_t use(const QJsonValue& material, PaintRule rule, Uvs uvs);
    /// The n of the TEXCOORD_n that the material's base-colour texture uses, if it has one.
    std::optional<int> uvSet(const QJsonValue& material) const;
    /// The transform that restores the scale of quantised UVs, which the file gives as every texture's transform.
    std::optional<glm::mat3x2> uvScale(const QJsonValue& material) const;

private:
    uint32_t add(const QJsonObject& material, PaintRule rule, Uvs uvs);
    /// `wanted` gives the texture's material and purpose. False if the texture cannot be used.
    bool addTexture(const QJsonValue& use, const Texture& wanted, Uvs uvs);
    Texture textureOf(const QJsonValue& use);

    GltfData& m_data;
    const GltfFile& m_file;
    SceneBuilder& m_builder;
    std::map<std::tuple<int, PaintRule, Uvs>, uint32_t> m_indices;
    std::map<int, QByteArray> m_images;
};

/// A JSON array of numbers; `fallback` gives those that are missing.
template <typename Vector>
Vector vectorOf(const QJsonValue& array, Vector fallback)
{
    for (int i = 0; i < Vector::length(); ++i)
        fallback[i] = typename Vector::value_type(std::clamp(array[i].toDouble(fallback[i]), -1e38, 1e38));
    return fallback;
}

}  // namespace claylight
