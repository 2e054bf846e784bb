#include "render/geometry/SceneHealth.h"

namespace claylight {
namespace {

constexpr size_t mostHighlighted = 200'000;

struct Collector {
    SceneHealth& health;
    std::vector<Highlight>& highlights;
    const Model& model;
    Placement placement;

    /// Counts one defect, and says whether it is still to be highlighted.
    bool count(Defect defect) const { return ++health.counts[size_t(defect)] <= mostHighlighted; }

    void mark(Defect defect, std::initializer_list<uint32_t> vertices) const
    {
        for (const uint32_t vertex : vertices)
            highlights[size_t(defect)].points.push_back(placement.point(model.mesh.positions[vertex]));
    }

    void addEdges(Defect defect, const std::vector<Edge>& edges) const
    {
        for (const Edge& edge : edges) {
            if (count(defect))
                mark(defect, {edge.x, edge.y});
        }
    }

    void add(const PartHealth& part) const
    {
        addEdges(Defect::OpenEdge, part.openEdges);
        addEdges(Defect::NonManifoldEdge, part.nonManifoldEdges);
        for (const uint32_t face : part.degenerateFaces) {
            if (count(Defect::DegenerateFace))
                mark(Defect::DegenerateFace, {model.mesh.face(face).front()});
        }
        for (const uint32_t face : part.flippedFaces) {
            if (!count(Defect::FlippedFace))
                continue;
            for (const Triangle& t :
                 model.triangles().subspan(model.mesh.firstTriangle(face), model.mesh.face(face).size() - 2))
                mark(Defect::FlippedFace, {t.x, t.y, t.z});
        }
    }
};

Highlight emptyHighlight(Defect defect, HighlightShape shape)
{
    return {shape, defectColor(defect), shape == HighlightShape::Triangles ? 0.8f : 1.0f, {}};
}

}  // namespace

glm::vec3 defectColor(Defect defect)
{
    constexpr std::array<glm::vec3, defectKinds> colors{
        {{0.02f, 0.7f, 1}, {1, 0.05f, 0.75f}, {1, 0.8f, 0.02f}, {1, 0.04f, 0.03f}}};
    return colors[size_t(defect)];
}

SceneHealth checkScene(const Scene& scene, const HealthByModel& known, const Progress& progress)
{
    SceneHealth health;
    std::vector<Highlight> highlights{emptyHighlight(Defect::OpenEdge, HighlightShape::Lines),
                                      emptyHighlight(Defect::NonManifoldEdge, HighlightShape::Lines),
                                      emptyHighlight(Defect::DegenerateFace, HighlightShape::Points),
                                      emptyHighlight(Defect::FlippedFace, HighlightShape::Triangles)};
    for (size_t index = 0; index < scene.items.size(); ++index) {
        const SceneItem& item = scene.items[index];
        const auto items = double(scene.items.size());
        const Progress step = progress.slice(double(index) / items, double(index + 1) / items);
        const auto parts = known.contains(item.model)
                               ? known.at(item.model)
                               : std::make_shared<const std::vector<PartHealth>>(checkHealth(*item.model, step));
        health.models[item.model] = parts;
        const Collector collector{health, highlights, *item.model, worldFromModel(scene, item.model->mesh)};
        for (size_t part = 0; part < item.parts.size(); ++part) {
            if (!item.parts[part].shown())
                continue;
            collector.add((*parts)[part]);
            if ((*parts)[part].insideOut)
                health.insideOut.push_back({index, part});
        }
    }
    std::erase_if(highlights, [](const Highlight& highlight) { return highlight.points.empty(); });
    health.highlights = std::make_shared<const std::vector<Highlight>>(std::move(highlights));
    return health;
}

}  // namespace claylight
