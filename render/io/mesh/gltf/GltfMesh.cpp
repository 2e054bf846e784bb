#include "render/io/mesh/gltf/GltfMesh.h"

#include "render/io/mesh/gltf/GltfComponent.h"
#include "render/io/mesh/gltf/GltfDraco.h"
#include "render/io/mesh/gltf/GltfFaces.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <numeric>

namespace claylight {
namespace {

/// The arrays of one primitive, whether Draco packs them or not.
class Primitive {
public:
    Primitive(GltfData& data, const QJsonObject& json)
        : m_data(data)
        , m_file(data.file())
        , m_json(json)
        , m_stream(json["extensions"]["KHR_draco_mesh_compression"])
    {
        if (m_stream.isObject())
            m_packed = std::make_unique<DracoPrimitive>(m_file.source, data.view(m_stream["bufferView"]));
    }

    const QJsonObject& json() const { return m_json; }
    bool has(const QString& attribute) const { return !m_json["attributes"][attribute].isUndefined(); }
    QJsonObject accessor(const QString& attribute) const
    {
        return m_file.entry("accessors", m_json["attributes"][attribute]);
    }

    /// Primitives whose keys are equal have the same vertices.
    QByteArray key() const
    {
        return QJsonDocument(QJsonArray{m_json["attributes"], m_json["targets"], m_stream})
            .toJson(QJsonDocument::Compact);
    }

    /// `count` is the number of vertices, if known.
    template <typename Element>
    Buffer<Element> read(const QString& attribute, std::optional<size_t> count) const
    {
        QJsonObject described = accessor(attribute);
        if (attribute.startsWith("COLOR_"))
            described["normalized"] = true;
        const QJsonValue packedId = m_stream["attributes"][attribute];
        return counted(m_packed && !packedId.isUndefined()
                           ? m_packed->elements<Element>(packedId, described.value("normalized").toBool())
                           : m_data.elements<Element>(described),
                       attribute, count);
    }

    /// Adds the weighted offsets of each morph target.
    template <typename Element>
    void morph(const QString& attribute, std::span<const double> weights, Buffer<Element>& values) const
    {
        const QJsonArray targets = m_json["targets"].toArray();
        for (qsizetype target = 0; target < std::min(targets.size(), qsizetype(weights.size())); ++target) {
            const QJsonValue index = targets[target][attribute];
            const auto weight = typename Element::value_type(std::clamp(weights[size_t(target)], -1e30, 1e30));
            if (weight == 0 || index.isUndefined())
                continue;
            const QJsonObject described = m_file.entry("accessors", index);
            const Buffer<Element> offsets = counted(m_data.elements<Element>(described), attribute, values.size());
            Element factor(weight);
            if constexpr (Element::length() == 4)
                factor.a = described["type"] == "VEC4" ? weight : 0;
            for (size_t i = 0; i < values.size(); ++i)
                values[i] += offsets[i] * factor;
        }
    }

    GltfFaces faces(size_t vertexCount) const
    {
        const int mode = m_json["mode"].toInt(int(GltfMode::Triangles));
        if (mode < 0 || mode > int(GltfMode::TriangleFan))
            m_file.source.fail(Text::tr("a primitive's mode of %1 is not valid").arg(mode));
        if (m_packed) {
            if (!m_packed->triangles().empty() && std::ranges::max(m_packed->triangles()) >= vertexCount)
                m_file.source.fail(badIndexCause(std::ranges::max(m_packed->triangles()), vertexCount));
            return joinVertices(GltfMode::Triangles, m_packed->triangles());
        }
        Buffer<uint32_t> indices;
        if (m_json.contains("indices")) {
            indices = m_data.indices(m_file.entry("accessors", m_json["indices"]), vertexCount);
        } else {
            indices.resize(vertexCount);
            std::iota(indices.begin(), indices.end(), 0);
        }
        if (GltfMode(mode) == GltfMode::Triangles && m_json["extensions"]["FB_ngon_encoding"].isObject())
            return {joinFans(indices)};
        return joinVertices(GltfMode(mode), std::move(indices));
    }

private:
    template <typename Element>
    Buffer<Element> counted(Buffer<Element> values, const QString& attribute, std::optional<size_t> count) const
    {
        if (count && values.size() < *count)
            m_file.source.fail(
                Text::tr("%1 has %2 values for %3 vertices").arg(attribute).arg(values.size()).arg(*count));
        values.resize(count.value_or(values.size()));
        return values;
    }

    GltfData& m_data;
    const GltfFile& m_file;
    QJsonObject m_json;
    QJsonValue m_stream;
    std::unique_ptr<DracoPrimitive> m_packed;
};

/// Moves where it can, since most files have one large primitive.
template <typename T>
void appendOwned(Buffer<T>& buffer, size_t position, Buffer<T> more, const T& fill)
{
    if (position == 0 && buffer.empty())
        buffer = std::move(more);
    else
        appendAt(buffer, position, more, fill, 0.5);
}

class MeshReader {
public:
    MeshReader(const GltfContext& context, const GltfPose& pose)
        : m_context(context)
        , m_file(context.data.file())
        , m_pose(pose)
    {
    }

    GltfPiece read(const QJsonObject& mesh)
    {
        const QJsonArray primitives = mesh["primitives"].toArray();
        std::vector<GltfVertices> runs;
        for (int index = 0; index < primitives.size(); ++index) {
            m_context.builder.budget().spendOnNode();
            const Primitive primitive(m_context.data, primitives[index].toObject());
            if (!primitive.has("POSITION"))
                continue;
            const auto [shared, added] = m_vertices.try_emplace(primitive.key());
            if (added)
                shared->second = addVertices(primitive);
            addFaces(primitive, shared->second);
            runs.push_back({0, index, shared->second.first, shared->second.count});
        }
        if (m_turnedOver > 0)
            m_piece.reverseFaces();
        return {std::move(m_piece), std::move(runs)};
    }

private:
    struct Vertices {
        size_t first = 0;
        size_t count = 0;
        PaintRule rule = PaintRule::PaintMultiplies;
        bool hasUvs = false;
        GltfMaterials::Uvs uvs = GltfMaterials::Uvs::AsStored;
    };

    Vertices addVertices(const Primitive& primitive)
    {
        Buffer<glm::dvec3> points = primitive.read<glm::dvec3>("POSITION", std::nullopt);
        Vertices vertices{
            .first = m_piece.points.size(), .count = points.size(), .hasUvs = primitive.has("TEXCOORD_0")};
        checkMeshSize(m_file.source.name(), vertices.first + vertices.count, 0);
        primitive.morph("POSITION", m_pose.weights, points);
        Buffer<glm::vec3> normals = normalsOf(primitive, vertices.count);
        if (!m_pose.joints.empty())
            skin(primitive, points, normals);
        if (!normals.empty())
            appendOwned(m_piece.normals, vertices.first, std::move(normals), glm::vec3(0));
        appendOwned(m_piece.points, vertices.first, std::move(points), glm::dvec3(0));
        addColors(primitive, vertices);
        if (vertices.hasUvs)
            addUvs(primitive, vertices);
        return vertices;
    }

    /// The mesh is usable without normals, so damage to them is only a warning.
    Buffer<glm::vec3> normalsOf(const Primitive& primitive, size_t count) const
    {
        if (!primitive.has("NORMAL"))
            return {};
        try {
            Buffer<glm::vec3> normals = primitive.read<glm::vec3>("NORMAL", count);
            primitive.morph("NORMAL", m_pose.weights, normals);
            return normals;
        } catch (const Error& error) {
            m_context.builder.warn(Text::tr("its normals cannot be used: %1").arg(error.message()));
            return {};
        }
    }

    void addUvs(const Primitive& primitive, Vertices& vertices)
    {
        Buffer<glm::vec2> uvs = uvsOf(primitive, 0, vertices.count);
        const std::optional<glm::mat3x2> scale = m_context.materials.uvScale(primitive.json()["material"]);
        if (scale && primitive.accessor("TEXCOORD_0")["componentType"] != gltf::Float) {
            vertices.uvs = GltfMaterials::Uvs::Scaled;
            for (glm::vec2& uv : uvs) {
                const glm::vec2 scaled = *scale * glm::vec3(uv, 1);
                uv = soundUv(scaled.x, scaled.y);
            }
        }
        appendOwned(m_piece.uvs, vertices.first, std::move(uvs), glm::vec2(0));
    }

    Buffer<glm::vec2> uvsOf(const Primitive& primitive, int set, size_t count) const
    {
        const QString name = QString("TEXCOORD_%1").arg(set);
        Buffer<glm::vec2> uvs = primitive.read<glm::vec2>(name, count);
        primitive.morph(name, m_pose.weights, uvs);
        for (glm::vec2& uv : uvs)
            uv = soundUv(uv.x, 1 - uv.y);
        return uvs;
    }

    void skin(const Primitive& primitive, Buffer<glm::dvec3>& points, Buffer<glm::vec3>& normals)
    {
        Buffer<glm::dvec4> sums(points.size(), glm::dvec4(0));
        Buffer<glm::dmat3> motions(normals.size(), glm::dmat3(0));
        std::vector<double> shares(m_pose.joints.size());
        for (int set = 0; primitive.has(QString("JOINTS_%1").arg(set)); ++set) {
            const auto joints = primitive.read<glm::vec4>(QString("JOINTS_%1").arg(set), points.size());
            const auto weights = primitive.read<glm::vec4>(QString("WEIGHTS_%1").arg(set), points.size());
            for (size_t i = 0; i < 4 * points.size(); ++i) {
                const float joint = joints[i / 4][int(i % 4)];
                const double weight = weights[i / 4][int(i % 4)];
                if (!(weight > 0))
                    continue;
                if (!(joint >= 0 && joint < float(m_pose.joints.size())))
                    m_file.source.fail(Text::tr("a vertex names a joint that its skin does not have"));
                const glm::dvec3 moved = m_pose.joints[size_t(joint)] * glm::dvec4(points[i / 4], 1);
                sums[i / 4] += glm::dvec4(moved, 1) * weight;
                shares[size_t(joint)] += weight;
                if (!motions.empty())
                    motions[i / 4] += glm::dmat3(m_pose.joints[size_t(joint)]) * weight;
            }
        }
        for (size_t i = 0; i < points.size(); ++i)
            points[i] = sums[i].w > 0 ? sums[i] / sums[i].w : m_pose.sceneFromNode * glm::dvec4(points[i], 1);
        for (size_t i = 0; i < normals.size(); ++i)
            normals[i] = turnedNormal(motionOfNormals(sums[i].w > 0 ? motions[i] : glm::dmat3(m_pose.sceneFromNode)),
                                      normals[i]);
        for (size_t joint = 0; joint < shares.size(); ++joint)
            m_turnedOver += glm::determinant(glm::dmat3(m_pose.joints[joint])) < 0 ? shares[joint] : -shares[joint];
    }

    /// Nomad keeps roughness and metalness in its extra colour sets.
    bool isFromNomad(const Primitive& primitive) const
    {
        return m_file.root["asset"]["generator"].toString().contains("Nomad", Qt::CaseInsensitive)
               || primitive.json()["extensions"]["FB_ngon_encoding"].isObject();
    }

    /// Where the material does not use the paint, Blender 4 writes white bytes as COLOR_0, and the paint after it.
    bool startsWithPlaceholder(const Primitive& primitive, size_t count) const
    {
        const bool likeBlender = m_file.root["asset"]["generator"].toString().contains("Blender")
                                 || primitive.accessor("COLOR_0")["componentType"] == gltf::UnsignedByte;
        return likeBlender && !isFromNomad(primitive)
               && std::ranges::all_of(primitive.read<glm::vec4>("COLOR_0", count),
                                      [](const glm::vec4& color) { return color == glm::vec4(1); });
    }

    void addColors(const Primitive& primitive, Vertices& vertices)
    {
        QStringList names;
        while (primitive.has(QString("COLOR_%1").arg(names.size())))
            names << QString("COLOR_%1").arg(names.size());
        if (names.isEmpty())
            return;
        const bool placeholder = names.size() > 1 && !m_context.materials.uvSet(primitive.json()["material"])
                                 && startsWithPlaceholder(primitive, vertices.count);
        ColorSets& sets = m_context.builder.file().colorSets;
        const QStringList passedOver = sets.passedOver;
        const qsizetype chosen = sets.choose(names, m_context.options.colorSet, placeholder ? 1 : 0);
        if (isFromNomad(primitive))
            sets.passedOver = passedOver;
        else if (placeholder)
            sets.passedOver.removeAll(names[0]);
        const bool unclamped = chosen == 0 && primitive.has(gltf::unclampedColors);
        Buffer<glm::vec4> colors =
            primitive.read<glm::vec4>(unclamped ? gltf::unclampedColors : names[chosen], vertices.count);
        primitive.morph(names[chosen], m_pose.weights, colors);
        appendOwned(m_piece.colors, vertices.first, std::move(colors), glm::vec4(unsetChannel));
        vertices.rule = chosen == 0 ? PaintRule::PaintMultiplies : PaintRule::PaintReplaces;
    }

    void addFaces(const Primitive& primitive, const Vertices& vertices)
    {
        GltfFaces joined = primitive.faces(vertices.count);
        Buffer<uint32_t>& corners = joined.faces.corners;
        m_piece.lines += joined.lines;
        if (corners.empty())
            return;
        const size_t firstCorner = m_piece.faces.corners.size();
        m_context.builder.budget().spend(16 * double(corners.size()));
        checkMeshSize(m_file.source.name(), 0, (firstCorner + corners.size()) / 3);
        const QJsonValue material = primitive.json()["material"];
        const int set = m_context.materials.uvSet(material).value_or(0);
        if ((set != 0 || vertices.uvs == GltfMaterials::Uvs::Scaled)
            && primitive.has(QString("TEXCOORD_%1").arg(set))) {
            const Buffer<glm::vec2> uvs = uvsOf(primitive, set, vertices.count);
            m_piece.textureUvs.resize(firstCorner, glm::vec2(NAN));
            for (const uint32_t corner : corners)
                m_piece.textureUvs.push_back(uvs[corner]);
        }
        for (uint32_t& corner : std::span(corners).first(vertices.first > 0 ? corners.size() : 0))
            corner += uint32_t(vertices.first);
        if (vertices.hasUvs)
            appendAt(m_piece.cornerUvs, firstCorner, corners, noIndex, 0.5);
        m_piece.useMaterial(m_context.materials.use(material, vertices.rule, vertices.uvs));
        appendOwned(m_piece.faces.sizes, m_piece.faces.sizes.size(), std::move(joined.faces.sizes), 0u);
        appendOwned(m_piece.faces.corners, firstCorner, std::move(corners), 0u);
    }

    const GltfContext& m_context;
    const GltfFile& m_file;
    const GltfPose& m_pose;
    Piece m_piece;
    std::map<QByteArray, Vertices> m_vertices;
    /// The weight of the joints that mirror, less that of the others.
    double m_turnedOver = 0;
};

}  // namespace

GltfPiece readGltfMesh(const GltfContext& context, const QJsonObject& mesh, const GltfPose& pose)
{
    return MeshReader(context, pose).read(mesh);
}

}  // namespace claylight
