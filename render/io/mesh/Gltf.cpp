#include "render/io/mesh/Gltf.h"

#include "render/io/mesh/GltfData.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>
#include <QtEndian>

namespace claylight {
namespace {

constexpr auto draco = "KHR_draco_mesh_compression";

struct Container {
    QByteArray json;
    size_t jsonOffset = 0;
    QByteArray binaryChunk{};
};

Container readGlb(const ByteSource& source)
{
    Container container;
    for (size_t at = 12; at + 8 <= source.size() && container.binaryChunk.isEmpty();) {
        const QByteArray head = source.bytes(at, 8);
        const size_t size = qFromLittleEndian<uint32_t>(head.constData());
        at += 8;
        if (size > source.size() - at)
            source.failAtByte(source.size(), Text::tr("the file is cut short"));
        if (head.endsWith("JSON"))
            container = {source.bytes(at, size).replace('\0', ' '), at};
        else if (head.contains("BIN"))
            container.binaryChunk = source.bytes(at, size);
        at += size;
    }
    if (container.json.isEmpty())
        source.failAtByte(source.size(), Text::tr("the file is cut short"));
    return container;
}

void checkExtensions(const ByteSource& source, const QJsonObject& root, QStringList& warnings)
{
    static const QRegularExpression harmless(
        "^(KHR_mesh_quantization|EXT_meshopt_compression|KHR_draco_mesh_compression)$"
        "|^[A-Z]+_(materials|texture|lights|techniques?|animation|xmp)(_|$)");
    for (const auto& name : root["extensionsRequired"].toArray()) {
        if (!harmless.match(name.toString()).hasMatch())
            source.fail(Text::tr("needs the glTF extension %1, which Claylight does not read. Export it without")
                            .arg(name.toString()));
    }
    if (root["extensionsUsed"].toArray().contains("EXT_mesh_gpu_instancing"))
        warnings << Text::tr("EXT_mesh_gpu_instancing is not read, so each such mesh is shown once");
}

/// Replaces each object in one of `owner`'s lists with what `change` makes of it.
void changeEach(QJsonObject& owner, const char* list, const std::function<void(QJsonObject&)>& change)
{
    QJsonArray changed;
    for (const auto& value : owner.value(list).toArray()) {
        QJsonObject object = value.toObject();
        change(object);
        changed.append(object);
    }
    if (!changed.isEmpty())
        owner[list] = changed;
}

/// Builds new buffers, views and accessors that hold only what the meshes, skins and images use.
class Rewriter {
public:
    Rewriter(GltfData& data, PlainGltf& result)
        : m_data(data)
        , m_result(result)
    {
    }

    void rewrite(QJsonObject& root)
    {
        changeEach(root, "meshes", [&](QJsonObject& mesh) {
            changeEach(mesh, "primitives", [&](QJsonObject& primitive) { rewritePrimitive(primitive); });
            for (const auto& weight : mesh.take("weights").toArray()) {
                if (weight.toDouble() != 0)
                    m_result.warnings << Text::tr("shape keys are not applied");
            }
        });
        changeEach(root, "skins", [&](QJsonObject& skin) {
            if (skin.contains("inverseBindMatrices"))
                skin["inverseBindMatrices"] = copyAccessor(skin.value("inverseBindMatrices"));
        });
        changeEach(root, "images", [&](QJsonObject& image) {
            if (image.contains("bufferView"))
                image["bufferView"] = copyView(image.value("bufferView"));
        });
        changeEach(root, "textures", [](QJsonObject& texture) {
            for (const auto& extension : texture.take("extensions").toObject()) {
                if (!texture.contains("source"))
                    texture["source"] = extension.toObject().value("source");
            }
        });
        changeEach(root, "materials", applyEmissiveStrength);
        changeEach(root, "nodes", [](QJsonObject& node) { node.remove("weights"); });
        root.remove("animations");
        root["extensionsRequired"] = m_usesDraco ? QJsonArray{draco} : QJsonArray();
        root["buffers"] = m_buffers;
        root["bufferViews"] = m_views;
        root["accessors"] = m_accessors;
    }

private:
    static void applyEmissiveStrength(QJsonObject& material)
    {
        const double strength =
            material.value("extensions")["KHR_materials_emissive_strength"]["emissiveStrength"].toDouble(1);
        QJsonArray emission;
        for (const auto& channel : material.value("emissiveFactor").toArray())
            emission.append(channel.toDouble() * strength);
        if (!emission.isEmpty())
            material["emissiveFactor"] = emission;
    }

    int addView(const QByteArray& bytes, const QJsonValue& stride = QJsonValue::Undefined)
    {
        const auto index = int(m_views.size());
        const QString name = QString("claylight-plain-%1.bin").arg(index);
        m_result.files[name] = bytes;
        m_buffers.append(QJsonObject{{"uri", name}, {"byteLength", bytes.size()}});
        QJsonObject view{{"buffer", index}, {"byteLength", bytes.size()}};
        view.insert("byteStride", stride);
        m_views.append(view);
        return index;
    }

    int copyView(const QJsonValue& index)
    {
        const auto [found, added] = m_copiedViews.try_emplace(index.toInt(-1));
        if (added)
            found->second =
                addView(m_data.view(index).toByteArray(), m_data.entry("bufferViews", index).value("byteStride"));
        return found->second;
    }

    int addAccessor(const QJsonObject& accessor)
    {
        m_accessors.append(accessor);
        return int(m_accessors.size() - 1);
    }

    int copyAccessor(const QJsonValue& index)
    {
        QJsonObject accessor = m_data.entry("accessors", index);
        accessor.remove("sparse");
        if (accessor.contains("bufferView"))
            accessor["bufferView"] = copyView(accessor.value("bufferView"));
        return addAccessor(accessor);
    }

    int addArray(const QByteArray& bytes, int componentType, size_t width)
    {
        return addAccessor({{"bufferView", addView(bytes)},
                            {"componentType", componentType},
                            {"count", bytes.size() / qsizetype(4 * width)},
                            {"type", width == 1 ? "SCALAR" : QString("VEC%1").arg(width)}});
    }

    /// Zero for an attribute that we have no use for.
    static size_t floatWidth(const QString& attribute)
    {
        if (attribute == "POSITION")
            return 3;
        if (attribute.startsWith("TEXCOORD_"))
            return 2;
        return attribute == "COLOR_0" || attribute.startsWith("WEIGHTS_") ? 4 : 0;
    }

    int floatAccessor(const QJsonValue& index, const QString& attribute)
    {
        const size_t width = floatWidth(attribute);
        const auto [found, added] = m_floatAccessors.try_emplace({index.toInt(-1), width});
        if (added) {
            QJsonObject accessor = m_data.entry("accessors", index);
            if (attribute == "COLOR_0")
                accessor["normalized"] = true;
            found->second = addArray(m_data.floats(accessor, width), 5126, width);
        }
        return found->second;
    }

    void rewritePrimitive(QJsonObject& primitive)
    {
        primitive.remove("targets");
        const QJsonObject given = primitive.value("attributes").toObject();
        QJsonObject packed = primitive.take("extensions")[draco].toObject();
        const QJsonObject packedAttributes = packed.value("attributes").toObject();
        QJsonObject attributes;
        for (const QString& name : given.keys()) {
            if (packedAttributes.contains(name) || name.startsWith("JOINTS_"))
                attributes[name] = copyAccessor(given[name]);
            else if (floatWidth(name) > 0)
                attributes[name] = floatAccessor(given[name], name);
        }
        primitive["attributes"] = attributes;
        const QJsonValue indices = primitive.take("indices");
        if (!packed.isEmpty()) {
            packed["bufferView"] = copyView(packed.value("bufferView"));
            primitive["extensions"] = QJsonObject{{draco, packed}};
            m_usesDraco = true;
        }
        if (indices.isUndefined() || !given.contains("POSITION"))
            return;
        const auto vertexCount = size_t(m_data.entry("accessors", given["POSITION"]).value("count").toInteger());
        primitive["indices"] = packed.isEmpty()
                                   ? addArray(m_data.indices(m_data.entry("accessors", indices), vertexCount), 5125, 1)
                                   : copyAccessor(indices);
    }

    GltfData& m_data;
    PlainGltf& m_result;
    QJsonArray m_buffers;
    QJsonArray m_views;
    QJsonArray m_accessors;
    std::map<int, int> m_copiedViews;
    std::map<std::pair<int, size_t>, int> m_floatAccessors;
    bool m_usesDraco = false;
};

}  // namespace

std::optional<PlainGltf> makePlainGltf(const ByteSource& source, const std::function<void(size_t)>& onOpen)
{
    if (source.bytes(0, 5) == "glTF\1")
        source.fail(Text::tr("binary glTF 1 is too old. Export it again as glTF 2"));
    const bool binary = source.bytes(0, 5) == "glTF\2";
    if (!binary && !source.name().endsWith(".gltf", Qt::CaseInsensitive))
        return std::nullopt;
    const ByteSource text = binary ? source : source.asUtf8();
    Container container = binary ? readGlb(source) : Container{text.bytes(0, text.size())};
    QJsonParseError problem;
    QJsonObject root = QJsonDocument::fromJson(container.json, &problem).object();
    if (problem.error != QJsonParseError::NoError)
        text.failAtByte(container.jsonOffset + size_t(problem.offset),
                        Text::tr("its JSON is damaged or cut short: %1").arg(problem.errorString()));
    if (!root.value("asset")["version"].toVariant().toString().startsWith('2'))
        return std::nullopt;
    PlainGltf result{"claylight-plain.gltf", {}, {}};
    checkExtensions(source, root, result.warnings);
    GltfData data(source, root, std::move(container.binaryChunk), onOpen);
    Rewriter(data, result).rewrite(root);
    result.files[result.mainFile] = QJsonDocument(root).toJson(QJsonDocument::Compact);
    return result;
}

}  // namespace claylight
