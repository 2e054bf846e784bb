#pragma once

#include "render/bake/matcap/Probe.h"
#include "render/bake/matcap/Recipe.h"
#include "render/scene/Matcap.h"

#include <atomic>
#include <mutex>

namespace claylight {

enum class Detail {
    /// Small, and from few rays.
    Preview,
    Final,
};

struct BakedMatcap {
    Matcap matcap;
    /// The recipe as it was baked, with its sky, probe and scene settled.
    Recipe recipe;
};

/// Bakes matcaps in one scene, or in none. It keeps what it has captured, so that a change of material or view
/// traces no rays. Callable from any thread, and from several at once.
class MatcapBaker {
public:
    explicit MatcapBaker(Scene scene = {});

    /// Throws Cancelled, or an Error that says what to change: for a probe inside something, no light, or a bad sky.
    BakedMatcap bake(const Recipe& recipe, Detail detail = Detail::Final, const Progress& progress = {});
    /// False until the first bake has prepared the scene for tracing, which is slow for a large one.
    bool isReady() const { return m_ready; }

private:
    /// The last value made, and the part of a recipe that it was made from.
    template <typename Value>
    struct Kept {
        Recipe key;
        std::shared_ptr<const Value> value;
    };
    struct Captures {
        Kept<Surroundings> surroundings;
        Kept<Image> mirror;
    };

    template <typename Value>
    std::shared_ptr<const Value> find(const Kept<Value>& kept, const Recipe& key);
    template <typename Value>
    std::shared_ptr<const Value> keep(Kept<Value>& kept, const Recipe& key, Value value);

    const ProbeScene& probeScene(const Progress& progress);
    Recipe settled(Recipe recipe, const Progress& progress);
    std::shared_ptr<const Surroundings> surroundings(const Recipe& recipe, Detail detail, const Progress& progress);

    const Scene m_scene;
    std::atomic<bool> m_ready = m_scene.empty();
    std::mutex m_sceneMutex;
    std::optional<ProbeScene> m_probeScene;
    glm::dvec3 m_defaultProbe{0};
    std::mutex m_keptMutex;
    Captures m_preview;
    Captures m_final;
};

}  // namespace claylight
