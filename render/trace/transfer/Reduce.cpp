#include "render/trace/transfer/Reduce.h"

#include "render/base/Error.h"
#include "render/geometry/EditModel.h"
#include "render/geometry/simplify/Soup.h"
#include "render/trace/transfer/Transfer.h"

namespace claylight {
namespace {

struct Region {
    uint32_t item;
    uint32_t part;
    uint32_t material;

    auto operator<=>(const Region&) const = default;
};

/// A scene as a triangle soup, and the way back. The soup's points are the vertices of the NearSurface.
class SceneSoup {
public:
    explicit SceneSoup(const NearSurface& full)
        : m_full(full)
    {
        const std::vector<Patch>& patches = full.mesh().patches;
        const auto regionOf = [](const Patch& patch) {
            return Region{patch.item, patch.surface.part, patch.surface.material};
        };
        std::ranges::transform(patches, std::back_inserter(m_regions), regionOf);
        std::ranges::sort(m_regions);
        m_regions.erase(std::unique(m_regions.begin(), m_regions.end()), m_regions.end());
        soup.points = full.mesh().positions;
        soup.triangles.reserve(trianglesIn(full.scene()));
        for (const Patch& patch : patches) {
            const Model& model = *full.scene().items[patch.item].model;
            const size_t first = model.mesh.firstTriangle(patch.surface.firstFace);
            for (const Triangle& own :
                 model.triangles().first(model.mesh.firstTriangle(patch.surface.endFace)).subspan(first)) {
                const Triangle t(model.welded(own.x), model.welded(own.y), model.welded(own.z));
                if (t.x != t.y && t.y != t.z && t.z != t.x)
                    soup.triangles.push_back(t + full.firstVertexOf(patch.item));
            }
            soup.regions.resize(soup.triangles.size(),
                                uint32_t(std::ranges::lower_bound(m_regions, regionOf(patch)) - m_regions.begin()));
        }
    }

    /// What is left of an item, with no colours. It has all of its parts, though some may be empty.
    Mesh meshOf(uint32_t item) const
    {
        const Mesh& whole = m_full.scene().items[item].model->mesh;
        Mesh mesh;
        mesh.origin = whole.origin;
        mesh.up = whole.up;
        mesh.materials = whole.materials;
        for (const Part& part : whole.parts)
            mesh.parts.push_back({part.name});
        std::vector<uint32_t> order;
        for (uint32_t i = 0; i < soup.triangles.size(); ++i) {
            if (m_regions[soup.regions[i]].item == item)
                order.push_back(i);
        }
        std::ranges::stable_sort(order, {}, [&](uint32_t i) { return soup.regions[i]; });
        // Parts that touch get vertices of their own, and so colours of their own.
        Buffer<uint32_t> places(whole.positions.size(), noIndex);
        size_t firstOfPart = 0;
        for (const uint32_t i : order) {
            const Region& region = m_regions[soup.regions[i]];
            if (mesh.parts[region.part].faceCount++ == 0)
                firstOfPart = mesh.positions.size();
            if (!whole.materials.empty() && (mesh.runs.empty() || mesh.runs.back().material != region.material))
                mesh.runs.push_back({uint32_t(mesh.faceCount()), noIndex, region.material});
            for (int corner = 0; corner < 3; ++corner) {
                uint32_t& place = places[soup.triangles[i][corner] - m_full.firstVertexOf(item)];
                if (place == noIndex || place < firstOfPart) {
                    place = uint32_t(mesh.positions.size());
                    mesh.positions.push_back(positionOf(item, soup.triangles[i][corner]));
                }
                mesh.corners.push_back(place);
            }
        }
        for (uint32_t faces = 0; Part & part : mesh.parts)
            part.firstFace = std::exchange(faces, faces + part.faceCount);
        return mesh;
    }

    Soup soup;

private:
    /// A soup point's position in the item's file coordinates. It is exact for a point that has not moved.
    glm::vec3 positionOf(uint32_t item, uint32_t point) const
    {
        const Mesh& whole = m_full.scene().items[item].model->mesh;
        const glm::vec3 moved = (soup.points[point] - m_full.mesh().positions[point]) / m_full.mesh().space.scale;
        return whole.positions[point - m_full.firstVertexOf(item)] + Placement{whole.up}.inverseDirection(moved);
    }

    const NearSurface& m_full;
    std::vector<Region> m_regions;
};

std::vector<Eligible> ownParts(const NearSurface& full, uint32_t item)
{
    const std::vector<Patch>& patches = full.mesh().patches;
    std::vector<Eligible> eligible(full.scene().items[item].parts.size(), {std::vector<bool>(patches.size())});
    for (size_t i = 0; i < patches.size(); ++i) {
        if (patches[i].item == item)
            eligible[patches[i].surface.part].patches[i] = true;
    }
    return eligible;
}

/// Mixed colours that become paint must not replace a material that the original paint did not.
void keepUnpaintedMaterials(const SceneItem& full, Mesh& mesh)
{
    std::vector<bool> painted(mesh.materials.size());
    for (const Surface& surface : shownSurfaces(full)) {
        if (surface.material != noIndex && full.model->mesh.isPainted(surface.firstFace, surface.endFace))
            painted[surface.material] = true;
    }
    for (size_t i = 0; i < painted.size(); ++i)
        mesh.materials[i].rule = painted[i] ? mesh.materials[i].rule : PaintRule::PaintMultiplies;
}

SceneItem reducedItem(const NearSurface& full, uint32_t index, Mesh mesh, const Progress& progress)
{
    const SceneItem& whole = full.scene().items[index];
    if (whole.model->mesh.faceCount() == 0)
        return whole;
    Model model = withMesh(*whole.model, std::move(mesh));
    SceneItem item{nullptr, whole.parts, nullptr, whole.content};
    for (size_t part = 0; part < item.parts.size(); ++part)
        item.parts[part].removed = model.mesh.parts[part].faceCount == 0;
    // With no UVs, an image would only spoil the colours that were sampled from it.
    for (std::vector<MaterialStatement>& statements : model.materialStatements)
        std::erase_if(statements, [](const MaterialStatement& statement) { return !statement.image.isEmpty(); });
    for (Material& material : model.mesh.materials) {
        material.emission = material.glow ? glm::vec3(0) : material.emission;
        material.glow = material.opacity = nullptr;
    }
    if (whole.mixed || whole.model->mesh.hasColors()) {
        Transferred transferred =
            transferColors(full, full.scene(), model, {.eligible = ownParts(full, index)}, progress);
        if (whole.model->mesh.hasColors()) {
            keepUnpaintedMaterials(whole, model.mesh);
            model.mesh.paint = transferred.colors;
        }
        if (whole.mixed)
            item.mixed = std::make_shared<const Buffer<glm::vec4>>(std::move(transferred.colors));
    }
    item.model = std::make_shared<const Model>(std::move(model));
    return item;
}

}  // namespace

size_t trianglesIn(const Scene& scene)
{
    size_t count = 0;
    for (const SceneItem& item : scene.items) {
        const Mesh& mesh = item.model->mesh;
        for (size_t i = 0; i < item.parts.size(); ++i) {
            const Part& part = mesh.parts[i];
            if (!item.parts[i].removed)
                count += mesh.firstTriangle(part.firstFace + part.faceCount) - mesh.firstTriangle(part.firstFace);
        }
    }
    return count;
}

Reduction reduceScene(const Scene& scene, size_t triangles, const Progress& progress)
{
    // Hidden parts are exported too.
    Scene all = scene;
    for (SceneItem& item : all.items)
        std::ranges::for_each(item.parts, [](PartState& part) { part.visible = true; });
    const NearSurface full(all, all, progress.slice(0, 0.1));
    SceneSoup work(full);
    thinOut(work.soup, triangles, progress.slice(0.1, 0.5));
    collapseEdges(work.soup, triangles, progress.slice(0.5, 0.65));
    if (work.soup.triangles.size() > triangles)
        throw Error(scene.items.front().model->name,
                    Text::tr("%1 triangles cannot keep all of its parts, holes and borders; it takes %2")
                        .arg(triangles)
                        .arg(work.soup.triangles.size()));
    Reduction reduction;
    const auto count = double(all.items.size());
    for (uint32_t i = 0; i < all.items.size(); ++i)
        reduction.scene.items.push_back(
            reducedItem(full, i, work.meshOf(i), progress.slice(0.65, 0.85).slice(i / count, (i + 1) / count)));
    reduction.deviation =
        measureDeviation(full, NearSurface(reduction.scene, all, progress.slice(0.85, 0.85)), progress.slice(0.85, 1));
    return reduction;
}

}  // namespace claylight
