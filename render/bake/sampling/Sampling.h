#pragma once

#include "render/bake/transport/Visibility.h"
#include "render/trace/Effort.h"

#include <glm/mat4x3.hpp>

namespace claylight {

/// How a colour changes with the surface's normal (x, y and z), and with the share of the hemisphere that a vertex's
/// own neighbours hide.
using IrradianceGradient = glm::mat4x3;

/// The light of one source at the nodes.
struct NodeLight {
    NoisyField total;
    // These two are empty unless the visibility has gradients.
    /// The part of the total that has bounced.
    NoisyField bounced{};
    /// The irradiance gradients of the direct light.
    Buffer<IrradianceGradient> gradients{};
};

struct DirectLight {
    NodeLight atNodes;
    /// Light with sharp shadows that the nodes are too few to hold, already filtered; or empty.
    Buffer<glm::vec3> atVertices{};
};

/// Where shadow rays start; see SamplePoints. It owns only the states.
struct ShadowPoints {
    std::span<const glm::vec3> origins;
    std::span<const glm::vec3> normals;
    Buffer<PointState> states;
    /// See NextEventSettings.
    const VertexGraph* neighbours = nullptr;
};

/// Where a bake sends its rays from, and how what they find becomes a value at each welded vertex. Light passes through
/// three sets of places: the gather points, which sample their hemispheres; the nodes, between which it bounces; and
/// the vertices. Unless a kind of sampling says otherwise, the nodes are the vertices and the gather points send the
/// shadow rays too. The ray scene and its graph must outlive it. Members that take a Progress throw Cancelled.
class Sampling {
public:
    /// `smooth` is the strength of the noise filter.
    Sampling(const RayScene& scene, const VertexGraph& graph, float smooth);
    virtual ~Sampling() = default;
    Q_DISABLE_COPY_MOVE(Sampling)

    virtual SamplePoints gatherPoints() const = 0;
    /// The rays that each gather point gets.
    virtual int samples(const Effort& effort) const = 0;
    /// Turns values at the gather points into values at the nodes. Buried points do not count.
    virtual NoisyField toNodes(const Visibility& visibility, NoisyField values, const Progress& progress) const = 0;

    /// Traces the hemispheres of the gather points; see gatherVisibility().
    virtual Gathered gather(MakeGather makeGather, const GatherSettings& rays, VisibilityNeeds needs,
                            const LightSources& sources, const Progress& progress) const;
    virtual ShadowPoints shadowPoints(const Visibility& visibility, const LightSource& source) const;
    /// Joins the two estimates of direct light. `nextEvent` is the light at the shadow points, or empty.
    virtual DirectLight combine(const Visibility& visibility, HemisphereLight hemispheres, NoisyField nextEvent,
                                const Progress& progress) const;
    /// The light at each vertex, with its noise filtered.
    virtual Buffer<glm::vec3> reconstruct(const Visibility& visibility, NodeLight light,
                                          const Progress& progress) const;

    virtual size_t nodeCount() const { return m_scene.mesh().vertexCount(); }
    /// The node of each vertex. Empty where the nodes are the vertices.
    virtual std::span<const uint32_t> nodesOfVertices() const { return {}; }
    /// The vertex that a node stands at.
    virtual uint32_t vertexOfNode(size_t node) const { return uint32_t(node); }
    virtual Buffer<glm::vec3> meansAtNodes(std::span<const glm::vec3> atVertices) const
    {
        return {atVertices.begin(), atVertices.end()};
    }

protected:
    const RayScene& scene() const { return m_scene; }
    const VertexGraph& graph() const { return m_graph; }
    float smooth() const { return m_smooth; }

private:
    const RayScene& m_scene;
    const VertexGraph& m_graph;
    float m_smooth;
};

/// The rays that each of so many points gets. A quality gives more to a small mesh, whose vertices each show more.
int samplesFor(const Effort& effort, size_t points);

}  // namespace claylight
