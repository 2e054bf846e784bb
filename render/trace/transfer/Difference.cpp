#include "render/trace/transfer/Difference.h"

#include "render/base/Error.h"
#include "render/base/Parallel.h"
#include "render/scene/Shot.h"
#include "render/trace/transfer/Alignment.h"
#include "render/trace/transfer/DistanceTree.h"

#include <cmath>
#include <functional>
#include <tuple>

namespace claylight {
namespace {

constexpr size_t verticesInBlock = 2048;

DistanceTree surfaceOf(const Scene& baseline, const Scene& frame, const Progress& progress)
{
    DistanceTree surface(baseline, frame, progress);
    if (surface.triangleCount() == 0)
        throw Error(baseline.items.at(0).model->name, Text::tr("shows no faces to measure from"));
    return surface;
}

/// For each vertex, whether a shown part uses it. Empty if all parts are shown.
std::vector<bool> shownVertices(const SceneItem& item)
{
    if (std::ranges::all_of(item.parts, &PartState::shown))
        return {};
    const Mesh& mesh = item.model->mesh;
    std::vector<bool> shown(mesh.positions.size());
    for (const Surface& surface : shownSurfaces(item)) {
        for (size_t corner = mesh.firstCorner(surface.firstFace); corner < mesh.firstCorner(surface.endFace); ++corner)
            shown[mesh.corners[corner]] = true;
    }
    return shown;
}

/// The next of 1, 2 and 5 times a power of ten.
float roundedUp(double length)
{
    const double power = std::pow(10, std::floor(std::log10(length)));
    const double lead = length / power / 1.001;
    return float(power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10));
}

/// Unchanged vertices do not count, or one stroke on a large sculpt would give a range of nothing.
float rangeOf(const Difference& difference, float least)
{
    std::vector<float> sizes{std::max(least, float(difference.largest() / 50))};
    for (const Buffer<float>& distances : difference.distances) {
        std::ranges::for_each(distances, [&](float distance) {
            if (std::abs(distance) > sizes.front())
                sizes.push_back(std::abs(distance));
        });
    }
    const auto most = sizes.begin() + std::ssize(sizes) * 9 / 10;
    std::ranges::nth_element(sizes, most);
    return roundedUp(*most);
}

/// `moved` takes a point of world space to where it is measured.
template <typename Moved>
Difference measureAll(const Scene& scene, const DistanceTree& surface, const Moved& moved, const Progress& progress)
{
    const RaySpace& space = surface.space();
    Difference all;
    double total = 0;
    for (const SceneItem& item : scene.items)
        total += double(item.model->mesh.positions.size());
    size_t first = 0;
    for (const SceneItem& item : scene.items) {
        const Mesh& mesh = item.model->mesh;
        const Placement placement = worldFromModel(scene, mesh);
        const std::vector<bool> shown = shownVertices(item);
        const Progress part = progress.slice(double(first) / total, double(first + mesh.positions.size()) / total);
        Buffer<float>& distances = all.distances.emplace_back(mesh.positions.size());
        parallelBlocks(distances.size(), verticesInBlock, part, [&](size_t begin, size_t end) {
            DistanceTree::Trail trail;
            for (size_t i = begin; i < end; ++i) {
                const glm::vec3 point = space.point(moved(placement.point(mesh.positions[i])));
                if (!(glm::length(point) < 1e9f))
                    throw Error(item.model->name, Text::tr("is too far from the other mesh to be compared with it"));
                // From one save to the next, most vertices stay as they are.
                const bool counts = (shown.empty() || shown[i]) && !surface.hasCornerAt(first + i, point);
                distances[i] = counts ? surface.signedDistance(point, trail) / space.scale : 0;
            }
        });
        first += distances.size();
        all.vertices += shown.empty() ? distances.size() : size_t(std::count(shown.begin(), shown.end(), true));
        for (const double distance : distances) {
            all.mean += std::abs(distance);
            all.rms += distance * distance;
            all.outward = std::max(all.outward, distance);
            all.inward = std::max(all.inward, -distance);
        }
    }
    if (!std::isfinite(all.rms))
        throw Error(scene.items.front().model->name, Text::tr("is too far from the other mesh to be compared with it"));
    all.mean /= double(std::max<size_t>(all.vertices, 1));
    all.rms = std::sqrt(all.rms / double(std::max<size_t>(all.vertices, 1)));
    // Anything less is the rounding of the files.
    all.range = rangeOf(all, 2e-5f / space.scale);
    return all;
}

/// A plane of world space, square to one of its axes.
struct MirrorPlane {
    glm::vec3 normal;
    float offset;

    glm::vec3 operator()(const glm::vec3& point) const
    {
        return point + normal * (2 * (offset - glm::dot(point, normal)));
    }
};

/// Searches for the plane of symmetry near the middle, which one raised arm would have pulled aside. A sculpt that was
/// made in symmetry keeps its own plane at `zero`; a scan seldom has one there.
MirrorPlane bestMirror(const DistanceTree& surface, MirrorPlane plane, float width, float zero)
{
    const RaySpace& space = surface.space();
    // Square roots are summed, so that what does agree counts for more than what cannot.
    const auto misfit = [&](const MirrorPlane& tried) {
        double sum = 0;
        DistanceTree::Trail trail;
        for (size_t i = 0; i < surface.triangleCount(); i += surface.triangleCount() / 500 + 1)
            sum += std::sqrt(
                std::abs(surface.signedDistance(space.point(tried(space.worldPoint(surface.cornerOf(i)))), trail)));
        return sum;
    };
    double least = misfit(plane);
    for (float step = width / 8; step > width * 1e-6f; step /= 2) {
        for (const float offset : {plane.offset - step, plane.offset + step}) {
            if (const double found = misfit({plane.normal, offset}); found < least)
                std::tie(least, plane.offset) = std::pair(found, offset);
        }
    }
    const MirrorPlane own{plane.normal, zero};
    return std::abs(zero - plane.offset) < width / 4 && misfit(own) <= 1.05 * least ? own : plane;
}

}  // namespace

Difference differenceOf(const Scene& scene, const Scene& baseline, const Progress& progress)
{
    const DistanceTree surface = surfaceOf(baseline, scene, progress.slice(0, 0.2));
    return measureAll(scene, surface, std::identity(), progress.slice(0.2, 1));
}

Difference asymmetryOf(const Scene& scene, int axis, const Progress& progress)
{
    const DistanceTree surface = surfaceOf(scene, scene, progress.slice(0, 0.2));
    const glm::vec3 normal = worldDirectionFromFile(scene, glm::mat3(1)[axis]);
    const Bounds box = shownBounds(scene);
    const float width = std::abs(glm::dot(box.size(), normal));
    const float middle = glm::dot(box.center(), normal);
    const double origin = scene.items.front().model->mesh.origin[axis];
    const MirrorPlane plane = bestMirror(surface, {normal, middle}, width, float(-origin));
    Difference difference = measureAll(scene, surface, plane, progress.slice(0.2, 1));
    difference.mirrorAt = plane.offset == float(-origin) ? 0 : origin + plane.offset;
    return difference;
}

Matched matchedTo(const Scene& other, const ModelPtr& model, const Progress& progress)
{
    const Model& first = *other.items.front().model;
    const bool otherUnit = model->statesUnit && first.statesUnit && model->unitInCentimetres != first.unitInCentimetres;
    if ((model->mesh.up == first.mesh.up && !otherUnit) || triangleCountOf(other) == 0)
        return {model};
    const Alignment alignment = findAlignment(NearSurface(other, other, progress, Tree::Quick), other, *model);
    Matched matched{aligned(model, alignment, progress)};
    if (alignment.quarterTurns != 0)
        matched.warnings << Text::tr("%1 is turned by a quarter to lie on %2, whose up axis is another")
                                .arg(model->name, first.name);
    if (alignment.scale != 1)
        matched.warnings << Text::tr("%1 is scaled by %2 into the units of %3")
                                .arg(model->name, QString::number(alignment.scale), first.name);
    return matched;
}

glm::vec3 distanceColor(float share)
{
    constexpr glm::vec3 none(0.7f);
    const glm::vec3 most = share < 0 ? glm::vec3(0.015f, 0.12f, 0.75f) : glm::vec3(0.75f, 0.03f, 0.015f);
    // Mixed in about the screen's own steps, so that equal distances look equally far apart.
    const glm::vec3 root = glm::mix(glm::sqrt(none), glm::sqrt(most), std::min(std::abs(share), 1.0f));
    return root * root;
}

std::vector<VertexColors> distanceColors(const Difference& difference, float range)
{
    std::vector<VertexColors> colored;
    for (const Buffer<float>& distances : difference.distances) {
        Buffer<glm::vec4> colors(distances.size());
        parallelFor(colors.size(), [&](size_t i) { colors[i] = glm::vec4(distanceColor(distances[i] / range), 1); });
        colored.push_back(std::make_shared<const Buffer<glm::vec4>>(std::move(colors)));
    }
    return colored;
}

}  // namespace claylight
