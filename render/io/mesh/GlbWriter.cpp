#include "render/io/Json.h"
#include "render/io/mesh/BlockWriter.h"
#include "render/io/mesh/GlbPrimitive.h"
#include "render/io/mesh/gltf/GltfComponent.h"

#include <QJsonDocument>

#include <deque>
#include <map>

namespace claylight {
namespace {

enum BufferTarget { Attributes = 34962, Indices = 34963 };

QJsonObject describeMaterial(const Material& material)
{
    QJsonArray color = toJson(glm::min(material.color, 1.0f));
    color.append(1);
    QJsonObject object{{"pbrMetallicRoughness", QJsonObject{{"baseColorFactor", color}, {"metallicFactor", 0}}}};
    if (!material.name.isEmpty())
        object["name"] = material.name;
    const float strength = std::max({1.0f, material.emission.r, material.emission.g, material.emission.b});
    if (material.emission != glm::vec3(0))
        object["emissiveFactor"] = toJson(material.emission / strength);
    if (strength > 1)
        object["extensions"] =
            QJsonObject{{"KHR_materials_emissive_strength", QJsonObject{{"emissiveStrength", strength}}}};
    return object;
}

/// The JSON is made first, with a note of how to fill each array; then the arrays are streamed.
class GlbDocument {
public:
    explicit GlbDocument(const ExportPlan& plan)
        : m_plan(plan)
    {
        for (const ExportItem& item : plan.items) {
            for (size_t part = 0; part < item.mesh().parts.size(); ++part)
                addPart(item, part);
        }
    }

    void write(const QString& path, const Progress& progress) const
    {
        QByteArray json = QJsonDocument(root()).toJson(QJsonDocument::Compact);
        json.append(-json.size() & 3, ' ');
        const size_t total = 28 + size_t(json.size()) + m_bufferSize;
        if (total > std::numeric_limits<uint32_t>::max())
            throw Error(path, Text::tr("a GLB file cannot hold more than 4 GB. Export as PLY or OBJ"));
        Bytes head;
        head.text("glTF");
        head.binary(std::array{2u, uint32_t(total), uint32_t(json.size())});
        head.text("JSON" + json.toStdString());
        head.binary(uint32_t(m_bufferSize));
        head.binary("BIN");
        BlockWriter file(path, m_records, progress);
        file.write(head.view());
        for (const auto& [count, fill] : m_arrays)
            file.writeBlocks(count, fill);
        file.commit();
    }

private:
    QJsonObject root() const
    {
        QJsonArray all;
        for (qsizetype node = 0; node < m_nodes.size(); ++node)
            all.append(node);
        QJsonObject object{{"asset", QJsonObject{{"version", "2.0"}, {"generator", "Claylight"}}},
                           {"scene", 0},
                           {"scenes", QJsonArray{QJsonObject{{"nodes", all}}}},
                           {"nodes", m_nodes},
                           {"meshes", m_meshes},
                           {"materials", m_materials},
                           {"accessors", m_accessors},
                           {"bufferViews", m_views},
                           {"buffers", QJsonArray{QJsonObject{{"byteLength", qint64(m_bufferSize)}}}}};
        if (std::any_of(m_materials.begin(), m_materials.end(),
                        [](const QJsonValue& material) { return material["extensions"].isObject(); }))
            object["extensionsUsed"] = QJsonArray{"KHR_materials_emissive_strength"};
        return object;
    }

    void addPart(const ExportItem& item, size_t part)
    {
        std::map<uint32_t, std::vector<FaceRange>> byMaterial;
        for (const FaceRange& range : rangesOfPart(item.mesh(), item.mesh().parts[part]))
            byMaterial[range.material].push_back(range);
        if (item.mesh().faceCount() == 0)
            byMaterial[noIndex] = {};
        QJsonArray primitives;
        for (const auto& [material, ranges] : byMaterial)
            primitives.append(
                addPrimitive(item, m_primitives.emplace_back(item, ranges), materialIndex(item, material, ranges)));
        if (primitives.isEmpty())
            return;
        QJsonObject node{{"name", item.partName(part)}, {"mesh", m_meshes.size()}};
        // The arrays keep the file's own coordinates, and the node stands them upright, as glTF demands.
        const glm::dvec3 origin = item.origin();
        const double half = std::sqrt(0.5);
        if (origin != glm::dvec3(0))
            node["translation"] =
                toJson(glm::dmat3(upright({1, 0, 0}), upright({0, 1, 0}), upright({0, 0, 1})) * origin);
        if (m_plan.up != UpAxis::Y)
            node["rotation"] = m_plan.up == UpAxis::Z ? QJsonArray{-half, 0, 0, half} : QJsonArray{0, 0, half, half};
        m_nodes.append(node);
        m_meshes.append(QJsonObject{{"name", item.partName(part)}, {"primitives", primitives}});
    }

    glm::dvec3 upright(const glm::vec3& axis) const { return Placement{m_plan.up}.direction(axis); }

    QJsonObject addPrimitive(const ExportItem& item, const GlbPrimitive& primitive, qint64 material)
    {
        const size_t count = primitive.vertexCount();
        const auto position = [&](size_t i) { return item.position(primitive.source(i)); };
        Bounds bounds;
        for (size_t i = 0; i < count; ++i)
            bounds.add(position(i));
        const QJsonObject extent{{"min", toJson(glm::dvec3(bounds.min))}, {"max", toJson(glm::dvec3(bounds.max))}};
        QJsonObject attributes{{"POSITION", addAttribute(count, position, extent)}};
        if (!item.model->normals.empty())
            attributes["NORMAL"] =
                addAttribute(count, [&](size_t i) { return item.turned(item.model->normals[primitive.source(i)]); });
        if (!item.mesh().uvs.empty())
            attributes["TEXCOORD_0"] =
                addAttribute(count, [&](size_t i) { return glm::vec2(primitive.uv(i).x, 1 - primitive.uv(i).y); });
        if (!item.colors.empty() || !item.faceColors.empty())
            addColors(primitive, attributes);
        QJsonObject object{{"attributes", attributes}, {"material", material}, {"mode", 0}};
        if (const std::span<const Triangle> triangles = primitive.triangles(); !triangles.empty()) {
            object["mode"] = 4;
            const QJsonObject accessor{
                {"type", "SCALAR"}, {"componentType", gltf::UnsignedInt}, {"count", qint64(3 * triangles.size())}};
            object["indices"] = addArray(
                triangles.size(), [=](size_t i) { return triangles[i]; }, accessor, Indices);
        }
        return object;
    }

    void addColors(const GlbPrimitive& primitive, QJsonObject& attributes)
    {
        const auto numbers = [&primitive, encoder = m_plan.encoder](size_t i) {
            return encoder.numbers(primitive.color(i));
        };
        const size_t count = primitive.vertexCount();
        if (m_plan.encoder.encoding != ColorEncoding::Float) {
            const auto shorts = [=](size_t i) { return glm::vec<4, uint16_t>(glm::dvec4(numbers(i)) * 65535.0 + 0.5); };
            attributes["COLOR_0"] = addAttribute(count, shorts, {{"normalized", true}});
            return;
        }
        const auto clamped = [=](size_t i) { return glm::min(numbers(i), 1.0f); };
        attributes["COLOR_0"] = addAttribute(count, clamped);
        for (size_t i = 0; i < count; ++i) {
            if (numbers(i) != clamped(i)) {
                attributes[gltf::unclampedColors] = addAttribute(count, numbers);
                return;
            }
        }
    }

    /// Faces with no material get a plain one, since glTF's default is a metal.
    qint64 materialIndex(const ExportItem& item, uint32_t index, std::span<const FaceRange> ranges)
    {
        const Material* material = index == noIndex ? nullptr : &item.materials[index];
        Material written = material ? *material : Material();
        // glTF would multiply the paint by it.
        const bool givesWay = written.rule == PaintRule::PaintReplaces && written.color != glm::vec3(1)
                              && std::ranges::any_of(ranges, [&](const FaceRange& range) {
                                     return item.mesh().isPainted(range.begin, range.end);
                                 });
        if (givesWay)
            written.color = glm::vec3(1);
        const auto [found, added] = m_materialIndices.try_emplace({material, givesWay}, m_materials.size());
        if (added)
            m_materials.append(describeMaterial(written));
        return found->second;
    }

    template <typename Value>
    qint64 addAttribute(size_t count, const Value& value, QJsonObject accessor = {})
    {
        using Vector = decltype(value(0));
        accessor["type"] = QString("VEC%1").arg(Vector::length());
        accessor["componentType"] =
            std::is_same_v<typename Vector::value_type, float> ? gltf::Float : gltf::UnsignedShort;
        accessor["count"] = qint64(count);
        return addArray(count, value, accessor, Attributes);
    }

    template <typename Value>
    qint64 addArray(size_t count, const Value& value, QJsonObject accessor, BufferTarget target)
    {
        const size_t size = count * sizeof(value(0));
        accessor["bufferView"] = m_views.size();
        m_views.append(QJsonObject{
            {"buffer", 0}, {"byteOffset", qint64(m_bufferSize)}, {"byteLength", qint64(size)}, {"target", target}});
        m_accessors.append(accessor);
        m_arrays.emplace_back(count, eachRecord([value](size_t i, Bytes& out) { out.binary(value(i)); }));
        m_bufferSize += size;
        m_records += count;
        return m_accessors.size() - 1;
    }

    const ExportPlan& m_plan;
    /// The fills point into these, so they must not move.
    std::deque<GlbPrimitive> m_primitives;
    std::vector<std::pair<size_t, BlockWriter::Fill>> m_arrays;
    std::map<std::pair<const Material*, bool>, qint64> m_materialIndices;
    QJsonArray m_nodes;
    QJsonArray m_meshes;
    QJsonArray m_materials;
    QJsonArray m_accessors;
    QJsonArray m_views;
    size_t m_bufferSize = 0;
    size_t m_records = 0;
};

}  // namespace

void writeGlb(ExportPlan plan, const QString& path, const Progress& progress)
{
    GlbDocument(plan).write(path, progress);
}

}  // namespace claylight
