#include "app/diagnose/Checks.h"
#include "app/diagnose/KnownScenes.h"
#include "render/base/Error.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/gl/picture/Picture.h"

namespace claylight {
namespace {

constexpr glm::vec3 pureRed(1, 0, 0);
constexpr glm::vec3 pureGreen(0, 1, 0);
constexpr glm::vec3 white(1);
constexpr glm::vec3 black(0);

QImage pictureOf(const Shot& shot, int antialias = 1)
{
    return PictureRenderer().render(shot, antialias);
}

void checkLookup()
{
    PictureRenderer renderer;
    // Off the axis and in perspective, where the three lookups differ.
    Shot shot = frontShot({makeSphere(40)}, gradedMatcap());
    shot.camera = {{-1.2f, 0.2f, 0}, 5, {}, false};
    shot.size = {400, 200};
    for (const Named<Lookup>& lookup : lookupNames) {
        for (const bool perVertex : {false, true}) {
            shot.look.lookup = lookup.value;
            shot.look.perVertex = perVertex;
            const QImage picture = renderer.render(shot, 1);
            for (const glm::vec3& way : {glm::vec3(-0.6f, 0, 1), glm::vec3(0, 0.5f, 1), glm::vec3(0.2f, -0.4f, 1)}) {
                const glm::vec3 normal = glm::normalize(way);
                const glm::vec3 toEye = glm::normalize(shot.camera.eye() - normal);
                expectColor(picture, shot, normal, gradedColor(lookupPoint(lookup.value, normal, toEye)), 2);
            }
        }
    }
}

void checkSrgb()
{
    // Blue is on the linear segment of the sRGB curve. The square's edge cuts a pixel in half.
    const glm::vec3 color(0.9f, 0.18f, 0.002f);
    Shot shot = frontShot({slopedSquare()}, evenMatcap(color));
    shot.camera.target.x = 0.5f / 40;
    const QImage picture = pictureOf(shot, 2);
    expectColor(picture, shot, {0, 0, 0}, color);
    expectColor(picture, shot, {1, 0.3f, 0}, color / 2.0f);
}

void checkTwoLayers()
{
    const glm::vec3 diffuse(0.5f, 0.4f, 0.3f);
    const glm::vec3 specular(0.1f, 0.2f, 0.3f);
    const glm::vec3 paint(0.5f, 1, 0.8f);
    Mesh square = slopedSquare();
    square.paint.assign(square.positions.size(), {paint, 1});
    Shot shot = frontShot({square}, evenMatcap(diffuse, specular));
    shot.look.diffuse.tint = {1, 0.5f, 0.25f};
    shot.look.specular = {{0.5f, 1, 0.2f}, 1.5f};
    expectColor(pictureOf(shot), shot, {},
                diffuse * shot.look.diffuse.tint * paint + specular * shot.look.specular.gain());
}

void checkBackFaces()
{
    // From either side, this square shows the normal (-0.6, 0, 0.8).
    PictureRenderer renderer;
    Shot shot = frontShot({slopedSquare(0.75f)}, gradedMatcap());
    for (const bool perVertex : {false, true}) {
        shot.look.perVertex = perVertex;
        for (const float yaw : {0.0f, 180.0f}) {
            shot.camera.orbit.yaw = yaw;
            expectColor(renderer.render(shot, 1), shot, {}, gradedColor({-0.6f, 0}));
        }
    }
}

/// Two squares that pass through each other along x = 0: the first is in front on the right.
Shot crossedSquares()
{
    return frontShot({slopedSquare(0.01f), slopedSquare(-0.01f)}, evenMatcap(white));
}

void checkDepth()
{
    Shot shot = crossedSquares();
    shot.scene.items[0].parts[0].tint = pureRed;
    shot.scene.items[1].parts[0].tint = pureGreen;
    const QImage picture = pictureOf(shot);
    expectColor(picture, shot, {0.1f, 0, 0}, pureRed);
    expectColor(picture, shot, {-0.1f, 0, 0}, pureGreen);
}

void checkPartMatcaps()
{
    const glm::vec3 own(0.1f, 0.3f, 0.6f);
    const glm::vec3 shine(0.2f, 0.1f, 0);
    Shot shot = crossedSquares();
    shot.scene.items[1].parts[0].look.matcap = evenMatcap(own, shine);
    const QImage picture = pictureOf(shot);
    expectColor(picture, shot, {0.5f, 0, 0}, white);
    expectColor(picture, shot, {-0.5f, 0, 0}, own + shine);
}

void checkPoints()
{
    PictureRenderer renderer;
    Mesh cloud;
    cloud.positions = {{0, 0, 0}, {1, 0, 0}};
    Shot shot = frontShot({cloud}, gradedMatcap());
    const float radius = prepareMesh(shot.scene.items[0].model, {}).levels.front()->pointRadius;
    // The first size is small enough for any driver's point sprites, and the second too large for every driver's.
    for (const float pixelsAcross : {24.0f, 10'000.0f}) {
        const float pixel = 2 * radius / pixelsAcross;
        const glm::vec2 p(-0.5f, 0.5f);
        shot.camera.target = {radius * p - pixel / 2, 0};
        shot.camera.distance = 60 * pixel / Camera::tanHalfFov;
        expectColor(renderer.render(shot, 1), shot, {radius * p, 0}, gradedColor(p), 2);
    }
}

void checkWire()
{
    PictureRenderer renderer;
    Shot shot = frontShot({slopedSquare(0, 2)}, evenMatcap(white));
    shot.inspection.wireframe = true;
    // Half a pixel's shift puts the wire down the middle of a column of pixels.
    shot.camera.target.x = 0.5f / 40;
    // A section that has been switched off must leave nothing behind.
    shot.inspection.section = SectionPlane{{0, -0.5f, 0}, {0, 1, 0}};
    renderer.render(shot, 1);
    shot.inspection.section.reset();
    const QImage picture = renderer.render(shot, 1);
    // See WireStroke: on so coarse a picture, ink of 4 % covers 65 %.
    expectColor(picture, shot, {0, 0.5f, 0}, glm::mix(white, 0.04f * white, 0.65f), 2);
    expectColor(picture, shot, {0.5f, 0.5f, 0}, white);
}

void checkSection()
{
    Shot shot = frontShot({makeSphere(16)}, evenMatcap(pureGreen));
    shot.inspection.section = SectionPlane{{}, glm::normalize(glm::vec3(1, 0, 1))};
    const QImage picture = pictureOf(shot);
    expectColor(picture, shot, {-0.85f, 0, 0}, pureGreen);
    expectColor(picture, shot, {0.85f, 0, 0}, black);
    // The inside is red, hatched from 60 to 100 %.
    expectColor(picture, shot, {}, 0.8f * glm::vec3(0.72f, 0.13f, 0.07f), 26);
}

void checkEffects()
{
    Mesh valley = slopedSquare(0, 40);
    for (glm::vec3& position : valley.positions)
        position.z = std::abs(position.x);
    const glm::vec3 grey(0.4f);
    Shot shot = frontShot({valley}, evenMatcap(grey));
    shot.look.ssao = 1;
    const QImage picture = pictureOf(shot, 2);
    // A plane does not occlude itself, and the fold is strongly occluded.
    expectColor(picture, shot, {0.7f, 0, 0.7f}, grey);
    expectColor(picture, shot, {0.01f, 0, 0}, grey / 3.0f, 45);
}

}  // namespace

std::vector<DrawingCheck> pictureChecks()
{
    return {{"lookup", Text::tr("Matcap lookup"), checkLookup},
            {"srgb", Text::tr("sRGB and antialiasing"), checkSrgb},
            {"two_layers", Text::tr("Two layers, tints and paint"), checkTwoLayers},
            {"back_faces", Text::tr("Back faces"), checkBackFaces},
            {"depth", Text::tr("Depth"), checkDepth},
            {"part_matcaps", Text::tr("Part matcaps"), checkPartMatcaps},
            {"points", Text::tr("Points"), checkPoints},
            {"wire", Text::tr("Wireframe"), checkWire},
            {"section", Text::tr("Section"), checkSection},
            {"effects", Text::tr("Occlusion effect"), checkEffects}};
}

QString faultOf(const DrawingCheck& check)
{
    try {
        check.run();
        return {};
    } catch (const std::exception& failure) {
        return describeFailure(failure);
    }
}

}  // namespace claylight
