#include "render/gl/picture/Picture.h"

#include "render/geometry/shapes/Samples.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/image/Color.h"
#include "tests/support/Checks.h"
#include "tests/support/Looks.h"

namespace claylight::test {
namespace {

constexpr int side = 200;

/// Orthographic, with 80 pixels to a unit and the origin in the middle.
Shot shotOf(Mesh mesh, const Look& look = rampLook())
{
    return {sceneOf(std::move(mesh)), {{}, 1.25f / Camera::tanHalfFov, {}, true}, look, {}, {side, side}};
}

glm::vec2 pointOfPixel(int x, int y)
{
    return (glm::vec2(x, side - 1 - y) + 0.5f - side / 2.0f) / 80.0f;
}

glm::vec3 linearAt(const QImage& picture, int x, int y)
{
    const QColor color = picture.pixelColor(x, y);
    return linearFromSrgb(glm::vec3(color.red(), color.green(), color.blue()) / 255.0f);
}

Mesh square(float z = 0, float half = 1, int divisions = 1)
{
    return makeGrid({-half, -half, z}, {2 * half, 0, 0}, {0, 2 * half, 0}, divisions);
}

int largestDifference(const QImage& a, const QImage& b)
{
    int largest = 0;
    for (qsizetype i = 0; i < a.sizeInBytes(); ++i)
        largest = std::max(largest, std::abs(a.constBits()[i] - b.constBits()[i]));
    return largest;
}

/// The formulas of docs/methods.md, written out afresh.
glm::vec2 expectedPoint(Lookup lookup, const glm::vec3& n, const glm::vec3& e)
{
    const glm::vec3 r = 2 * glm::dot(n, e) * n - e;
    if (lookup == Lookup::Reflection)
        return glm::vec2(r) / glm::length(r + glm::vec3(0, 0, 1));
    return lookup == Lookup::Normal ? glm::vec2(n) : glm::vec2(n) - glm::vec2(e) * (glm::dot(n, e) + n.z) / (1 + e.z);
}

class Pictures : public testing::Test {
protected:
    PictureRenderer renderer;
};

}  // namespace

TEST_F(Pictures, SphereReproducesItsMatcapUnderEachLookup)
{
    Shot shot = shotOf(makeSphere(40));
    for (const bool perVertex : {false, true}) {
        for (const auto& [lookup, name] : lookupNames) {
            shot.look.lookup = lookup;
            shot.look.perVertex = perVertex;
            const QImage picture = renderer.render(shot, 1);
            for (int i = 0; i < side * side; i += 37) {
                const glm::vec2 p = pointOfPixel(i % side, i / side);
                const glm::vec3 expected = glm::length(p) < 1 ? rampAt(p) : glm::vec3(0);
                if (std::abs(glm::length(p) - 1) > 0.02f) {
                    ASSERT_TRUE(near(linearAt(picture, i % side, i / side), expected, 0.006f)) << name << perVertex;
                }
            }
        }
    }
}

TEST_F(Pictures, EachLookupFollowsItsFormulaOffCentreInPerspective)
{
    const glm::vec3 u = glm::normalize(glm::vec3(1, 0, -0.4f));
    const glm::vec3 v = glm::normalize(glm::vec3(0, 1, 0.3f));
    Shot shot = shotOf(makeGrid(-3.0f * (u + v), 6.0f * u, 6.0f * v, 60));
    shot.camera.orthographic = false;
    shot.size = {2 * side, side};
    for (const bool perVertex : {false, true}) {
        for (const auto& [lookup, name] : lookupNames) {
            shot.look.lookup = lookup;
            shot.look.perVertex = perVertex;
            const QImage picture = renderer.render(shot, 1);
            for (const glm::ivec2 pixel : {glm::ivec2(30, 20), glm::ivec2(350, 170), glm::ivec2(60, 180)}) {
                const glm::vec2 slope = glm::vec2(float(pixel.x - side) + 0.5f, side / 2.0f - float(pixel.y) - 0.5f)
                                        / (side / 2.0f) * std::tan(glm::radians(15.0f));
                const glm::vec3 normal = glm::normalize(glm::cross(u, v));
                const glm::vec3 toEye = glm::normalize(glm::vec3(-slope, 1));
                const glm::vec2 p = expectedPoint(lookup, normal, toEye);
                EXPECT_TRUE(near(linearAt(picture, pixel.x, pixel.y), rampAt(p), 0.005f)) << name << perVertex;
                EXPECT_TRUE(near({lookupPoint(lookup, normal, toEye), 0}, {p, 0}, 1e-5f)) << name;
            }
        }
    }
}

TEST_F(Pictures, PerVertexLookupInterpolatesThePointAndNotTheNormal)
{
    // The top of a roof with 30 degree slopes: the normal is +Z at the ridge and leans by 30 degrees at the eaves.
    Mesh roof = square(0, 1, 2);
    for (glm::vec3& position : roof.positions)
        position.z = -std::abs(position.x) * std::tan(pi / 6);
    Shot shot = shotOf(roof);
    shot.look.perVertex = true;
    const float x = pointOfPixel(140, 100).x;
    EXPECT_TRUE(near(linearAt(renderer.render(shot, 1), 140, 100), rampAt({0.5f * x, 0}), 0.003f));
    shot.look.flat = true;
    EXPECT_TRUE(near(linearAt(renderer.render(shot, 1), 140, 100), rampAt({0.5f, 0}), 0.004f));
}

TEST_F(Pictures, LayersAreTintedAndAddedInLinearLight)
{
    Mesh painted = square();
    painted.paint.assign(4, {0.5f, 1, 0, 1});
    Shot shot = shotOf(painted, plainLook(glm::vec3(0.4f), glm::vec3(0.1f)));
    shot.look.diffuse = {{1, 0.5f, 1}, 0.5f};
    shot.look.specular = {{0, 1, 1}, 2};
    shot.look.exposure = 1;
    EXPECT_TRUE(near(linearAt(renderer.render(shot), 100, 100), {0.2f, 0.6f, 0.4f}, 0.004f));
    shot.look.show = Show::Matcap;
    shot.look.specularMatcap = plainLook(glm::vec3(0), glm::vec3(0.05f)).matcap;
    EXPECT_TRUE(near(linearAt(renderer.render(shot), 100, 100), {0.4f, 0.4f, 0.6f}, 0.004f));
    shot.look.show = Show::Colors;
    shot.look.exposure = 0;
    EXPECT_TRUE(near(linearAt(renderer.render(shot), 100, 100), {0.5f, 1, 0}, 0.004f));
}

TEST_F(Pictures, RotationTurnsCounterClockwiseAndFlipMirrors)
{
    Shot shot = shotOf(makeSphere(24));
    const glm::vec2 p = pointOfPixel(150, 80);
    shot.look.rotation = 90;
    EXPECT_TRUE(near(linearAt(renderer.render(shot, 1), 150, 80), rampAt({p.y, -p.x}), 0.006f));
    shot.look.rotation = 0;
    shot.look.flip = true;
    EXPECT_TRUE(near(linearAt(renderer.render(shot, 1), 150, 80), rampAt({-p.x, p.y}), 0.006f));
}

TEST_F(Pictures, BackFacesAreShadedAsIfTheyFacedTheEye)
{
    Shot shot = shotOf(square());
    shot.camera.orbit = {210, 0};
    EXPECT_TRUE(near(linearAt(renderer.render(shot, 1), 100, 100), rampAt({-0.5f, 0}), 0.004f));
}

TEST_F(Pictures, BoxKeepsItsHardEdgesAndItsFaceColours)
{
    Mesh box = makeSphere(1);
    for (size_t face = 0; face < 6; ++face)
        box.faceColors.emplace_back(glm::vec3(face == 5 ? 0.5f : 1), 1);
    const QImage picture = renderer.render(shotOf(box), 1);
    for (const int x : {60, 100, 140})
        EXPECT_TRUE(near(linearAt(picture, x, 62), rampAt({0, 0}) * 0.5f, 0.004f));
}

TEST_F(Pictures, SeamsAreSmoothButSurfacesThatMerelyTouchAreNot)
{
    const Mesh ramp = makeGrid({0, -1, 0}, {1, 0, 0.5f}, {0, 2, 0}, 2);
    Mesh standing = square(0, 1, 2);
    appendShape(standing, ramp);
    EXPECT_TRUE(near(linearAt(renderer.render(shotOf(standing), 1), 97, 100), rampAt({0, 0}), 0.004f));

    Mesh joined = makeGrid({-1, -1, 0}, {1, 0, 0}, {0, 2, 0}, 2);
    appendShape(joined, ramp);
    const QImage picture = renderer.render(shotOf(joined), 1);
    EXPECT_TRUE(near(linearAt(picture, 99, 100), linearAt(picture, 100, 100), 0.008f));
    EXPECT_LT(linearAt(picture, 99, 100).r, 0.45f);
}

TEST_F(Pictures, EdgesAreAveragedInLinearLightAndKeepTheirColourWhenTransparent)
{
    // The right edge runs through the middle of column 140.
    Shot shot = shotOf(square(0, 40.5f / 80), plainLook(glm::vec3(0.8f)));
    EXPECT_TRUE(near(linearAt(renderer.render(shot, 4), 140, 100), glm::vec3(0.4f), 0.004f));
    shot.look.background.kind = BackgroundKind::Transparent;
    const QImage picture = renderer.render(shot, 4);
    EXPECT_TRUE(near(linearAt(picture, 140, 100), glm::vec3(0.8f), 0.005f));
    EXPECT_NEAR(picture.pixelColor(140, 100).alpha(), 127.5, 0.6);
    EXPECT_EQ(picture.pixelColor(141, 100).alpha(), 0);
}

TEST_F(Pictures, ASectionThatIsOffAgainCutsNothing)
{
    Shot shot = shotOf(square(0, 1, 4), plainLook(glm::vec3(1)));
    shot.inspection.wireframe = true;
    const QImage before = renderer.render(shot, 2);
    shot.inspection.section = SectionPlane{};
    EXPECT_NE(renderer.render(shot, 2), before);
    shot.inspection.section.reset();
    EXPECT_EQ(largestDifference(renderer.render(shot, 2), before), 0);
}

TEST_F(Pictures, TilesJoinWithoutSeams)
{
    Shot shot = shotOf(makeSphere(24));
    shot.camera.orthographic = false;
    shot.look.background = {BackgroundKind::Gradient, rampAt({0, 0}), glm::vec3(0.2f)};
    const QImage whole = renderer.render(shot, 1);
    renderer.setTileSamples(80 * 80);
    const QImage tiled = renderer.render(shot, 1);
    for (const QRect& area : {QRect(0, 0, side, 12), QRect(0, 0, 12, side), QRect(50, 50, 100, 100)})
        EXPECT_LE(largestDifference(whole.copy(area), tiled.copy(area)), 1);
}

TEST_F(Pictures, CullingADenseMeshChangesNoPixel)
{
    Mesh mesh = makeSample("sample:blob:3e5")->mesh;
    for (const glm::vec3& position : mesh.positions)
        mesh.paint.emplace_back(glm::fract(position * 300.0f), 1);
    Shot shot = shotOf(mesh);
    shot.size = {160, 120};
    // From outside, close up, and from within.
    for (const Camera& camera :
         {shot.camera, Camera{{}, 6, {40, 20}}, Camera{{0.4f, 0, 0}, 2, {10, -30}}, Camera{{}, 0.3f, {}}}) {
        shot.camera = camera;
        renderer.setCulling(Culling::On);
        const QImage culled = renderer.render(shot, 2);
        renderer.setCulling(Culling::Off);
        EXPECT_EQ(largestDifference(culled, renderer.render(shot, 2)), 0) << camera.distance;
    }
}

TEST_F(Pictures, EffectsLeaveASphereAloneAndCastNoHaloOnAFarWall)
{
    Mesh mesh = makeSphere(40);
    appendShape(mesh, square(-3, 1.3f));
    Shot shot = shotOf(mesh);
    const QImage plain = renderer.render(shot, 2);
    shot.look.cavity = shot.look.ssao = 1;
    EXPECT_LE(largestDifference(plain, renderer.render(shot, 2)), 2);
}

TEST_F(Pictures, OcclusionDarkensAValleySmoothlyAndCavityLightensARidge)
{
    const auto folded = [](float slope) {
        Mesh sheet = square(0, 1, 100);
        for (glm::vec3& position : sheet.positions)
            position.z = std::abs(position.x) * slope;
        return shotOf(sheet, plainLook(glm::vec3(0.4f)));
    };
    Shot valley = folded(1);
    valley.look.ssao = 1;
    for (const int tileSide : {4096, 128}) {
        renderer.setTileSamples(tileSide * tileSide);
        const QImage picture = renderer.render(valley, 2);
        EXPECT_LT(linearAt(picture, 101, 100).r, 0.3f);
        EXPECT_NEAR(linearAt(picture, 160, 100).r, 0.4f, 0.004f);
        for (int y = 80; y < 120; ++y)
            EXPECT_NEAR(qRed(picture.pixel(104, y)), qRed(picture.pixel(104, 100)), 1) << "noise along the valley";
    }
    for (const float slope : {0.6f, -0.6f}) {
        Shot shot = folded(slope);
        shot.look.cavity = 1;
        const float atFold = linearAt(renderer.render(shot, 2), 100, 100).r;
        EXPECT_TRUE(slope > 0 ? atFold < 0.35f : atFold > 0.45f) << atFold;
    }
}

TEST_F(Pictures, ScaleFromMillimetresToKilometresChangesNothing)
{
    const auto draw = [&](float scale) {
        Mesh mesh = makeSphere(16);
        appendShape(mesh, square(0.5f, 1));
        for (glm::vec3& position : mesh.positions)
            position *= scale;
        mesh.origin = glm::dvec3(scale == 1 ? 0 : 1e6);
        Shot shot = shotOf(mesh);
        shot.look.ssao = shot.look.cavity = 1;
        shot.camera = framed({{}, 1, {20, 10}}, shot.scene, 1);
        return renderer.render(shot, 1);
    };
    const QImage usual = draw(1);
    EXPECT_LE(largestDifference(usual, draw(1.0f / 1024)), 1);
    EXPECT_LE(largestDifference(usual, draw(1024)), 1);
}

TEST_F(Pictures, WireframeShowsQuadsAndFadesWhenDense)
{
    // Lines fall along the middle of column 100 and row 99; a diagonal would cross (120, 79).
    Shot shot = shotOf(makeGrid(glm::vec3(-1, -1, 0) + 0.5f / 80, {2, 0, 0}, {0, 2, 0}, 2), plainLook(glm::vec3(0.5f)));
    shot.inspection.wireframe = true;
    const QImage picture = renderer.render(shot, 1);
    EXPECT_LT(linearAt(picture, 100, 60).r, 0.3f);
    EXPECT_LT(linearAt(picture, 60, 99).r, 0.3f);
    for (const int x : {20, 180})
        EXPECT_LT(linearAt(picture, x, 60).r, 0.3f) << "an open border";
    for (int x = 105; x < 175; ++x)
        EXPECT_NEAR(linearAt(picture, x, 79).r, 0.5f, 0.004f);

    shot.scene = sceneOf(square(0, 1, 100));
    const QImage dense = renderer.render(shot, 1);
    for (int x = 40; x < 160; ++x)
        EXPECT_NEAR(linearAt(dense, x, x).r, 0.5f, 0.004f);
}

TEST_F(Pictures, PointsAreBallsWithTheirColoursThatCutIntoSurfaces)
{
    Mesh cloud;
    cloud.positions = {{-0.5f, 0, 0}, {0.5f, 0, 0}};
    cloud.paint = {{1, 1, 1, 1}, {0.5f, 0.5f, 0.5f, 1}};
    Shot shot = shotOf(cloud);
    // Two points a unit apart get a radius of 0.02.
    shot.inspection.pointScale = 20;
    shot.scene.add(sceneOf(square(0.2f)).items[0].model);
    const QImage picture = renderer.render(shot, 1);
    const glm::vec2 p = (pointOfPixel(72, 90) - glm::vec2(-0.5f, 0)) / 0.4f;
    EXPECT_TRUE(near(linearAt(picture, 72, 90), rampAt(p), 0.006f));
    EXPECT_TRUE(near(linearAt(picture, 152, 90), rampAt(p) * 0.5f, 0.006f));
    // The ball goes under the sheet at sqrt(0.4^2 - 0.2^2) = 0.346 from its centre, which is 27.7 pixels.
    EXPECT_GT(linearAt(picture, 60 + 26, 100).r, 0.8f);
    EXPECT_TRUE(near(linearAt(picture, 60 + 29, 100), rampAt({0, 0}), 0.004f));
}

}  // namespace claylight::test
