#include "render/io/mesh/ExportPlan.h"
#include "render/io/mesh/FaceSelection.h"
#include "render/io/mesh/MeshFile.h"
#include "render/io/mesh/fbx/FbxRecord.h"

#include <algorithm>
#include <deque>

namespace claylight {
namespace {

QByteArray objectName(const QString& name, const char* kind)
{
    return name.toUtf8().replace('\0', ' ').append("\0\1", 2).append(kind);
}

FbxRecord vectorProperty(const char* name, const char* type, const glm::dvec3& value)
{
    return FbxRecord("P", name, type, "", "A", value.x, value.y, value.z);
}

/// One part as an FBX geometry. The records that it makes point into it, so it must outlive them.
class Geometry {
public:
    Geometry(const ExportItem& item, const Part& part)
        : m_item(item)
        , m_mesh(item.mesh())
        , m_part(part)
        , m_ranges(rangesOfPart(m_mesh, part))
        , m_vertices(renumberVertices(m_mesh, m_ranges))
        , m_uvs(renumberUvs(m_mesh, m_ranges))
    {
        for (const FaceRange& range : m_ranges) {
            if (!m_mesh.materials.empty() && std::ranges::find(m_materials, range.material) == m_materials.end())
                m_materials.push_back(range.material);
        }
    }

    /// The mesh's materials in the order of this part's slots. noIndex may be among them.
    const std::vector<uint32_t>& materials() const { return m_materials; }

    FbxRecord record(int64_t id, const QString& name, const ColorEncoder& encoder) const
    {
        FbxRecord geometry("Geometry", id, objectName(name, "Geometry"), "Mesh");
        geometry.add("GeometryVersion", 124);
        addValues(geometry, "Vertices", m_vertices.size(),
                  [this](size_t i) { return glm::dvec3(m_item.position(m_vertices.oldIndex(i))); });
        addIndices(geometry, "PolygonVertexIndex", [this](size_t face, size_t corner) {
            return corner + 1 == m_mesh.firstCorner(face + 1) ? ~vertexAt(corner) : vertexAt(corner);
        });
        FbxRecord layer("Layer", 0);
        layer.add("Version", 100);
        const auto addElement = [&](const char* type, const char* mapping, const char* reference,
                                    const auto& addArrays) {
            FbxRecord element(type, 0);
            element.add("Version", 101).add("Name", type + std::size("LayerElement") - 1);
            element.add("MappingInformationType", mapping).add("ReferenceInformationType", reference);
            addArrays(element);
            geometry.add(std::move(element));
            layer.add(FbxRecord("LayerElement").add("Type", type).add("TypedIndex", 0));
        };

        if (m_item.ownNormals && !m_mesh.cornerNormals.empty())
            addElement("LayerElementNormal", "ByPolygonVertex", "Direct", [&](FbxRecord& to) { addCornerNormals(to); });
        else
            addElement("LayerElementNormal", "ByVertice", "Direct", [&](FbxRecord& to) { addNormals(to); });
        if (!m_item.colors.empty() || !m_item.faceColors.empty())
            addElement("LayerElementColor", "ByPolygonVertex", "IndexToDirect",
                       [&](FbxRecord& to) { addColors(to, encoder); });
        if (m_uvs.size() > 0)
            addElement("LayerElementUV", "ByPolygonVertex", "IndexToDirect", [&](FbxRecord& to) { addUvs(to); });
        if (!m_materials.empty())
            addElement("LayerElementMaterial", "ByPolygon", "IndexToDirect", [&](FbxRecord& to) { addSlots(to); });
        geometry.add(std::move(layer));
        return geometry;
    }

private:
    uint32_t vertexAt(size_t corner) const { return m_vertices.newIndex(m_mesh.corners[corner]); }

    template <typename Value>
    static void addValues(FbxRecord& to, const char* name, size_t count, const Value& value)
    {
        to.addArray<double>(name, count * sizeof(value(0)) / sizeof(double), count,
                            eachRecord([value](size_t i, Bytes& out) { out.binary(value(i)); }));
    }

    /// Adds an array with one index for each corner.
    template <typename Index>
    void addIndices(FbxRecord& to, const char* name, const Index& index) const
    {
        const size_t count =
            m_mesh.firstCorner(m_part.firstFace + m_part.faceCount) - m_mesh.firstCorner(m_part.firstFace);
        const auto put = [this, index](size_t i, Bytes& out) {
            const size_t face = m_part.firstFace + i;
            for (size_t corner = m_mesh.firstCorner(face); corner < m_mesh.firstCorner(face + 1); ++corner)
                out.binary(uint32_t(index(face, corner)));
        };
        to.addArray<int32_t>(name, count, m_part.faceCount, eachRecord(put));
    }

    void addNormals(FbxRecord& to) const
    {
        addValues(to, "Normals", m_vertices.size(), [this](size_t i) {
            return glm::dvec3(m_item.turned(m_item.normalOfVertex(m_vertices.oldIndex(i))));
        });
    }

    void addCornerNormals(FbxRecord& to) const
    {
        const size_t first = m_mesh.firstCorner(m_part.firstFace);
        addValues(to, "Normals", m_mesh.firstCorner(m_part.firstFace + m_part.faceCount) - first,
                  [this, first](size_t i) { return glm::dvec3(m_item.turned(m_item.model->ownNormal(first + i))); });
    }

    void addColors(FbxRecord& to, const ColorEncoder& encoder) const
    {
        const bool byFace = m_item.colors.empty();
        addValues(to, "Colors", byFace ? m_part.faceCount : m_vertices.size(), [this, byFace, encoder](size_t i) {
            return glm::dvec4(encoder.numbers(byFace ? m_item.faceColors[m_part.firstFace + i]
                                                     : m_item.colors[m_vertices.oldIndex(i)]));
        });

        addIndices(to, "ColorIndex", [this, byFace](size_t face, size_t corner) {
            return byFace ? face - m_part.firstFace : vertexAt(corner);
        });
    }

    void addUvs(FbxRecord& to) const
    {
        addValues(to, "UV", m_uvs.size(), [this](size_t i) { return glm::dvec2(m_mesh.uvs[m_uvs.oldIndex(i)]); });
        addIndices(to, "UVIndex", [this](size_t, size_t corner) { return m_uvs.newIndex(uvOfCorner(m_mesh, corner)); });
    }

    void addSlots(FbxRecord& to) const
    {
        const auto put = [this](size_t i, Bytes& out) {
            const uint32_t material = m_mesh.runOfFace(m_part.firstFace + i).material;
            out.binary(int32_t(std::ranges::find(m_materials, material) - m_materials.begin()));
        };
        to.addArray<int32_t>("Materials", m_part.faceCount, m_part.faceCount, eachRecord(put));
    }

    const ExportItem& m_item;
    const Mesh& m_mesh;
    const Part& m_part;
    std::vector<FaceRange> m_ranges;
    Renumbering m_vertices;
    Renumbering m_uvs;
    std::vector<uint32_t> m_materials;
};

FbxRecord materialRecord(int64_t id, const Material& material)
{
    FbxRecord properties("Properties70");
    properties.add(vectorProperty("DiffuseColor", "Color", material.color));
    properties.add(vectorProperty("EmissiveColor", "Color", material.emission));
    properties.add("P", "DiffuseFactor", "Number", "", "A", 1.0).add("P", "EmissiveFactor", "Number", "", "A", 1.0);
    return FbxRecord("Material", id, objectName(material.name, "Material"), "")
        .add("Version", 102)
        .add("ShadingModel", "lambert")
        .add(std::move(properties));
}

FbxRecord modelRecord(int64_t id, const QString& name, const glm::dvec3& origin)
{
    FbxRecord properties("Properties70");
    properties.add(vectorProperty("Lcl Translation", "Lcl Translation", origin));
    properties.add("P", "DefaultAttributeIndex", "int", "Integer", "", 0);
    return FbxRecord("Model", id, objectName(name, "Model"), "Mesh").add("Version", 232).add(std::move(properties));
}

FbxRecord globalSettings(const ExportPlan& plan)
{
    FbxRecord properties("Properties70");
    const auto addAxis = [&](const QByteArray& name, const glm::vec3& world) {
        const glm::vec3 own = Placement{plan.up}.inverseDirection(world);
        const int axis = own.x != 0 ? 0 : own.y != 0 ? 1 : 2;
        properties.add("P", name, "int", "Integer", "", axis)
            .add("P", name + "Sign", "int", "Integer", "", int(own[axis]));
    };
    addAxis("UpAxis", {0, 1, 0});
    addAxis("FrontAxis", {0, 0, 1});
    addAxis("CoordAxis", {1, 0, 0});
    for (const char* name : {"UnitScaleFactor", "OriginalUnitScaleFactor"})
        properties.add("P", name, "double", "Number", "", plan.items.front().model->unitInCentimetres);
    return FbxRecord("GlobalSettings").add("Version", 1000).add(std::move(properties));
}

/// The objects of the scene, and how they are joined.
struct Objects {
    FbxRecord records{"Objects"};
    FbxRecord connections{"Connections"};
    std::deque<Geometry> geometries;
    int materialCount = 0;
    int64_t lastId = 1000;

    void add(const ExportItem& item, const ColorEncoder& encoder)
    {
        const Mesh& mesh = item.mesh();
        std::vector<int64_t> materialIds(mesh.materials.size() + 1);
        for (size_t part = 0; part < mesh.parts.size(); ++part) {
            const Geometry& geometry = geometries.emplace_back(item, mesh.parts[part]);
            const int64_t model = ++lastId;
            records.add(modelRecord(model, item.partName(part), item.origin()));
            records.add(geometry.record(++lastId, item.partName(part), encoder));
            connections.add("C", "OO", model, int64_t{0}).add("C", "OO", lastId, model);
            for (const uint32_t material : geometry.materials()) {
                int64_t& id = material == noIndex ? materialIds.back() : materialIds[material];
                if (id == 0) {
                    id = ++lastId;
                    ++materialCount;
                    records.add(materialRecord(id, material == noIndex ? Material{"DefaultMaterial"}
                                                                       : item.materials[material]));
                }
                connections.add("C", "OO", id, model);
            }
        }
    }

    FbxRecord definitions() const
    {
        const auto parts = int(geometries.size());
        FbxRecord record("Definitions");
        record.add("Version", 100).add("Count", 1 + 2 * parts + materialCount);
        using Type = std::pair<const char*, int>;
        for (const auto& [type, count] : {Type("GlobalSettings", 1), Type("Model", parts), Type("Geometry", parts),
                                          Type("Material", materialCount)})
            record.add(FbxRecord("ObjectType", type).add("Count", count));
        return record;
    }
};

}  // namespace

void writeFbx(ExportPlan plan, const QString& path, const Progress& progress)
{
    Objects objects;
    for (const ExportItem& item : plan.items) {
        if (item.mesh().faceCount() == 0)
            throw Error(path, Text::tr("few programs read a point cloud from FBX. Export it as PLY"));
        objects.add(item, plan.encoder);
    }
    QByteArray creator = "Claylight";
    if (plan.encoder.encoding != ColorEncoding::Srgb)
        creator.append(", ").append(linearColorsComment);
    const FbxRecord document = FbxRecord("Document", int64_t{1}, "Scene", "Scene").add("RootNode", int64_t{0});
    FbxRecord file("");
    file.add(FbxRecord("FBXHeaderExtension")
                 .add("FBXHeaderVersion", 1003)
                 .add("FBXVersion", fbxVersion)
                 .add("EncryptionType", 0)
                 .add("Creator", creator));
    file.add("Creator", creator).add(globalSettings(plan));
    file.add(FbxRecord("Documents").add("Count", 1).add(document)).add("References").add(objects.definitions());
    file.add(std::move(objects.records)).add(std::move(objects.connections));
    file.writeAsFile(path, progress);
}

}  // namespace claylight
