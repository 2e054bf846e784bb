#include "render/io/mesh/Gltf.h"

#include "render/io/mesh/GltfComponent.h"
#include "render/io/mesh/GltfData.h"
#include "render/io/mesh/GltfDraco.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>
#include <QtEndian>

#include <numeric>

namespace claylight {
namespace {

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
    Rewriter(const ByteSource& source, GltfData& data, PlainGltf& result)
        : m_source(source)
        , m_data(data)
        , m_result(result)
    {
    }

    void rewrite(QJsonObject& root)
    {
        int meshNumber = 0;
        changeEach(root, "meshes", [&](QJsonObject& mesh) {
            rewriteMesh(mesh, QString("meshes[%1]").arg(meshNumber++));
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
        root.remove("extensionsRequired");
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

    int addArray(const QByteArray& bytes, gltf::ComponentType componentType, size_t width)
    {
        return addAccessor({{"bufferView", addView(bytes)},
                            {"componentType", componentType},
                            {"count", bytes.size() / qsizetype((componentType == gltf::UnsignedShort ? 2 : 4) * width)},
                            {"type", QString("VEC%1").arg(width)}});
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
            found->second = addArray(m_data.floats(accessor, width), gltf::Float, width);
        }
        return found->second;
    }

    /// Nothing for an attribute that we have no use for.
    QJsonValue plainAttribute(const QString& name, const QJsonValue& index, DracoPrimitive* packed,
                              const QJsonValue& packedId)
    {
        const bool isPacked = packed && !packedId.isUndefined();
        if (name.startsWith("JOINTS_"))
            return isPacked ? addArray(packed->joints(packedId), gltf::UnsignedShort, 4) : copyAccessor(index);
        const size_t width = floatWidth(name);
        if (width == 0)
            return QJsonValue::Undefined;
        if (!isPacked)
            return floatAccessor(index, name);
        const bool normalized = name == "COLOR_0" || m_data.entry("accessors", index).value("normalized").toBool();
        return addArray(packed->floats(packedId, width, normalized), gltf::Float, width);
    }

    Buffer<uint32_t> readIndices(const QJsonValue& accessor, size_t vertexCount)
    {
        if (accessor.isUndefined()) {
            Buffer<uint32_t> inOrder(vertexCount);
            std::iota(inOrder.begin(), inOrder.end(), 0);
            return inOrder;
        }
        const QByteArray bytes = m_data.indices(m_data.entry("accessors", accessor), vertexCount);
        const auto* first = reinterpret_cast<const uint32_t*>(bytes.constData());
        return {first, first + bytes.size() / 4};
    }

    GltfFaces rewritePrimitive(QJsonObject& primitive)
    {
        primitive.remove("targets");
        const QJsonValue indices = primitive.take("indices");
        const int mode = primitive.value("mode").toInt(int(GltfMode::Triangles));
        if (mode < 0 || mode > int(GltfMode::TriangleFan))
            m_source.fail(Text::tr("a primitive's mode of %1 is not valid").arg(mode));
        primitive["mode"] = int(GltfMode::Points);

        const QJsonValue stream = primitive.take("extensions")["KHR_draco_mesh_compression"];
        const std::unique_ptr<DracoPrimitive> packed =
            stream.isObject() ? std::make_unique<DracoPrimitive>(m_source, m_data.view(stream["bufferView"])) : nullptr;
        const QJsonObject given = primitive.value("attributes").toObject();
        QJsonObject attributes;
        for (const QString& name : given.keys())
            attributes.insert(name, plainAttribute(name, given[name], packed.get(), stream["attributes"][name]));
        primitive["attributes"] = attributes;

        if (packed)
            return joinVertices(GltfMode::Triangles, packed->triangles());
        if (!attributes.contains("POSITION"))
            return {};
        const auto vertexCount = size_t(m_accessors.at(attributes.value("POSITION").toInt())["count"].toInteger());
        return joinVertices(GltfMode(mode), readIndices(indices, vertexCount));
    }

    /// assimp names a primitive after its mesh, with its number if there are several.
    void rewriteMesh(QJsonObject& mesh, const QString& uniqueName)
    {
        const QString ownName = mesh.value("name").toString();
        const bool several = mesh.value("primitives").toArray().size() > 1;
        int number = 0;
        changeEach(mesh, "primitives", [&](QJsonObject& primitive) {
            const QString suffix = several ? QString("-%1").arg(number++) : QString();
            GltfFaces& faces = m_result.faces[(uniqueName + suffix).toStdString()] = rewritePrimitive(primitive);
            faces.name = (ownName.isEmpty() ? uniqueName : ownName) + suffix;
        });
        mesh["name"] = uniqueName;
    }

    const ByteSource& m_source;
    GltfData& m_data;
    PlainGltf& m_result;
    QJsonArray m_buffers;
    QJsonArray m_views;
    QJsonArray m_accessors;
    std::map<int, int> m_copiedViews;
    std::map<std::pair<int, size_t>, int> m_floatAccessors;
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
    Rewriter(source, data, result).rewrite(root);
    result.files[result.mainFile] = QJsonDocument(root).toJson(QJsonDocument::Compact);
    return result;
}

}  // namespace claylight
