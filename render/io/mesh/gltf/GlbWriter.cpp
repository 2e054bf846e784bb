#include "render/io/Json.h"
#include "render/io/mesh/gltf/GlbArrays.h"
#include "render/io/mesh/gltf/GlbPrimitive.h"

#include <QFileInfo>

#include <deque>
#include <map>

namespace claylight {
namespace {

QJsonObject describeMaterial(const Material& material, bool unlit)
{
    QJsonArray color = toJson(glm::min(material.color, 1.0f));
    color.append(1);
    QJsonObject object{{"pbrMetallicRoughness", QJsonObject{{"baseColorFactor", color}, {"metallicFactor", 0}}}};
    if (!material.name.isEmpty())
        object["name"] = material.name;
    if (unlit) {
        object["extensions"] = QJsonObject{{gltf::unlitExtension, QJsonObject()}};
        return object;
    }
    const float strength = std::max({1.0f, material.emission.r, material.emission.g, material.emission.b});
    if (material.emission != glm::vec3(0))
        object["emissiveFactor"] = toJson(material.emission / strength);
    if (strength > 1)
        object["extensions"] =
            QJsonObject{{"KHR_materials_emissive_strength", QJsonObject{{"emissiveStrength", strength}}}};
    return object;
}

/// The JSON is made first, with a callback to fill each array; then the arrays are streamed.
class GlbDocument {
public:
    GlbDocument(const ExportPlan& plan, QString name)
        : m_plan(plan)
        , m_name(std::move(name))
    {
        for (const ExportItem& item : plan.items) {
            for (size_t part = 0; part < item.mesh().parts.size(); ++part)
                addPart(item, part);
        }
    }

    void write(const QString& path, const Progress& progress) const { m_arrays.write(root(), path, progress); }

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
                           {"materials", m_materials}};
        if (std::any_of(m_materials.begin(), m_materials.end(),
                        [](const QJsonValue& material) { return material["extensions"].isObject(); }))
            object["extensionsUsed"] =
                QJsonArray{m_plan.unlit ? gltf::unlitExtension : "KHR_materials_emissive_strength"};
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
        QJsonObject attributes{{"POSITION", m_arrays.addAttribute(count, position, extent)}};
        if (!item.model->normals.empty() || item.ownNormals)
            attributes["NORMAL"] =
                m_arrays.addAttribute(count, [&](size_t i) { return item.turned(primitive.normal(i)); });
        if (!item.mesh().uvs.empty())
            attributes["TEXCOORD_0"] = m_arrays.addAttribute(
                count, [&](size_t i) { return glm::vec2(primitive.uv(i).x, 1 - primitive.uv(i).y); });
        if (!item.colors.empty() || !item.faceColors.empty()) {
            const QJsonObject colors = m_arrays.addColors(
                count, [&](size_t i) { return primitive.color(i); }, m_plan.encoder);
            for (const QString& name : colors.keys())
                attributes[name] = colors[name];
        }
        QJsonObject object{{"attributes", attributes}, {"material", material}, {"mode", 0}};
        if (const std::span<const Triangle> triangles = primitive.triangles(); !triangles.empty()) {
            object["mode"] = 4;
            const QJsonObject accessor{
                {"type", "SCALAR"}, {"componentType", gltf::UnsignedInt}, {"count", qint64(3 * triangles.size())}};
            object["indices"] = m_arrays.addArray(
                triangles.size(), [=](size_t i) { return triangles[i]; }, accessor, GlbArrays::Indices);
        }
        return object;
    }

    /// Faces with no material get a plain one, since glTF's default is a metal.
    qint64 materialIndex(const ExportItem& item, uint32_t index, std::span<const FaceRange> ranges)
    {
        const Material* material = index == noIndex ? nullptr : &item.materials[index];
        // Godot 3 shares the materials of one name, or of none, among all the files in a folder.
        Material written = material ? *material : Material{m_name};
        // glTF would multiply the paint by the material's colour.
        const bool givesWay =
            std::ranges::any_of(ranges, [&](const FaceRange& range) { return item.paintReplacesMaterial(range); });
        if (givesWay)
            written.color = glm::vec3(1);
        const auto [found, added] = m_materialIndices.try_emplace({material, givesWay}, m_materials.size());
        if (added)
            m_materials.append(describeMaterial(written, m_plan.unlit));
        return found->second;
    }

    const ExportPlan& m_plan;
    QString m_name;
    /// The fill callbacks point into the primitives, so they must not move.
    std::deque<GlbPrimitive> m_primitives;
    GlbArrays m_arrays;
    std::map<std::pair<const Material*, bool>, qint64> m_materialIndices;
    QJsonArray m_nodes;
    QJsonArray m_meshes;
    QJsonArray m_materials;
};

}  // namespace

void writeGlb(ExportPlan plan, const QString& path, const Progress& progress)
{
    GlbDocument(plan, QFileInfo(path).completeBaseName()).write(path, progress);
}

}  // namespace claylight
