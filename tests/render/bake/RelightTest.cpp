#include "render/bake/Relighter.h"
#include "tests/support/Bakes.h"
#include "tests/support/Checks.h"

namespace claylight::test {
namespace {

struct KeptBake {
    explicit KeptBake(BakeRequest request)
        : lighting(request.lighting)
    {
        request.relighting = Relighting::WherePossible;
        baked = bakeVertices(request);
    }

    Buffer<glm::vec4> under(const Lighting& now, RelightDetail detail) const
    {
        return *mixedScene(baked.relighter->relit(baked.result, lighting, now, detail, {})).items[0].mixed;
    }

    Lighting lighting;
    BakeOutcome baked;
};

TEST(Relight, GivesWhatANewBakeWould)
{
    const Mesh lamp = withMaterial(moved(makeSphere(3), {1.2f, 0.5f, 0}, 0.2f), glm::vec3(0.5f), {4, 2, 1});
    for (const Fit fit : {Fit::Vertices, Fit::Surface}) {
        BakeRequest request = illuminationOf({floorMesh(2, 12), moved(makeSphere(5), {0, 0.7f, 0}, 0.5f), lamp}, 2, 20);
        request.settings.fit = fit;
        request.settings.effort.quality = Quality::Draft;
        request.keep = Keep::GroupsAndBounces;
        request.lighting.lights = {{.direction = {1, 1, 0}, .spread = 5}, {.direction = {0, 1, 1}}};
        const KeptBake kept(request);
        ASSERT_TRUE(kept.baked.relighter);
        request.lighting.sky = {SkyKind::Builtin, glm::vec3(1), "sunset", 40};
        request.lighting.lights[0].direction = {-1, 2, 0};
        request.lighting.lights.push_back({.kind = LightKind::Sphere, .position = {0, 2, 1}, .radius = 0.3f});
        const Buffer<glm::vec4> fresh = bakedColors(request);
        EXPECT_LT(largestDifference(kept.under(request.lighting, RelightDetail::Full), fresh), 1e-4f);
        EXPECT_GT(largestDifference(kept.under(kept.lighting, RelightDetail::Full), fresh), 0.1f);
    }
}

TEST(Relight, ARoughShadowFallsWhereTheSunNowPutsIt)
{
    // More vertices than look for a rough result.
    const Mesh floor = floorMesh(3, 400);
    BakeRequest request = illuminationOf({floor, moved(makeSphere(8), {0, 1, 0}, 0.3f)}, 0, 2);
    request.keep = Keep::Groups;
    request.lighting.lights = {{.direction = {0, 1, 0}}};
    const KeptBake kept(request);
    request.lighting.lights[0].direction = {4, 3, 0};
    const Buffer<glm::vec4> rough = kept.under(request.lighting, RelightDetail::Preview);
    EXPECT_TRUE(near(colorAt(floor, rough, {-4 / 3.0f, 0, 0}), glm::vec3(0), 1e-4f));
    EXPECT_TRUE(near(colorAt(floor, rough, {0, 0, 0}), glm::vec3(0.6f), 1e-4f));
}

}  // namespace
}  // namespace claylight::test
