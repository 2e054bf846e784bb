#include "render/io/mesh/fbx/FbxGeometry.h"

#include "render/base/Parallel.h"
#include "render/io/stream/TextCursor.h"

namespace claylight {
namespace {

enum class LayerMapping { ByCorner, ByVertex, ByPolygon, AllSame, Unknown };

LayerMapping layerMappingOf(const FbxNode& element)
{
    const std::string_view name = element["MappingInformationType"].text();
    if (name == "ByPolygonVertex")
        return LayerMapping::ByCorner;
    if (name == "ByVertice" || name == "ByVertex" || name == "ByControlPoint")
        return LayerMapping::ByVertex;
    return name == "ByPolygon" ? LayerMapping::ByPolygon
           : name == "AllSame" ? LayerMapping::AllSame
                               : LayerMapping::Unknown;
}

}  // namespace

FbxGeometry::FbxGeometry(const FbxDocument& document, const FbxNode& geometry)
    : m_document(document)
    , m_geometry(geometry)
{
    const Buffer<double> numbers = document.array<double>(geometry["Vertices"]);
    m_piece.points.resize(numbers.size() / 3);
    for (size_t i = 0; i < m_piece.points.size(); ++i) {
        m_piece.points[i] = {numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]};
        if (!isSoundPosition(m_piece.points[i]))
            document.failAt(geometry["Vertices"], unsoundPositionCause());
    }
    readPolygons();
}

void FbxGeometry::readPolygons()
{
    const FbxNode& list = m_geometry["PolygonVertexIndex"];
    const Buffer<int32_t> indices = m_document.array<int32_t>(list);
    FaceBatch& faces = m_piece.faces;
    faces.corners.reserve(indices.size());
    Source source{0, 0};
    for (uint32_t at = 0; at < indices.size(); ++at) {
        // The last corner of each polygon is stored as its bitwise complement.
        const auto vertex = uint32_t(indices[at] < 0 ? ~indices[at] : indices[at]);
        if (vertex >= m_piece.points.size())
            m_document.failAt(list, Text::tr("a face has an index that is out of range"));
        faces.corners.push_back(vertex);
        if (indices[at] >= 0 && at + 1 < indices.size())
            continue;
        if (const uint32_t size = at + 1 - source.firstCorner; size >= 3) {
            faces.sizes.push_back(size);
            m_sources.push_back(source);
        } else {
            faces.corners.resize(faces.corners.size() - size);
            ++m_piece.lines;
        }
        source = {source.polygon + 1, at + 1};
    }
}

std::vector<const FbxNode*> FbxGeometry::elements(std::string_view kind, std::string_view array) const
{
    std::vector<const FbxNode*> found;
    for (const FbxNode& child : m_geometry.children) {
        if (child.name == kind && child[array])
            found.push_back(&child);
    }
    std::ranges::stable_sort(found, {}, [](const FbxNode* element) { return element->integer(); });
    return found;
}

Buffer<uint32_t> FbxGeometry::entriesOf(const FbxNode& element, std::string_view indexName, size_t count,
                                        SceneBuilder& builder) const
{
    const LayerMapping mapping = layerMappingOf(element);
    const bool indexed = element["ReferenceInformationType"].text() != "Direct" && element[indexName];
    const Buffer<int32_t> indices = indexed ? m_document.array<int32_t>(element[indexName]) : Buffer<int32_t>();
    const FaceBatch& faces = m_piece.faces;
    builder.budget().spend(20 * double(faces.corners.size()));
    Buffer<uint32_t> entries(faces.corners.size());
    bool lacking = false;
    for (size_t face = 0, corner = 0; face < faces.sizes.size(); ++face) {
        for (uint32_t i = 0; i < faces.sizes[face]; ++i, ++corner) {
            const std::array<uint32_t, 5> places{m_sources[face].firstCorner + i, faces.corners[corner],
                                                 m_sources[face].polygon, 0, noIndex};
            const uint32_t place = places[size_t(mapping)];
            const int64_t entry = !indexed ? int64_t{place} : place < indices.size() ? indices[place] : INT64_MAX;
            // A negative index is the way to say that a corner has no value.
            lacking = lacking || entry >= int64_t(count);
            entries[corner] = entry >= 0 && entry < int64_t(count) ? uint32_t(entry) : noIndex;
        }
    }
    if (lacking)
        builder.warn(Text::tr("%1 of '%2' has no value for some corners")
                         .arg(decodeName(element.name), nameOfFbxObject(m_geometry)));
    return entries;
}

void FbxGeometry::addColors(SceneBuilder& builder, const QString& wantedSet)
{
    const std::vector<const FbxNode*> sets = elements("LayerElementColor", "Colors");
    if (sets.empty())
        return;
    QStringList names;
    for (const FbxNode* set : sets) {
        const QString name = decodeName((*set)["Name"].text());
        names << (name.isEmpty() || names.contains(name) ? QString::number(names.size()) : name);
    }
    const FbxNode& set = *sets[size_t(builder.file().colorSets.choose(names, wantedSet))];
    const Buffer<double> numbers = m_document.array<double>(set["Colors"]);
    const size_t count = numbers.size() / 4;
    const auto color = [&](size_t entry) {
        if (entry >= count)
            return glm::vec4(unsetChannel);
        const glm::dvec4 given(numbers[4 * entry], numbers[4 * entry + 1], numbers[4 * entry + 2],
                               numbers[4 * entry + 3]);
        return glm::vec4(glm::clamp(given, -1e30, 1e30));
    };
    if (layerMappingOf(set) == LayerMapping::ByVertex && !set["ColorIndex"] && count >= m_piece.points.size()) {
        for (size_t point = 0; point < m_piece.points.size(); ++point)
            m_piece.colors.push_back(color(point));
        return;
    }
    const Buffer<uint32_t> entries = entriesOf(set, "ColorIndex", count, builder);
    m_piece.cornerColors.resize(entries.size());
    std::ranges::transform(entries, m_piece.cornerColors.begin(), color);
}

void FbxGeometry::addNormals(SceneBuilder& builder)
{
    const std::vector<const FbxNode*> sets = elements("LayerElementNormal", "Normals");
    if (sets.empty())
        return;
    const FbxNode& set = *sets.front();
    const Buffer<double> numbers = m_document.array<double>(set["Normals"]);
    const size_t count = numbers.size() / 3;
    const auto normal = [&](size_t entry) {
        const glm::dvec3 given = entry < count
                                     ? glm::dvec3(numbers[3 * entry], numbers[3 * entry + 1], numbers[3 * entry + 2])
                                     : glm::dvec3(0);
        return isSoundPosition(given) ? glm::vec3(given) : glm::vec3(0);
    };
    if (layerMappingOf(set) == LayerMapping::ByVertex && !set["NormalsIndex"]) {
        m_piece.normals.resize(m_piece.points.size());
        parallelFor(m_piece.normals.size(), [&](size_t point) { m_piece.normals[point] = normal(point); });
        return;
    }
    const Buffer<uint32_t> entries = entriesOf(set, "NormalsIndex", count, builder);
    m_piece.cornerNormals.resize(entries.size());
    parallelFor(entries.size(), [&](size_t corner) { m_piece.cornerNormals[corner] = normal(entries[corner]); });
}

Buffer<uint32_t> FbxGeometry::materialSlots() const
{
    const FbxNode& element = m_geometry["LayerElementMaterial"];
    const Buffer<int32_t> given = m_document.array<int32_t>(element["Materials"]);
    const bool byPolygon = layerMappingOf(element) == LayerMapping::ByPolygon;
    Buffer<uint32_t> slots(m_sources.size(), 0);
    for (size_t face = 0; !given.empty() && face < slots.size(); ++face)
        slots[face] =
            uint32_t(std::max(given[byPolygon ? std::min<size_t>(m_sources[face].polygon, given.size() - 1) : 0], -1));
    return slots;
}

void FbxGeometry::addUvs(SceneBuilder& builder, const std::function<std::string_view(size_t face)>& setOfFace)
{
    const std::vector<const FbxNode*> sets = elements("LayerElementUV", "UV");
    builder.file().extras.note(Extra::FurtherUvs, sets.size() > 1);
    builder.file().extras.note(Extra::VertexData, !elements("LayerElementTangent", "Tangents").empty());
    const Buffer<uint32_t>& sizes = m_piece.faces.sizes;
    for (const FbxNode* set : sets) {
        const std::string_view name = (*set)["Name"].text();
        builder.budget().spend(double(sizes.size()));
        bool used = set == sets.front();
        for (size_t face = 0; !used && !name.empty() && face < sizes.size(); ++face)
            used = setOfFace(face) == name;
        if (!used)
            continue;
        const Buffer<double> numbers = m_document.array<double>((*set)["UV"]);
        Buffer<glm::vec2> uvs(numbers.size() / 2);
        for (size_t i = 0; i < uvs.size(); ++i)
            uvs[i] = soundUv(numbers[2 * i], numbers[2 * i + 1]);
        Buffer<uint32_t> entries = entriesOf(*set, "UVIndex", uvs.size(), builder);
        if (set == sets.front()) {
            m_piece.uvs = std::move(uvs);
            m_piece.cornerUvs = std::move(entries);
            continue;
        }
        m_piece.textureUvs.resize(entries.size(), glm::vec2(NAN));
        for (size_t face = 0, first = 0; face < sizes.size(); first += sizes[face++]) {
            for (size_t corner = first; corner < first + sizes[face] && setOfFace(face) == name; ++corner)
                m_piece.textureUvs[corner] = entries[corner] == noIndex ? glm::vec2(NAN) : uvs[entries[corner]];
        }
    }
}

}  // namespace claylight
