#include "render/io/mesh/fbx/FbxDeformers.h"

#include <glm/gtc/quaternion.hpp>

namespace claylight {
namespace {

/// The weight of each in-between shape at `percent`. Each has full weight at its `wholeAt`, and the base at 0.
std::vector<double> sharesOfShapes(std::span<const double> wholeAt, double percent)
{
    std::vector<std::pair<double, size_t>> stops{{0, wholeAt.size()}};
    for (size_t shape = 0; shape < wholeAt.size(); ++shape) {
        if (std::abs(wholeAt[shape]) > 0)
            stops.emplace_back(wholeAt[shape], shape);
    }
    std::ranges::sort(stops);
    std::vector<double> shares(wholeAt.size() + 1);
    size_t upper = 1;
    while (upper + 1 < stops.size() && stops[upper].first < percent)
        ++upper;
    if (upper < stops.size() && stops[upper].first > stops[upper - 1].first) {
        const double along = (percent - stops[upper - 1].first) / (stops[upper].first - stops[upper - 1].first);
        shares[stops[upper - 1].second] = 1 - along;
        shares[stops[upper].second] = along;
    }
    return shares;
}

void applyChannel(const FbxDocument& document, const FbxNode& channel, Piece& piece)
{
    double percent = channel["DeformPercent"].number(0, 0);
    for (const FbxNode& own : channel["Properties70"].children)
        percent = own.text() == "DeformPercent" ? own.number(4, percent) : percent;
    if (percent == 0)
        return;
    const std::vector<const FbxNode*> shapes = document.sources(channel, "Geometry", "Shape");
    const Buffer<double> fullWeights = document.array<double>(channel["FullWeights"]);
    // Blender has one shape, and keeps the weights of the key's vertex group there.
    const bool masked = shapes.size() == 1 && document.creatorSays("Blender");
    std::vector<double> wholeAt;
    for (size_t shape = 0; shape < shapes.size(); ++shape)
        wholeAt.push_back(!masked && fullWeights.size() == shapes.size()
                              ? fullWeights[shape]
                              : 100 * double(shape + 1) / double(shapes.size()));
    const std::vector<double> shares = sharesOfShapes(wholeAt, percent);
    for (size_t shape = 0; shape < shapes.size(); ++shape) {
        if (shares[shape] == 0)
            continue;
        piece.normals = piece.cornerNormals = {};
        const Buffer<int32_t> vertices = document.array<int32_t>((*shapes[shape])["Indexes"]);
        const Buffer<double> offsets = document.array<double>((*shapes[shape])["Vertices"]);
        for (size_t i = 0; i < std::min(vertices.size(), offsets.size() / 3); ++i) {
            const double share =
                shares[shape] * (masked && fullWeights.size() == vertices.size() ? fullWeights[i] / 100 : 1);
            if (size_t(vertices[i]) < piece.points.size())
                piece.points[size_t(vertices[i])] +=
                    share * glm::dvec3(offsets[3 * i], offsets[3 * i + 1], offsets[3 * i + 2]);
        }
    }
}

/// A sum of bones' motions as dual quaternions, each after a stretch (Kavan et al., "Skinning with Dual Quaternions").
struct Twist {
    glm::dquat real{0, 0, 0, 0};
    glm::dquat dual{0, 0, 0, 0};
    glm::dmat3 stretch{0};

    static Twist of(const glm::dmat4& motion)
    {
        const glm::dmat3 linear(motion);
        glm::dmat3 rotation(glm::normalize(linear[0]), glm::normalize(linear[1]), glm::normalize(linear[2]));
        if (glm::determinant(rotation) < 0)
            rotation[0] = -rotation[0];
        const glm::dquat real = glm::normalize(glm::quat_cast(rotation));
        return {real, glm::dquat(0, glm::dvec3(motion[3])) * real * 0.5, glm::transpose(glm::mat3_cast(real)) * linear};
    }

    void add(const Twist& bone, double weight)
    {
        const double signedWeight = glm::dot(real, bone.real) < 0 ? -weight : weight;
        real += bone.real * signedWeight;
        dual += bone.dual * signedWeight;
        stretch += bone.stretch * weight;
    }

    glm::dvec3 move(const glm::dvec3& point, double totalWeight) const
    {
        const glm::dquat shift = dual * glm::conjugate(real) * (2 / glm::dot(real, real));
        return glm::normalize(real) * (stretch * point / totalWeight) + glm::dvec3(shift.x, shift.y, shift.z);
    }
};

/// For each vertex, how much of it is skinned by dual quaternions; or empty.
Buffer<double> twistShares(const FbxDocument& document, const FbxNode& skin, size_t count)
{
    const std::string_view type = skin["SkinningType"].text();
    if (type != "DualQuaternion" && type != "Blend")
        return {};
    Buffer<double> shares(count, type == "Blend" ? 0 : 1);
    const Buffer<int32_t> vertices = document.array<int32_t>(skin["Indexes"]);
    const Buffer<double> weights = document.array<double>(skin["BlendWeights"]);
    for (size_t i = 0; type == "Blend" && i < std::min(vertices.size(), weights.size()); ++i) {
        if (size_t(vertices[i]) < count)
            shares[size_t(vertices[i])] = weights[i];
    }
    return shares;
}

/// From the skinned model's space to the scene's, by way of the cluster's bone.
std::optional<glm::dmat4> motionOfCluster(const FbxDocument& document, const FbxPlacement& placement,
                                          const FbxNode& cluster)
{
    const std::vector<const FbxNode*> bones = document.sources(cluster, "Model");
    const Buffer<double> numbers = document.array<double>(cluster["Transform"]);
    const std::optional<glm::dmat4> sceneFromBone = bones.empty() ? std::nullopt : placement.sceneFromModel(*bones[0]);
    if (!sceneFromBone)
        return std::nullopt;
    glm::dmat4 boneFromModel(1);
    for (int i = 0; i < 16 && numbers.size() == 16; ++i)
        boneFromModel[i / 4][i % 4] = numbers[size_t(i)];
    return *sceneFromBone * boneFromModel;
}

}  // namespace

void applyShapeKeys(const FbxDocument& document, const FbxNode& geometry, Piece& piece)
{
    for (const FbxNode* deformer : document.sources(geometry, "Deformer", "BlendShape")) {
        for (const FbxNode* channel : document.sources(*deformer, "Deformer", "BlendShapeChannel"))
            applyChannel(document, *channel, piece);
    }
}

bool applySkin(const FbxDocument& document, const FbxPlacement& placement, const FbxNode& model,
               const FbxNode& geometry, Piece& piece)
{
    const std::vector<const FbxNode*> skins = document.sources(geometry, "Deformer", "Skin");
    if (skins.empty())
        return false;
    Buffer<glm::dvec3>& points = piece.points;
    const glm::dmat4 modelFromGeometry = placement.modelFromGeometry(model);
    const Buffer<double> shares = twistShares(document, *skins[0], points.size());
    std::vector<Twist> twists(shares.size());
    Buffer<glm::dvec4> sums(points.size(), glm::dvec4(0));
    Buffer<glm::dmat3> turns(piece.normals.empty() && piece.cornerNormals.empty() ? 0 : points.size(), glm::dmat3(0));
    double mirrored = 0;
    for (const FbxNode* cluster : document.sources(*skins[0], "Deformer", "Cluster")) {
        const std::optional<glm::dmat4> sceneFromModel = motionOfCluster(document, placement, *cluster);
        if (!sceneFromModel)
            continue;
        const glm::dmat4 motion = *sceneFromModel * modelFromGeometry;
        const double sign = glm::determinant(glm::dmat3(motion)) < 0 ? 1 : -1;
        const Twist twist = Twist::of(motion);
        const Buffer<int32_t> vertices = document.array<int32_t>((*cluster)["Indexes"]);
        const Buffer<double> weights = document.array<double>((*cluster)["Weights"]);
        for (size_t i = 0; i < std::min(vertices.size(), weights.size()); ++i) {
            const auto vertex = size_t(vertices[i]);
            if (vertex >= points.size() || !(weights[i] > 0))
                continue;
            sums[vertex] += glm::dvec4(glm::dvec3(motion * glm::dvec4(points[vertex], 1)), 1) * weights[i];
            mirrored += sign * weights[i];
            if (!turns.empty())
                turns[vertex] += glm::dmat3(motion) * weights[i];
            if (!twists.empty())
                twists[vertex].add(twist, weights[i]);
        }
    }
    if (mirrored == 0 && std::ranges::all_of(sums, [](const glm::dvec4& sum) { return sum.w == 0; }))
        return false;
    const glm::dmat4 unskinned = placement.sceneFromModel(model).value_or(glm::dmat4(1)) * modelFromGeometry;
    for (size_t i = 0; i < points.size(); ++i) {
        const glm::dvec3 linear = sums[i].w > 0 ? sums[i] / sums[i].w : unskinned * glm::dvec4(points[i], 1);
        const bool twisted = !twists.empty() && sums[i].w > 0 && shares[i] > 0;
        points[i] = twisted ? glm::mix(linear, twists[i].move(points[i], sums[i].w), shares[i]) : linear;
    }
    for (size_t i = 0; i < turns.size(); ++i)
        turns[i] = motionOfNormals(sums[i].w > 0 ? turns[i] : glm::dmat3(unskinned));
    for (size_t i = 0; i < piece.normals.size(); ++i)
        piece.normals[i] = turnedNormal(turns[i], piece.normals[i]);
    for (size_t i = 0; i < piece.cornerNormals.size(); ++i)
        piece.cornerNormals[i] = turnedNormal(turns[piece.faces.corners[i]], piece.cornerNormals[i]);
    if (mirrored > 0)
        piece.reverseFaces();
    return true;
}

}  // namespace claylight
