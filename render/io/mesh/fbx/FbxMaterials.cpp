#include "render/io/mesh/fbx/FbxMaterials.h"

#include "render/io/mesh/Unapplied.h"
#include "render/io/stream/TextCursor.h"

#include <QRegularExpression>

namespace claylight {
namespace {

/// "3dsMax|Parameters|base_color_map" becomes "basecolor".
QString plainSlot(std::string_view property)
{
    QString slot = decodeName(property).section('|', -1).toLower().remove('_');
    if (slot.endsWith("map"))
        slot.chop(3);
    return slot.mid(slot.startsWith("texmap") ? 6 : slot.startsWith("tex") ? 3 : 0);
}

bool isBaseColorSlot(const QString& slot)
{
    return slot == "diffusecolor" || slot == "diffuse" || slot == "basecolor" || slot == "color" || slot == "albedo";
}

/// Whether the slot controls shading, which a matcap replaces, rather than colour.
bool isShadingSlot(const QString& slot)
{
    static const QRegularExpression words(
        "norm|bump|spec|rough|metal|gloss|shin|refl|refr|ior|coat|sheen|aniso|ambient|"
        "occlusion|^ao$|cube|brdf");
    return slot.contains(words);
}

QString fileNameOf(const FbxNode& object)
{
    for (const char* key : {"RelativeFilename", "FileName", "Filename"}) {
        if (!object[key].text().empty())
            return decodeName(object[key].text());
    }
    return {};
}

glm::vec3 toColor(const glm::dvec3& numbers)
{
    return glm::clamp(numbers, 0.0, 1e12);
}

}  // namespace

FbxMaterials::FbxMaterials(const FbxDocument& document, SceneBuilder& builder)
    : m_document(document)
    , m_builder(builder)
{
    for (const FbxNode* video : document.objects("Video")) {
        const FbxNode& content = (*video)["Content"];
        if (!content.text().empty())
            m_contents.try_emplace(fileNameOf(*video), &content);
    }
    for (const FbxNode* texture : document.objects("Texture")) {
        if (const QString name = fileNameOf(*texture); !m_contents.contains(name))
            builder.file().otherImages << name;
    }
}

FbxMaterial FbxMaterials::use(const FbxNode& material)
{
    const auto [found, added] = m_materials.try_emplace(&material);
    if (added)
        found->second = add(material);
    return found->second;
}

glm::vec3 FbxMaterials::baseColorOf(const FbxNode& material) const
{
    for (const FbxNode& property : material["Properties70"].children) {
        if (property.text().find('|') != std::string_view::npos && plainSlot(property.text()) == "basecolor"
            && property.values.size() >= 7)
            return toColor(m_document.vector(material, property.text(), glm::dvec3(1)));
    }
    return toColor(m_document.vector(material, "DiffuseColor", m_document.vector(material, "Diffuse", glm::dvec3(1)))
                   * m_document.number(material, "DiffuseFactor", 1));
}

FbxMaterial FbxMaterials::add(const FbxNode& material)
{
    Material own{nameOfFbxObject(material), baseColorOf(material),
                 toColor(m_document.vector(material, "EmissiveColor", glm::dvec3(0))
                         * m_document.number(material, "EmissiveFactor", 1))};
    const FbxNode* texture = nullptr;
    std::vector<std::pair<const FbxNode*, TextureUse>> maps;
    for (const FbxLink& link : m_document.linksTo(material.integer())) {
        if (!link.object->name.ends_with("Texture"))
            continue;
        const QString slot = plainSlot(link.property);
        if (isBaseColorSlot(slot)) {
            const bool switchedOff = slot == "color" && m_document.number(material, "Maya|use_color_map", 1) == 0;
            texture = texture || switchedOff ? texture : fileTextureOf(*link.object);
        } else if (slot.startsWith("emiss") || slot.startsWith("emit")) {
            maps.emplace_back(fileTextureOf(*link.object), TextureUse::Glow);
            const bool hasColor = m_document.vector(material, "EmissiveColor", glm::dvec3(0)) != glm::dvec3(0);
            own.emission = !maps.back().first ? glm::vec3(0)
                           : hasColor         ? own.emission
                                              : toColor(glm::dvec3(m_document.number(material, "EmissiveFactor", 1)));
        } else if (slot == "opacity" || slot == "cutout") {
            maps.emplace_back(fileTextureOf(*link.object), TextureUse::AlphaOrGrey);
        } else if (slot.contains("transparen")) {
            // Programs do not agree on whether white is clear here, so only alpha is believed.
            maps.emplace_back(fileTextureOf(*link.object), TextureUse::Alpha);
            m_builder.warn(Text::tr("only the alpha of a transparency map is applied, and only in bakes"));
        } else if (slot.contains("displacement")) {
            m_builder.warn(unappliedWarning(Unapplied::Displacement));
        } else if (!isShadingSlot(slot)) {
            m_builder.warn(Text::tr("the texture in the slot '%1' is not applied").arg(decodeName(link.property)));
        }
    }
    if (m_document.number(material, "Opacity", 1) < 1)
        m_builder.warn(unappliedWarning(Unapplied::Transparency));
    if (!texture && maps.empty() && own.name == "DefaultMaterial")
        return {};
    const uint32_t index = m_builder.addMaterial(own);
    for (const auto& [map, use] : maps) {
        if (map)
            m_builder.file().textures.emplace_back(textureOf(*map, index)).use = use;
    }
    if (!texture)
        return {index};
    m_builder.file().textures.push_back(textureOf(*texture, index));
    return {index, m_document.property(*texture, "UVSet").text(4)};
}

const FbxNode* FbxMaterials::fileTextureOf(const FbxNode& texture)
{
    // Layered textures, and shader nodes such as 3ds Max's colour correction, have further textures as their sources.
    const FbxNode* found = &texture;
    size_t others = 0;
    for (int depth = 0; fileNameOf(*found).isEmpty() && m_document.sources(*found, "Video").empty(); ++depth) {
        const std::vector<const FbxNode*> inner = m_document.sources(*found, "Texture");
        if (inner.empty() || depth == 8) {
            m_builder.warn(
                Text::tr("the texture '%1' is not an image, and is not applied").arg(nameOfFbxObject(texture)));
            return nullptr;
        }
        others += inner.size() - (found->name == "LayeredTexture");
        found = inner.front();
    }
    if (others > 0)
        m_builder.warn(Text::tr("of the layered or processed texture '%1', only the first image is shown")
                           .arg(nameOfFbxObject(texture)));
    return found;
}

Texture FbxMaterials::textureOf(const FbxNode& texture, uint32_t material)
{
    Texture own{material, fileNameOf(texture)};
    const FbxNode* content = nullptr;
    for (const FbxNode* video : m_document.sources(texture, "Video")) {
        own.name = own.name.isEmpty() ? fileNameOf(*video) : own.name;
        content = (*video)["Content"].text().empty() ? content : &(*video)["Content"];
    }
    if (const auto held = m_contents.find(own.name); !content && held != m_contents.end())
        content = held->second;
    if (content && !m_images.contains(content))
        m_images[content] = m_document.content(*content);
    own.embedded = content ? m_images[content] : QByteArray();

    const auto pair = [&](const char* property, const char* record, double usual) {
        const glm::dvec3 older(texture[record].number(0, usual), texture[record].number(1, usual), usual);
        const glm::dvec3 given = m_document.vector(texture, property, older);
        const glm::dvec3 used = given == glm::dvec3(usual) ? older : given;
        return soundUv(used.x, used.y);
    };
    glm::vec2 scale = pair("Scaling", "ModelUVScaling", 1);
    // Blender writes the size of the image, where others write how often it repeats.
    if (m_document.creatorSays("Blender") && scale.x != 0 && scale.y != 0)
        scale = 1.0f / scale;
    own.mapping.imageFromUv = {{scale.x, 0}, {0, scale.y}, pair("Translation", "ModelUVTranslation", 0)};
    if (m_document.number(texture, "UVSwap", 0) != 0)
        std::swap(own.mapping.imageFromUv[0], own.mapping.imageFromUv[1]);
    own.mapping.wrapU = m_document.number(texture, "WrapModeU", 0) == 1 ? Wrap::Clamp : Wrap::Repeat;
    own.mapping.wrapV = m_document.number(texture, "WrapModeV", 0) == 1 ? Wrap::Clamp : Wrap::Repeat;
    // Programs do not agree on the rotation's direction, unit or centre.
    if (m_document.vector(texture, "Rotation", glm::dvec3(0)) != glm::dvec3(0))
        m_builder.warn(Text::tr("the rotation of the texture '%1' is not applied").arg(own.name));
    return own;
}

}  // namespace claylight
