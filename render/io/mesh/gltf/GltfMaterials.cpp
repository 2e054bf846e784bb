#include "render/io/mesh/gltf/GltfMaterials.h"

#include "render/io/mesh/Unapplied.h"

#include <QJsonArray>

namespace claylight {
namespace {

struct BaseColor {
    QJsonValue factor;
    QJsonValue texture;
};

BaseColor baseColorOf(const QJsonObject& material)
{
    if (const QJsonValue glossy = material["extensions"]["KHR_materials_pbrSpecularGlossiness"]; glossy.isObject())
        return {glossy["diffuseFactor"], glossy["diffuseTexture"]};
    const QJsonValue metallic = material["pbrMetallicRoughness"];
    return {metallic["baseColorFactor"], metallic["baseColorTexture"]};
}

QJsonValue textureTransformOf(const QJsonValue& use)
{
    return use["extensions"]["KHR_texture_transform"];
}

glm::mat3x2 imageFromUvOf(const QJsonValue& transform)
{
    const glm::dvec2 scale = vectorOf(transform["scale"], glm::dvec2(1));
    const double sine = std::sin(transform["rotation"].toDouble());
    const double cosine = std::cos(transform["rotation"].toDouble());
    const glm::dmat3 given({cosine * scale.x, -sine * scale.x, 0}, {sine * scale.y, cosine * scale.y, 0},
                           {vectorOf(transform["offset"], glm::dvec2(0)), 1});
    // glTF counts v from the top.
    const glm::dmat3 flip({1, 0, 0}, {0, -1, 0}, {0, 1, 1});
    return glm::mat3x2(glm::mat3(flip * given * flip));
}

Wrap wrapOfSampler(const QJsonValue& mode)
{
    constexpr int clampToEdge = 33071;
    constexpr int mirroredRepeat = 33648;
    return mode.toInt() == clampToEdge ? Wrap::Clamp : mode.toInt() == mirroredRepeat ? Wrap::Mirror : Wrap::Repeat;
}

}  // namespace

GltfMaterials::GltfMaterials(GltfData& data, SceneBuilder& builder)
    : m_data(data)
    , m_file(data.file())
    , m_builder(builder)
{
}

uint32_t GltfMaterials::use(const QJsonValue& material, PaintRule rule, Uvs uvs)
{
    if (material.isUndefined())
        return noIndex;
    const auto [found, added] = m_indices.try_emplace({material.toInt(-1), rule, uvs});
    if (added)
        found->second = add(m_file.entry("materials", material), rule, uvs);
    return found->second;
}

std::optional<int> GltfMaterials::uvSet(const QJsonValue& material) const
{
    const QJsonValue use =
        material.isUndefined() ? QJsonValue() : baseColorOf(m_file.entry("materials", material)).texture;
    if (!use.isObject())
        return std::nullopt;
    return textureTransformOf(use)["texCoord"].toInt(use["texCoord"].toInt());
}

std::optional<glm::mat3x2> GltfMaterials::uvScale(const QJsonValue& material) const
{
    if (material.isUndefined() || !m_file.root["extensionsUsed"].toArray().contains("KHR_mesh_quantization"))
        return std::nullopt;
    const QJsonObject described = m_file.entry("materials", material);
    for (const QJsonValue& use :
         {baseColorOf(described).texture, described["normalTexture"], described["occlusionTexture"],
          described["emissiveTexture"], described["pbrMetallicRoughness"]["metallicRoughnessTexture"]}) {
        const QJsonValue transform = textureTransformOf(use);
        if (transform.isObject() && transform["texCoord"].toInt(use["texCoord"].toInt()) == 0)
            return imageFromUvOf(transform);
    }
    return std::nullopt;
}

uint32_t GltfMaterials::add(const QJsonObject& material, PaintRule rule, Uvs uvs)
{
    const BaseColor base = baseColorOf(material);
    const double strength = material["extensions"]["KHR_materials_emissive_strength"]["emissiveStrength"].toDouble(1);
    Material own{material["name"].toString(), vectorOf(base.factor, glm::vec3(1)),
                 vectorOf(material["emissiveFactor"], glm::vec3(0)) * float(std::clamp(strength, 0.0, 1e12)), rule};
    const QString alphaMode = material["alphaMode"].toString("OPAQUE");
    const Opacity opacity{vectorOf(base.factor, glm::vec4(1)).a,
                          alphaMode == "MASK" ? float(std::clamp(material["alphaCutoff"].toDouble(0.5), 1e-9, 2.0))
                                              : 0};
    const bool hasAlpha = alphaMode != "OPAQUE" && (base.texture.isObject() || opacity.factor < 1);
    if ((alphaMode != "OPAQUE" && !hasAlpha)
        || material["extensions"]["KHR_materials_transmission"]["transmissionFactor"].toDouble() > 0)
        m_builder.warn(unappliedWarning(Unapplied::Transparency));
    if (!base.texture.isObject() && !hasAlpha && own.name.isEmpty() && own.color == glm::vec3(1)
        && own.emission == glm::vec3(0))
        return noIndex;
    const uint32_t index = m_builder.addMaterial(own);
    if (base.texture.isObject())
        addTexture(base.texture, {index, {}}, uvs);
    if (hasAlpha
        && !addTexture(base.texture, {.material = index, .name = {}, .use = TextureUse::Alpha, .opacity = opacity},
                       uvs))
        m_builder.warn(unappliedWarning(Unapplied::Transparency));
    if (material["emissiveTexture"].isObject() && own.emission != glm::vec3(0)
        && !addTexture(material["emissiveTexture"], {.material = index, .name = {}, .use = TextureUse::Glow}, uvs)) {
        m_builder.file().mesh.materials[index].emission = glm::vec3(0);
        m_builder.warn(unappliedWarning(Unapplied::EmissionMap));
    }
    return index;
}

bool GltfMaterials::addTexture(const QJsonValue& use, const Texture& wanted, Uvs uvs)
{
    // Rays sample opacity and emission maps with the mesh's own UVs.
    const bool isMap = wanted.use != TextureUse::Color;
    if (isMap && textureTransformOf(use)["texCoord"].toInt(use["texCoord"].toInt()) != 0)
        return false;
    try {
        Texture texture = use.isObject() ? textureOf(use) : Texture();
        texture.material = wanted.material;
        texture.use = wanted.use;
        texture.opacity = wanted.opacity;
        texture.imageUse = ImageUse::GltfTexture;
        if (isMap && uvs == Uvs::Scaled)
            texture.mapping.imageFromUv = glm::mat3x2(1);
        m_builder.file().textures.push_back(std::move(texture));
        return true;
    } catch (const Error& error) {
        m_builder.warn(Text::tr("a texture cannot be used: %1").arg(error.message()));
        return false;
    }
}

Texture GltfMaterials::textureOf(const QJsonValue& use)
{
    constexpr int nearest = 9728;
    const QJsonObject described = m_file.entry("textures", use["index"]);
    Texture texture;
    texture.mapping.imageFromUv = imageFromUvOf(textureTransformOf(use));
    if (described.contains("sampler")) {
        const QJsonObject sampler = m_file.entry("samplers", described["sampler"]);
        texture.mapping.wrapU = wrapOfSampler(sampler["wrapS"]);
        texture.mapping.wrapV = wrapOfSampler(sampler["wrapT"]);
        if (sampler["magFilter"].toInt() == nearest)
            texture.mapping.filter = TextureFilter::Nearest;
    }
    QJsonValue source = described["source"];
    for (const auto& extension : described["extensions"].toObject()) {
        if (source.isUndefined())
            source = QJsonValue(extension)["source"];
    }
    const QJsonObject image = m_file.entry("images", source);
    const QString uri = image["uri"].toString();
    if (!uri.isEmpty() && !uri.startsWith("data:")) {
        texture.name = uri;
        return texture;
    }
    QByteArray& bytes = m_images[source.toInt()];
    if (bytes.isEmpty())
        bytes = uri.isEmpty() ? m_data.view(image["bufferView"]) : decodeDataUri(uri);
    texture.name = image["name"].toString(Text::tr("image %1").arg(source.toInt()));
    texture.embedded = bytes;
    return texture;
}

}  // namespace claylight
