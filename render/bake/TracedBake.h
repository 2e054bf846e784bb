#pragma once

#include "render/bake/VertexBake.h"
#include "render/bake/sampling/CacheSampling.h"

namespace claylight {

enum class RelightDetail {
    /// Direct light at a share of the vertices, over the bounces of before.
    Rough,
    Full,
};

/// The bakes that trace rays: prepared once, and solved at any number of samples. Members throw Error or Cancelled.
class TracedBake {
public:
    /// `whole` has the backdrop too. Fills in the emitter channels of `result`, whose items must be there.
    TracedBake(const BakeRequest& request, Scene whole, TraceMesh mesh, BakeResult& result, const Progress& progress);
    Q_DISABLE_COPY_MOVE(TracedBake)

    /// For each point that looks.
    int samples() const;
    std::vector<LightGroup> solve(int samples, BakeMethod method, Keep keep, const Progress& progress) const;

    /// The same with rays, and it keeps what each point saw. It is for a bake of light with its channels apart.
    std::vector<LightGroup> solveAndKeep(int samples, Keep keep, const Progress& progress);
    /// After that: what a bake under the lighting `now` would give. `before` is what this gave under `was`, and lends
    /// the channels that have not changed. Callable from several threads at once.
    BakeResult relit(const BakeResult& before, const Lighting& was, const Lighting& now, RelightDetail detail,
                     const Progress& progress) const;

private:
    enum class Sharing { None, InCells };
    enum class Change { None, Some };

    /// What the points saw, and the way from that to the sites.
    struct Sight {
        Solver solver;
        std::optional<SharedLight> shared{};
    };

    static Sharing sharingFor(const BakeSettings& settings, const Scene& baked, const TraceMesh& mesh);
    static Tree treeFor(Sharing sharing, Tracing tracing, const TraceMesh& mesh);
    static RayScene raysFor(TraceMesh mesh, Sharing sharing, Tracing tracing, const Progress& progress);

    bool isLit() const { return m_settings.mode == BakeMode::Illumination; }
    SamplePoints sites() const { return {m_scene, m_origins, m_states}; }
    SamplePoints viewpoints() const;
    RayGatherSettings raySettings(int samples) const;
    Lighting settled(Lighting lighting) const;
    LightSources sourcesFor(const Lighting& lighting, BakeResult& result) const;
    void makeCells(const Progress& progress);
    void findAlbedo();
    Solver makeSolver(int samples, bool relit = false) const;
    std::vector<LightGroup> solveWith(Sight& sight, int samples, BakeMethod method, Keep keep,
                                      const Progress& progress) const;
    LightGroup channelOf(const Solver& solver, const LightSource& source, NoisyField direct, Keep keep,
                         const Progress& progress) const;
    LightGroup channelAgain(const LightSource& source, const Progress& progress) const;
    /// Whether a rough result has a value for each cell only, which spares a vast mesh most of the copying.
    bool isRoughInCells() const;
    LightGroup roughChannel(const LightSource& source, const LightGroup* before, Change change,
                            const Progress& progress) const;

    BakeSettings m_settings;
    int m_bounces;
    Scene m_whole;
    Sharing m_sharing;
    RayScene m_scene;
    VertexGraph m_graph;
    /// Empty if only the cells will need theirs.
    Buffer<glm::vec3> m_origins;
    Buffer<PointState> m_states;
    LightSources m_sources;
    /// Of the cells if there are any, else of the sites.
    Buffer<glm::vec3> m_albedo;
    std::optional<SurfaceFit> m_fit;
    std::optional<Cells> m_cells;
    std::unique_ptr<Sight> m_kept;
    Keep m_keep = Keep::Channels;
};

}  // namespace claylight
