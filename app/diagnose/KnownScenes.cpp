#include "app/diagnose/KnownScenes.h"

#include "render/base/Error.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/gl/mesh/Simplify.h"
#include "render/gl/picture/Picture.h"
#include "render/image/BallImage.h"
#include "render/image/Color.h"

namespace claylight {

MatcapPtr evenMatcap(const glm::vec3& diffuse, const glm::vec3& specular)
{
    const auto matcap = std::make_shared<Matcap>();
    matcap->diffuse = Image(2, 2, {diffuse, 1});
    if (specular != glm::vec3(0))
        matcap->specular = Image(2, 2, {specular, 1});
    return matcap;
}

MatcapPtr gradedMatcap()
{
    const auto matcap = std::make_shared<Matcap>();
    matcap->diffuse = paintSquare(64, gradedColor);
    return matcap;
}

glm::vec3 gradedColor(const glm::vec2& p)
{
    return {0.5f + 0.4f * p, 0.25f};
}

Mesh slopedSquare(float slope, int divisions)
{
    return makeGrid({-1, -1, -slope}, {2, 0, 2 * slope}, {0, 2, 0}, divisions);
}

Shot frontShot(const std::vector<Mesh>& meshes, MatcapPtr matcap)
{
    Shot shot{{}, {{}, 1.5f / Camera::tanHalfFov, {}, true}, {}, {}, {120, 120}};
    for (const Mesh& mesh : meshes)
        shot.scene.add(sceneOf(mesh).items.front().model);
    shot.look.matcap = std::move(matcap);
    shot.look.background = {BackgroundKind::Solid, glm::vec3(0)};
    return shot;
}

GpuMeshes uploadedMeshes(const Shot& shot)
{
    GpuMeshes meshes;
    for (const SceneItem& item : shot.scene.items) {
        const PreparedMesh prepared = prepareMesh(item.model, {});
        const std::vector<LevelPtr> levels = buildLevels(*prepared.mesh, *prepared.levels.front(), {});
        const auto mesh = std::make_shared<GpuMesh>(prepared.mesh, levels.empty() ? prepared.levels : levels);
        mesh->useColors({colorSourceOf(item, shot)});
        mesh->upload();
        meshes[item.model] = mesh;
    }
    return meshes;
}

void expectValue(const QString& what, double value, double right, double tolerance)
{
    if (!(std::abs(value - right) <= tolerance))
        throw Error(Text::tr("%1 is %2, and should be %3").arg(what).arg(value, 0, 'g', 4).arg(right, 0, 'g', 4));
}

void expectColor(const QImage& picture, const Shot& shot, const glm::vec3& point, const glm::vec3& right, int tolerance)
{
    const View view(shot.camera, {picture.width(), picture.height()}, {});
    const glm::ivec2 pixel = view.pixelOf(point).value();
    const QColor found = picture.pixelColor(pixel.x, pixel.y);
    const QColor wanted(srgb8FromLinear(right.r), srgb8FromLinear(right.g), srgb8FromLinear(right.b));
    const glm::ivec3 off(found.red() - wanted.red(), found.green() - wanted.green(), found.blue() - wanted.blue());
    if (glm::any(glm::greaterThan(glm::abs(off), glm::ivec3(tolerance))))
        throw Error(Text::tr("the pixel at %1, %2 is %3, and should be %4")
                        .arg(pixel.x)
                        .arg(pixel.y)
                        .arg(found.name(), wanted.name()));
}

}  // namespace claylight
