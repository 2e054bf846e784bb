#include "render/geometry/Health.h"
#include "render/geometry/MakeModel.h"
#include "render/geometry/shapes/Samples.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/gl/OffscreenContext.h"
#include "render/gl/QueueBuffer.h"
#include "render/gl/mesh/Simplify.h"
#include "render/gl/picture/Picture.h"
#include "render/gl/view/BallPainter.h"
#include "tests/support/Checks.h"
#include "tests/support/Looks.h"

namespace claylight::test {
namespace {

Mesh meshOf(const SplitMesh& display, const Level& level)
{
    Mesh mesh;
    mesh.positions = display.model->mesh.positions;
    for (const Cluster& cluster : level.clusters) {
        for (const uint32_t vertex : level.indices(display, cluster))
            mesh.corners.push_back(display.source(vertex));
    }
    return mesh;
}

std::vector<LevelPtr> levelsOf(const PreparedMesh& prepared)
{
    return buildLevels(*prepared.mesh, *prepared.levels.front(), {});
}

GpuMeshes upload(const Scene& scene)
{
    GpuMeshes meshes;
    for (const SceneItem& item : scene.items) {
        const PreparedMesh prepared = prepareMesh(item.model, {});
        const std::vector<LevelPtr> levels = levelsOf(prepared);
        meshes[item.model] = std::make_shared<GpuMesh>(prepared.mesh, levels.empty() ? prepared.levels : levels);
        meshes[item.model]->upload();
    }
    return meshes;
}

}  // namespace

TEST(Levels, AClosedSurfaceStaysClosedAtEveryLevelEvenAcrossSeams)
{
    // The box's six sides have vertices of their own.
    Mesh seamed = makeBox({glm::vec3(-128), glm::vec3(128)}, 128);
    for (glm::vec3& position : seamed.positions)
        position = glm::normalize(position);
    const PreparedMesh prepared = prepareMesh(sceneOf(seamed).items[0].model, {});
    const std::vector<LevelPtr> levels = levelsOf(prepared);
    ASSERT_GE(levels.size(), 4u);
    EXPECT_EQ(levels.front()->primitiveCount(), 12u * 128 * 128);
    EXPECT_LT(levels.back()->primitiveCount(), 15'000u);
    for (const LevelPtr& level : levels) {
        const PartHealth health = checkHealth(makeModel(meshOf(*prepared.mesh, *level))).front();
        EXPECT_EQ(health.openEdges.size(), 0u) << level->primitiveCount();
        EXPECT_FALSE(health.insideOut);
    }
}

TEST(Levels, LooseTrianglesStillSimplify)
{
    Mesh soup;
    const Model sphere = makeModel(makeSphere(100));
    for (const Triangle& t : sphere.triangles()) {
        const auto& at = sphere.mesh.positions;
        for (int i = 0; i < 3; ++i) {
            soup.corners.push_back(uint32_t(soup.positions.size()));
            soup.positions.push_back(glm::mix(at[t[i]], (at[t.x] + at[t.y] + at[t.z]) / 3.0f, 0.05f));
        }
    }
    EXPECT_LT(levelsOf(prepareMesh(sceneOf(soup).items[0].model, {})).back()->primitiveCount(), 40'000u);
}

TEST(Levels, TheRoughLevelOfASphereFacesOutwardsEverywhere)
{
    const PreparedMesh prepared = prepareMesh(sceneOf(makeSphere(220)).items[0].model, {});
    const LevelPtr rough = roughLevel(*prepared.mesh, *prepared.levels.front(), {});
    ASSERT_TRUE(rough);
    const Model model = makeModel(meshOf(*prepared.mesh, *rough));
    const auto facesInwards = [&at = model.mesh.positions](const Triangle& t) {
        const glm::vec3 normal = normalizedOr(glm::cross(at[t.y] - at[t.x], at[t.z] - at[t.x]), at[t.x]);
        return glm::dot(normal, at[t.x]) < -0.5f;
    };
    EXPECT_GT(model.triangles().size(), 10'000u);
    EXPECT_EQ(std::ranges::count_if(model.triangles(), facesInwards), 0);
}

TEST(Levels, DrawsStayWithinTheBudgetAndLeaveOutWhatIsOffScreen)
{
    const OffscreenContext context;
    Shot shot;
    shot.scene.add(makeSample("sample:blob:3e5"));
    shot.camera = framed({}, shot.scene, shot.aspect());
    const GpuMeshes meshes = upload(shot.scene);
    const size_t all = shot.scene.items[0].model->mesh.triangleCount();
    const auto drawn = [&](size_t budget) {
        return chooseDraws(shot, viewOf(shot, meshes), meshes, budget).primitives();
    };

    EXPECT_EQ(drawn(everyPrimitive), all);
    EXPECT_EQ(drawn(all), all);
    EXPECT_LE(drawn(60'000), 60'000u);
    EXPECT_GT(drawn(60'000), 25'000u);
    shot.camera = {{0.6f, 0.6f, 0}, 0.2f, {}, true};
    EXPECT_LT(drawn(everyPrimitive), all / 4);
    EXPECT_GT(drawn(everyPrimitive), 0u);
}

TEST(QueueBuffer, ALargeBufferIsReadyBeforeTheNextStep)
{
    const OffscreenContext context;
    constexpr GLint bytes = 40 << 20;
    GlObject buffer;
    GLint size = 0;
    Steps steps;
    queueBuffer(steps, bytes, [&](GlObject made) { buffer = std::move(made); });
    steps.add([&] {
        gl().glBindBuffer(GL_ARRAY_BUFFER, buffer.id());
        gl().glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_SIZE, &size);
    });
    steps.run();
    EXPECT_EQ(size, bytes);
}

TEST(Impostor, MatchesATessellatedSphereInColourAndDepthOffCentreInPerspective)
{
    constexpr glm::ivec2 size(320, 160);
    const Shot shot{sceneOf(makeSphere(50)), {{-1.4f, 0.3f, 0}, 5, {}, false}, rampLook(), {}, size};
    const QImage tessellated = PictureRenderer().render(shot, 1);

    const OffscreenContext context;
    GlResources resources;
    const GpuMeshes meshes = upload(shot.scene);
    const View view = viewOf(shot, meshes);
    Target target;
    target.resize(GL_RGBA8, size);
    const GlObject depth = makeTexture(depthFormat, size);
    target.framebuffer = makeFramebuffer(std::array{target.texture.id()}, depth.id());
    target.bind();
    gl().glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    BallStyle style;
    style.look = shot.look;
    drawBall(resources, view, {}, 1, style);

    int compared = 0;
    for (int i = 0; i < size.x * size.y; i += 211) {
        const glm::ivec2 pixel(i % size.x, i / size.x);
        const glm::vec2 middle = glm::vec2(pixel) + 0.5f;
        glm::vec3 color;
        float stored = 0;
        target.bind();
        gl().glReadPixels(pixel.x, size.y - 1 - pixel.y, 1, 1, GL_RGB, GL_FLOAT, &color);
        gl().glReadPixels(pixel.x, size.y - 1 - pixel.y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &stored);
        const glm::vec3 ray = glm::normalize(view.worldAt(middle, 1) - shot.camera.eye());
        const float miss = glm::length(glm::cross(ray, shot.camera.eye()));
        if (miss > 1.02f) {
            EXPECT_EQ(stored, 1);
        } else if (miss < 0.97f) {
            const QColor expected = tessellated.pixelColor(pixel.x, pixel.y);
            EXPECT_TRUE(near(color * 255.0f, {expected.red(), expected.green(), expected.blue()}, 1.1f));
            const glm::vec3 point = view.worldAt(middle, view.depthOf(stored));
            EXPECT_NEAR(glm::length(point), 1, 1e-4);
            EXPECT_TRUE(near(point, pickSurface(resources.programs, shot, meshes, middle).value().point, 0.003f));
            ++compared;
        }
    }
    EXPECT_GT(compared, 40);
}

}  // namespace claylight::test
