#include "render/io/mesh/gltf/GltfScene.h"

#include "render/io/mesh/Unapplied.h"
#include "render/io/mesh/gltf/GltfExtras.h"
#include "render/io/mesh/gltf/GltfMesh.h"

#include <QJsonArray>

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>

namespace claylight {
namespace {

/// `rotation` is x, y, z, w.
glm::dmat4 composeTrs(const glm::dvec3& translation, const glm::dvec4& rotation, const glm::dvec3& scale)
{
    const glm::dquat turn = glm::normalize(glm::dquat(rotation.w, rotation.x, rotation.y, rotation.z));
    return glm::scale(glm::translate(glm::dmat4(1), translation) * glm::mat4_cast(turn), scale);
}

glm::dmat4 parentFromNode(const QJsonObject& node)
{
    const QJsonValue given = node["matrix"];
    if (!given.isArray())
        return composeTrs(vectorOf(node["translation"], glm::dvec3(0)),
                          vectorOf(node["rotation"], glm::dvec4(0, 0, 0, 1)), vectorOf(node["scale"], glm::dvec3(1)));
    glm::dmat4 matrix(1);
    for (int i = 0; i < 16; ++i)
        matrix[i / 4][i % 4] = given[i].toDouble(matrix[i / 4][i % 4]);
    return matrix;
}

class SceneReader {
public:
    SceneReader(const GltfFile& file, const ReadOptions& options, const Progress& progress,
                const std::function<void(size_t)>& onOpen)
        : m_file(file)
        , m_progress(progress)
        , m_builder(file.source, options, progress)
        , m_data(file, m_builder.budget(), onOpen)
        , m_materials(m_data, m_builder)
        , m_context{m_data, m_materials, m_builder, options}
        , m_nodes(file.root["nodes"].toArray())
        , m_parents(size_t(m_nodes.size()), -1)
    {
        for (int index = 0; index < m_nodes.size(); ++index) {
            const QJsonValue node = m_nodes.at(index);
            ++m_uses[node["mesh"].toInt(-1)];
            if (node["mesh"].isDouble())
                m_unseen.insert(index);
            for (const auto& child : node["children"].toArray()) {
                m_file.entry("nodes", child);
                m_parents[size_t(child.toInt())] = index;
            }
        }
    }

    MeshFile read()
    {
        for (const auto& image : m_file.root["images"].toArray()) {
            if (const QString uri = image.toObject().value("uri").toString(); !uri.startsWith("data:"))
                m_builder.file().otherImages << uri;
        }
        addTrees(roots());
        if (!m_unseen.empty())
            m_builder.warn(Text::tr("left out the meshes that are invisible, or not in its default scene: %1")
                               .arg(m_unseen.size()));
        // A file may be a library of meshes with no nodes.
        for (int mesh = 0; m_nodes.isEmpty() && mesh < m_file.root["meshes"].toArray().size(); ++mesh)
            addPart({{"mesh", mesh}}, glm::dmat4(1));
        if (!m_file.root["animations"].toArray().isEmpty())
            m_builder.warn(unappliedWarning(Unapplied::Animation));
        for (const QString& name : unknownExtensions(m_file))
            m_builder.warn(Text::tr("the glTF extension %1 is not applied").arg(name));
        m_builder.file().statesUnit = true;
        m_builder.file().extras = extrasOfGltf(m_file);
        return m_builder.finish(ColorSpace::Linear);
    }

private:
    struct Visit {
        QJsonValue node;
        glm::dmat4 sceneFromParent;
        qsizetype depth;
    };

    QJsonArray roots()
    {
        if (!m_file.root["scenes"].toArray().isEmpty())
            return m_file.entry("scenes", m_file.root["scene"].toInt())["nodes"].toArray();
        QJsonArray parentless;
        for (int index = 0; index < m_nodes.size(); ++index) {
            if (m_parents[size_t(index)] < 0)
                parentless << index;
        }
        return parentless;
    }

    void checkDepth(qsizetype depth) const
    {
        if (depth > m_nodes.size())
            m_file.source.fail(Text::tr("a node is its own ancestor"));
    }

    void addTrees(const QJsonArray& roots)
    {
        std::vector<Visit> waiting;
        const auto wait = [&](const QJsonArray& nodes, const glm::dmat4& sceneFromParent, qsizetype depth) {
            for (qsizetype i = nodes.size() - 1; i >= 0; --i) {
                m_builder.budget().spendOnNode();
                waiting.push_back({nodes.at(i), sceneFromParent, depth});
            }
        };
        wait(roots, glm::dmat4(1), 1);
        for (double done = 0; !waiting.empty(); ++done) {
            const Visit visit = waiting.back();
            waiting.pop_back();
            const QJsonObject node = m_file.entry("nodes", visit.node);
            checkDepth(visit.depth);
            m_progress.report(std::min(1.0, done / double(m_nodes.size())));
            if (!node["extensions"]["KHR_node_visibility"]["visible"].toBool(true))
                continue;
            m_unseen.erase(visit.node.toInt());
            const glm::dmat4 sceneFromNode = visit.sceneFromParent * parentFromNode(node);
            if (node.contains("mesh"))
                addPart(node, sceneFromNode);
            wait(node["children"].toArray(), sceneFromNode, visit.depth + 1);
        }
    }

    std::vector<glm::dmat4> jointsOf(const QJsonObject& skin)
    {
        Buffer<glm::mat4> binds;
        if (skin.contains("inverseBindMatrices"))
            binds = m_data.elements<glm::mat4>(m_file.entry("accessors", skin["inverseBindMatrices"]));
        std::vector<glm::dmat4> joints;
        for (const auto& joint : skin["joints"].toArray()) {
            m_file.entry("nodes", joint);
            glm::dmat4 move = joints.size() < binds.size() ? glm::dmat4(binds[joints.size()]) : glm::dmat4(1);
            qsizetype depth = 0;
            for (int node = joint.toInt(); node >= 0; node = m_parents[size_t(node)]) {
                checkDepth(++depth);
                m_builder.budget().spend(500);
                move = parentFromNode(m_nodes.at(node).toObject()) * move;
            }
            joints.push_back(move);
        }
        return joints;
    }

    /// From each of EXT_mesh_gpu_instancing's copies to its node, or just the identity.
    std::vector<glm::dmat4> instancesOf(const QJsonObject& node)
    {
        const QJsonValue attributes = node["extensions"]["EXT_mesh_gpu_instancing"]["attributes"];
        const auto read = [&](const char* name) {
            const QJsonValue index = attributes[QLatin1String(name)];
            return index.isUndefined() ? Buffer<glm::vec4>()
                                       : m_data.elements<glm::vec4>(m_file.entry("accessors", index));
        };
        const Buffer<glm::vec4> translations = read("TRANSLATION");
        const Buffer<glm::vec4> rotations = read("ROTATION");
        const Buffer<glm::vec4> scales = read("SCALE");
        if (!attributes["_COLOR_0"].isUndefined())
            m_builder.warn(Text::tr("the colours of its instances are not applied"));
        const size_t count = std::max({size_t{1}, translations.size(), rotations.size(), scales.size()});
        m_builder.budget().spend(double(count * sizeof(glm::dmat4)));
        std::vector<glm::dmat4> instances(count);
        for (size_t i = 0; i < count; ++i) {
            const auto at = [i](const Buffer<glm::vec4>& all, const glm::vec4& none) {
                return glm::dvec4(i < all.size() ? all[i] : none);
            };
            instances[i] =
                composeTrs(at(translations, glm::vec4(0)), at(rotations, {0, 0, 0, 1}), at(scales, glm::vec4(1)));
        }
        return instances;
    }

    /// Projects refer to parts by these names.
    static QString partName(const QJsonObject& node, const QJsonObject& mesh)
    {
        if (!node["name"].toString().isEmpty())
            return node["name"].toString();
        const QString own = mesh["name"].toString();
        return (own.isEmpty() ? QString("meshes[%1]").arg(node["mesh"].toInt()) : own)
               + (mesh["primitives"].toArray().size() > 1 ? "-0" : "");
    }

    void addPart(const QJsonObject& node, const glm::dmat4& sceneFromNode)
    {
        const QJsonObject mesh = m_file.entry("meshes", node["mesh"]);
        GltfPose pose{{}, {}, sceneFromNode};
        for (const auto& weight : (node.contains("weights") ? node : mesh)["weights"].toArray())
            pose.weights.push_back(weight.toDouble());
        if (node.contains("skin"))
            pose.joints = jointsOf(m_file.entry("skins", node["skin"]));

        const int index = node["mesh"].toInt();
        const bool shared = m_uses[index] > 1 && pose.joints.empty() && !node.contains("weights");
        if (shared && !m_pieces.contains(index))
            m_pieces[index] = readGltfMesh(m_context, mesh, pose);
        const GltfPiece own = shared ? GltfPiece() : readGltfMesh(m_context, mesh, pose);
        m_builder.startPart(partName(node, mesh));
        // A skinned mesh stands where its joints put it, whatever its own node says.
        const glm::dmat4 placement = pose.joints.empty() ? sceneFromNode : glm::dmat4(1);
        const GltfPiece& read = shared ? m_pieces[index] : own;
        for (const glm::dmat4& instance : instancesOf(node)) {
            m_builder.budget().spend(double(read.vertices.size() * sizeof(GltfVertices)));
            for (const GltfVertices& run : read.vertices)
                m_builder.file().gltfVertices.push_back(
                    {index, run.primitive, m_builder.pointCount() + run.first, run.count});
            m_builder.add(read, placement * instance);
        }
    }

    const GltfFile& m_file;
    const Progress& m_progress;
    SceneBuilder m_builder;
    GltfData m_data;
    GltfMaterials m_materials;
    GltfContext m_context;
    QJsonArray m_nodes;
    std::vector<int> m_parents;
    /// The nodes with a mesh that have not been reached.
    std::set<int> m_unseen;
    /// By mesh: how many nodes have it, and its piece if several do.
    std::map<int, int> m_uses;
    std::map<int, GltfPiece> m_pieces;
};

}  // namespace

MeshFile readGltfScene(const GltfFile& file, const ReadOptions& options, const Progress& progress,
                       const std::function<void(size_t)>& onOpen)
{
    return SceneReader(file, options, progress, onOpen).read();
}

}  // namespace claylight
