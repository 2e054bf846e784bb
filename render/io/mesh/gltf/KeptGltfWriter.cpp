#include "render/io/mesh/LoadModel.h"
#include "render/io/mesh/ZippedMesh.h"
#include "render/io/mesh/gltf/GltfPacking.h"
#include "render/io/mesh/gltf/GltfSource.h"

#include <map>

namespace claylight {
namespace {

/// A primitive's vertices in the mesh: one range for each of its instances in the scene.
struct Copies {
    size_t count = 0;
    std::vector<size_t> firsts;

    bool operator<(const Copies& other) const { return std::tie(count, firsts) < std::tie(other.count, other.firsts); }
};

glm::vec4 meanColor(std::span<const glm::vec4> colors, const Copies& copies, size_t vertex)
{
    glm::dvec4 sum(0);
    for (const size_t first : copies.firsts)
        sum += colors.empty() ? glm::vec4(1) : colors[first + vertex];
    return sum / double(copies.firsts.size());
}

/// Changes the object at the end of a path of keys, which is made where it is missing.
void editObject(QJsonObject& object, std::span<const char* const> path, const std::function<void(QJsonObject&)>& edit)
{
    if (path.empty())
        return edit(object);
    QJsonObject inner = object.value(path.front()).toObject();
    editObject(inner, path.subspan(1), edit);
    object[path.front()] = inner;
}

class Repainter {
public:
    Repainter(const ExportPlan& plan, const GltfFile& file, const QString& archiveFolder)
        : m_plan(plan)
        , m_item(plan.items.front())
        , m_old(m_item.model->gltf->barePaintOf(m_item.mesh()))
        , m_new(m_item.isMixed ? m_item.colors : m_old)
        , m_root(packGltf(file, archiveFolder, m_arrays))
        , m_materials(m_root.value("materials").toArray())
    {
        for (const GltfVertices& run : m_item.model->gltf->vertices) {
            Copies& copies = m_copies[{run.mesh, run.primitive}];
            copies.count = run.count;
            copies.firsts.push_back(run.first);
        }
    }

    void write(const QString& path, const Progress& progress)
    {
        QJsonArray meshes = m_root.value("meshes").toArray();
        for (int index = 0; index < meshes.size(); ++index) {
            QJsonObject mesh = meshes[index].toObject();
            QJsonArray primitives = mesh.value("primitives").toArray();
            for (int i = 0; i < primitives.size(); ++i) {
                if (const auto copies = m_copies.find({index, i}); copies != m_copies.end())
                    primitives[i] = repainted(primitives[i].toObject(), copies->second);
            }
            mesh["primitives"] = primitives;
            meshes[index] = mesh;
            progress.check();
        }
        m_root["meshes"] = meshes;
        if (m_plan.unlit)
            unlightMaterials();
        m_arrays.write(m_root, path, progress);
    }

private:
    bool differs(const Copies& copies) const
    {
        const bool asItIs = m_plan.encoder.gain == 1 && m_plan.encoder.encoding != ColorEncoding::Srgb;
        for (size_t vertex = 0; vertex < copies.count; ++vertex) {
            if (!asItIs || meanColor(m_new, copies, vertex) != meanColor(m_old, copies, vertex))
                return true;
        }
        return false;
    }

    QJsonObject repainted(QJsonObject primitive, const Copies& copies)
    {
        if (m_plan.unlit && !primitive.contains("material")) {
            primitive["material"] = m_materials.size();
            m_needsPlainMaterial = true;
        }
        if (!differs(copies))
            return primitive;
        const auto [known, added] = m_attributes.try_emplace(copies);
        if (added) {
            const auto color = [this, &copies](size_t vertex) { return meanColor(m_new, copies, vertex); };
            known->second = m_arrays.addColors(copies.count, color, m_plan.encoder);
        }
        const auto forget = [](QJsonObject& attributes) {
            attributes.remove("COLOR_0");
            attributes.remove(gltf::unclampedColors);
        };
        constexpr const char* draco = "KHR_draco_mesh_compression";
        if (primitive.value("extensions")[draco].isObject())
            editObject(primitive, std::array{"extensions", draco, "attributes"}, forget);
        const QJsonObject colors = known->second;
        editObject(primitive, std::array{"attributes"}, [&](QJsonObject& attributes) {
            forget(attributes);
            for (const QString& name : colors.keys())
                attributes[name] = colors[name];
        });
        return primitive;
    }

    void unlightMaterials()
    {
        if (m_needsPlainMaterial)
            m_materials.append(QJsonObject());
        for (auto&& entry : m_materials) {
            QJsonObject material = entry.toObject();
            // glTF forbids the other material extensions beside KHR_materials_unlit.
            QJsonObject extensions = material.value("extensions").toObject();
            for (const QString& name : extensions.keys()) {
                if (name.startsWith("KHR_materials_"))
                    extensions.remove(name);
            }
            extensions[gltf::unlitExtension] = QJsonObject();
            material["extensions"] = extensions;
            entry = material;
        }
        m_root["materials"] = m_materials;
        if (QJsonArray used = m_root.value("extensionsUsed").toArray(); !used.contains(gltf::unlitExtension))
            m_root["extensionsUsed"] = used << gltf::unlitExtension;
    }

    const ExportPlan& m_plan;
    const ExportItem& m_item;
    std::span<const glm::vec4> m_old;
    std::span<const glm::vec4> m_new;
    GlbArrays m_arrays;
    QJsonObject m_root;
    QJsonArray m_materials;
    bool m_needsPlainMaterial = false;
    /// By mesh and primitive.
    std::map<std::pair<int, int>, Copies> m_copies;
    /// Primitives that share their vertices share their colours too.
    std::map<Copies, QJsonObject> m_attributes;
};

/// A file that has been saved again with the same meshes will do.
bool isStillAsRead(const Model& model, const Progress& progress)
{
    if (areCurrent(model.inputs))
        return true;
    const ModelPtr now = loadModel(model.path, {.up = {}, .entry = model.entry}, progress);
    return now->gltf && now->gltf->vertices == model.gltf->vertices && now->mesh.positions == model.mesh.positions
           && now->mesh.corners == model.mesh.corners;
}

}  // namespace

void writeKeptGltf(ExportPlan plan, const QString& path, const Progress& progress)
{
    const Model& model = *plan.items.front().model;
    const ByteSource source(model.path);
    std::optional<ZippedMesh> unpacked;
    if (!model.entry.isEmpty())
        unpacked.emplace(source, model.entry, progress.slice(0, 0));
    const std::optional<GltfFile> file = openGltf(unpacked ? ByteSource(unpacked->path()) : source);
    if (!file || !isStillAsRead(model, progress.slice(0, 0)))
        source.fail(Text::tr("has changed since it was read, so its scene cannot be kept. Reload it first"));
    Repainter(plan, *file, unpacked ? unpacked->folder() : QString()).write(path, progress);
}

}  // namespace claylight
