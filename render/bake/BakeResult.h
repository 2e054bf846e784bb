#pragma once

#include "render/bake/BakeSettings.h"
#include "render/bake/LayerShape.h"
#include "render/bake/Underpaint.h"

namespace claylight {

/// The light from one source, or the whole result of a bake that does not keep its sources apart.
struct LightGroup {
    /// For file names.
    QString id;
    /// For people.
    QString label;
    /// The value at each welded vertex after 0, 1, 2... bounces, or only after the last bounce.
    std::vector<Buffer<glm::vec3>> byBounce;
};

/// How one scene item takes its colours from the groups.
struct BakedItem {
    /// For each of the item's vertices, its index into a light group's values, or noIndex if it was not baked.
    Buffer<uint32_t> weldedVertices;
    std::vector<Surface> surfaces;
    /// For each surface, the light group that its emission belongs to, or noIndex.
    std::vector<uint32_t> emitterGroups;
};

/// A finished vertex bake. Shared between threads and never changed.
struct BakeResult {
    /// What was baked: subdivided if that was asked for. Vertices that were not baked take any mixed colours from it.
    Scene scene;
    BakeSettings settings;
    std::vector<BakedItem> items;
    std::vector<LightGroup> groups;
    /// For a bake of light that keeps its sources apart, the share of the sky that each welded vertex sees. Or empty.
    Buffer<float> openSky{};

    size_t bounceSteps() const { return groups.front().byBounce.size(); }
};

struct GroupMix {
    bool on = true;
    glm::vec3 tint{1};
    float strength = 1;

    glm::vec3 gain() const { return on ? tint * strength : glm::vec3(0); }
    bool operator==(const GroupMix&) const = default;
};

/// The default is the whole bake.
struct LightMix {
    /// One for each group, or empty.
    std::vector<GroupMix> groups;
    /// How many bounces to show; unset shows them all.
    std::optional<size_t> bounces;

    bool operator==(const LightMix&) const = default;
};

/// The mix with every other group off.
LightMix soloed(const BakeResult& result, LightMix mix, size_t group);

/// One item's values under a mix, before they are shaped. The result must outlive it.
class BakedValues {
public:
    BakedValues(const BakeResult& result, size_t item, const LightMix& mix, const Underpaint& underpaint = {});

    /// Whether the vertex was baked. The other members may be called only for such a vertex.
    bool has(size_t vertex) const { return m_weldedVertices[vertex] != noIndex; }
    glm::vec3 light(size_t vertex) const;
    /// White, except in a bake of light that includes the surface's colour.
    glm::vec3 albedo(size_t vertex) const
    {
        return underpainted(m_albedo ? m_albedo->at(vertex) : m_oneAlbedo, vertex);
    }
    glm::vec3 underpainted(const glm::vec3& albedo, size_t vertex) const
    {
        return m_underpaint.empty() ? albedo : m_underpaint.over(albedo, vertex);
    }
    glm::vec3 at(size_t vertex) const { return light(vertex) * albedo(vertex) + m_emission.at(vertex); }
    /// What multiplies the paint in the albedo. Unset where the albedo does not come from the surface.
    std::optional<glm::vec3> materialAt(size_t vertex) const
    {
        return m_albedo ? std::optional(m_albedo->factorAt(vertex)) : std::nullopt;
    }

private:
    const Buffer<uint32_t>& m_weldedVertices;
    /// Each group's values, and its gain.
    std::vector<std::pair<const glm::vec3*, glm::vec3>> m_inputs;
    std::optional<VertexAlbedo> m_albedo;
    glm::vec3 m_oneAlbedo{1};
    Underpaint m_underpaint;
    SurfaceValues m_emission;
};

/// What the colours of a stack are to stand for.
enum class ColorRole {
    /// All of the surface's colour that a vertex can hold.
    Surface,
    /// What a glTF's own textures and materials are to be multiplied by.
    Factor,
};

/// Colours that layers are being laid over.
struct StackedColors {
    /// The mesh's paint, or white.
    explicit StackedColors(const Mesh& mesh);
    /// The model must outlive it.
    StackedColors(const Model& model, ColorRole wanted);
    /// Of some vertices of a mesh without face colours. They must outlive it.
    StackedColors(const Mesh& mesh, std::span<const uint32_t> some);

    /// Puts one grey in place of the paint.
    void clear(float grey);

    Buffer<glm::vec4> colors;
    ColorContent content;
    ColorRole role = ColorRole::Surface;
    /// For ColorRole::Factor, the paint without the textures; otherwise empty.
    std::span<const glm::vec4> barePaint;
    /// Whose the colours are; empty for all.
    std::span<const uint32_t> vertices;
};

/// Whether the bake has any colour for that item.
bool touchesItem(const BakeResult& result, size_t item);
/// Lays the item's baked values over `under`, which must have a colour for each of its vertices. Throws Cancelled.
void layOver(StackedColors& under, const BakeResult& result, size_t item, const LightMix& mix, const LayerShape& shape,
             const Underpaint& underpaint, const Progress& progress = {});

/// Whether the bake knows how much of the sky its vertices see.
bool knowsOpenSky(const BakeResult& result);
/// Lowers `shares`, which has one for each of the item's vertices, to what the bake found.
void limitToOpenSky(Buffer<float>& shares, const BakeResult& result, size_t item);

/// The baked scene, with the mix as each item's mixed colours. Items with nothing baked keep their colours. It traces
/// no rays, so it is quick. Callable from any thread.
Scene mixedScene(const BakeResult& result, const LightMix& mix = {}, const LayerShape& shape = {});

/// Values above this are clipped by more than noise would explain.
inline constexpr float clippingThreshold = 1.05f;

}  // namespace claylight
