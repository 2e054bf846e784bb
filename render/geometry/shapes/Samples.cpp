#include "render/geometry/shapes/Samples.h"

#include "render/base/Error.h"
#include "render/base/Parallel.h"
#include "render/geometry/MakeModel.h"
#include "render/geometry/shapes/Noise.h"
#include "render/geometry/shapes/SampleSculpt.h"
#include "render/geometry/shapes/Shapes.h"

#include <array>

namespace claylight {
namespace {

constexpr QLatin1String prefix("sample:");

int sphereDivisions(double triangles)
{
    return std::max(1, int(std::lround(std::sqrt(triangles / 12))));
}

glm::vec3 knotPath(float turn)
{
    const float reach = 2 + std::cos(3 * turn);
    return {reach * std::sin(2 * turn), reach * std::cos(2 * turn), std::sin(3 * turn) * 1.1f};
}

Mesh makeKnot(double triangles, const Progress&)
{
    const auto around = uint32_t(std::max(3.0, std::sqrt(triangles / 16)));
    const uint32_t along = 8 * around;
    Mesh mesh;
    mesh.uniformFaceSize = 4;
    for (uint32_t ring = 0; ring < along; ++ring) {
        const float turn = 2 * pi * float(ring) / float(along);
        const glm::vec3 center = knotPath(turn);
        const glm::vec3 forward = glm::normalize(knotPath(turn + 0.01f) - knotPath(turn - 0.01f));
        const glm::vec3 side = glm::normalize(glm::cross(forward, {0, 0, 1}));
        const glm::vec3 up = glm::cross(forward, side);
        for (uint32_t step = 0; step < around; ++step) {
            const float angle = 2 * pi * float(step) / float(around);
            mesh.positions.push_back(center + 0.62f * (side * std::cos(angle) + up * std::sin(angle)));
            const uint32_t here = ring * around;
            const uint32_t next = (ring + 1) % along * around;
            const uint32_t beside = (step + 1) % around;
            mesh.corners.insert(mesh.corners.end(), {here + step, here + beside, next + beside, next + step});
        }
    }
    return mesh;
}

Mesh makeBlob(double triangles, const Progress&)
{
    Mesh mesh = makeSphere(sphereDivisions(triangles));
    parallelFor(mesh.positions.size(), [&](size_t vertex) {
        glm::vec3& p = mesh.positions[vertex];
        const float folds = std::hypot(noise(p * 3.1f + 5.0f), 0.05f);
        p *= 1 + 0.28f * noise(p * 1.3f + 2.0f) + 0.2f * folds + 0.012f * noise(p * 12.0f);
    });
    return mesh;
}

Mesh makeSculpt(double triangles, const Progress& progress)
{
    return sculptHead(makeSphere(sphereDivisions(triangles)), progress);
}

void addPart(Mesh& room, const Material& material, const Mesh& shape)
{
    const auto first = uint32_t(room.faceCount());
    appendShape(room, shape);
    room.parts.push_back({material.name, first, uint32_t(shape.faceCount())});
    room.runs.push_back({first, noIndex, uint32_t(room.materials.size())});
    room.materials.push_back(material);
}

/// Open at the front, with coloured walls and a lamp: a scene for bounced light.
Mesh makeRoom(double triangles, const Progress&)
{
    const int wall = std::max(1, int(std::sqrt(triangles / 16)));
    const glm::vec3 plaster(0.74f, 0.72f, 0.68f);
    Mesh room;
    addPart(room, {"Floor", plaster}, makeGrid({-1, 0, 1}, {2, 0, 0}, {0, 0, -2}, wall));
    addPart(room, {"Ceiling", plaster}, makeGrid({-1, 1.7f, -1}, {2, 0, 0}, {0, 0, 2}, wall));
    addPart(room, {"Back wall", plaster}, makeGrid({-1, 0, -1}, {2, 0, 0}, {0, 1.7f, 0}, wall));
    addPart(room, {"Left wall", {0.72f, 0.16f, 0.07f}}, makeGrid({-1, 0, 1}, {0, 0, -2}, {0, 1.7f, 0}, wall));
    addPart(room, {"Right wall", {0.08f, 0.36f, 0.55f}}, makeGrid({1, 0, -1}, {0, 0, 2}, {0, 1.7f, 0}, wall));
    addPart(room, {"Lamp", glm::vec3(0), {11, 10, 8.6f}}, makeGrid({-0.3f, 1.69f, -0.2f}, {0.6f, 0, 0}, {0, 0, 0.6f}));
    addPart(room, {"Plinth", plaster}, makeBox({{-0.68f, 0, -0.62f}, {-0.14f, 0.9f, -0.08f}}, std::max(1, wall / 3)));
    Mesh ball = makeSphere(std::max(2, wall / 2));
    for (glm::vec3& position : ball.positions)
        position = position * 0.34f + glm::vec3(0.42f, 0.34f, 0.25f);
    addPart(room, {"Ball", plaster}, ball);
    return room;
}

struct Recipe {
    const char* name;
    const char* title;
    double triangles;
    Mesh (*make)(double triangles, const Progress&);
};

constexpr std::array<Recipe, 4> recipes{{{"sculpt", QT_TR_NOOP("Clay head"), 6e5, makeSculpt},
                                         {"knot", QT_TR_NOOP("Torus knot"), 7e4, makeKnot},
                                         {"blob", QT_TR_NOOP("Noise blob"), 2e5, makeBlob},
                                         {"room", QT_TR_NOOP("Room with a lamp"), 7e4, makeRoom}}};

}  // namespace

std::vector<Sample> samples()
{
    std::vector<Sample> all;
    for (const Recipe& recipe : recipes)
        all.push_back({prefix + QString(recipe.name), Text::tr(recipe.title)});
    return all;
}

bool isSample(const QString& file)
{
    return file.startsWith(prefix);
}

ModelPtr makeSample(const QString& file, const Progress& progress)
{
    const QStringList fields = file.split(':');
    QStringList known;
    for (const Recipe& recipe : recipes) {
        known << prefix + QString(recipe.name);
        if (fields.value(1) != QLatin1String(recipe.name))
            continue;
        const double triangles = fields.size() > 2 ? fields[2].toDouble() : recipe.triangles;
        if (fields.size() > 3 || !(triangles >= 12 && triangles <= 2e8))
            throw Error(file, Text::tr("the number of triangles must be from 12 to 2e8"));
        Mesh mesh = recipe.make(triangles, progress.slice(0, 0.9));
        if (mesh.parts.empty())
            mesh.parts.push_back({Text::tr(recipe.title), 0, uint32_t(mesh.faceCount())});
        Model model = makeModel(std::move(mesh), progress.slice(0.9, 1));
        model.name = Text::tr(recipe.title);
        return std::make_shared<const Model>(std::move(model));
    }
    throw Error(file, Text::tr("there is no such sample; try %1").arg(known.join(", ")));
}

}  // namespace claylight
