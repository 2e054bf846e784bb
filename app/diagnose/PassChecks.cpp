#include "app/diagnose/Checks.h"
#include "app/diagnose/KnownScenes.h"
#include "render/bake/VertexBake.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/gl/OffscreenContext.h"
#include "render/gl/RasterGather.h"
#include "render/gl/view/LiveView.h"
#include "render/image/BallImage.h"
#include "widgets/viewport/Viewport.h"

#include <QEventLoop>

#include <numbers>
#include <numeric>

namespace claylight {
namespace {

void checkPicking()
{
    const OffscreenContext context;
    Programs programs;
    Shot shot = frontShot({slopedSquare(0.5f), slopedSquare(-0.5f)}, nullptr);
    shot.camera.orthographic = false;
    const GpuMeshes meshes = uploadedMeshes(shot);
    const auto pick = [&](const glm::vec3& point) {
        return pickSurface(programs, shot, meshes, viewOf(shot, meshes).pixelOf(point).value());
    };
    for (const glm::vec3& point : {glm::vec3(0.6f, 0.3f, 0.3f), glm::vec3(-0.4f, -0.7f, 0.2f)}) {
        const std::optional<SurfaceHit> hit = pick(point);
        if (!hit)
            throw Error(Text::tr("a surface was missed"));
        expectValue(Text::tr("the number of the picked part"), double(hit->item), point.x < 0, 0);
        expectValue(Text::tr("the error of the picked point"), glm::distance(hit->point, point), 0, 1e-3);
    }
    if (pick({1.4f, 0, 0}))
        throw Error(Text::tr("the background was picked"));
}

void checkLevels()
{
    constexpr size_t budget = 40'000;
    const OffscreenContext context;
    Programs programs;
    const Shot shot = frontShot({makeSphere(110)}, nullptr);
    const GpuMeshes meshes = uploadedMeshes(shot);
    const size_t drawn = chooseDraws(shot, viewOf(shot, meshes), meshes, budget).primitives();
    expectValue(Text::tr("the share of the budget that is drawn"), double(drawn) / budget, 0.6, 0.4);
    const Image normals = drawNormals(programs, shot, meshes, budget);
    float worst = 0;
    for (int y = 0; y < normals.height; ++y) {
        for (int x = 0; x < normals.width; ++x) {
            const glm::vec2 p = 1.5f * pointOfPixel(x, y, normals.width);
            if (glm::length(p) < 0.95f)
                worst =
                    std::max(worst, glm::distance(normals.at(x, y), glm::vec4(p, std::sqrt(1 - glm::dot(p, p)), 1)));
        }
    }
    expectValue(Text::tr("the error in a simplified sphere's normals"), worst, 0, 0.03);
}

void checkTiles()
{
    const OffscreenContext context;
    GlResources resources;
    const Shot shot = frontShot({slopedSquare(0.75f)}, gradedMatcap());
    const GpuMeshes meshes = uploadedMeshes(shot);
    // The memory budget forces tiles, and the frame rate is so low that a turn has no quick picture to give depths.
    LiveView live(resources, 4e5);
    live.setFrameRate(0.01);
    Shot turned = shot;
    turned.camera.orbit.yaw = 20;
    for (const Shot& next : {turned, shot}) {
        live.show(next, meshes);
        live.refine(meshes, QDeadlineTimer::Forever);
        gl().glFinish();
    }
    QImage picture(shot.size.x, shot.size.y, QImage::Format_RGBX8888);
    live.picture().bind();
    gl().glReadPixels(0, 0, shot.size.x, shot.size.y, GL_RGBA, GL_UNSIGNED_BYTE, picture.bits());
    picture.mirror();
    const GlObject depths = makeFramebuffer({}, live.depths().id());
    for (int pixel = 21; pixel < 99; ++pixel) {
        const float along = (float(pixel) - 59.5f) / 40;
        const glm::vec3 point(along, along, 0.75f * along);
        expectColor(picture, shot, point, gradedColor({-0.6f, 0}));
        float stored = 1;
        gl().glReadPixels(pixel, pixel, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &stored);
        expectValue(Text::tr("the depth behind the picture"), live.view().depthOf(stored), -live.view().toView(point).z,
                    0.003);
    }
}

void checkRasterGather()
{
    // The middle of a floor, under a roof as far above it as it reaches to each side.
    const Mesh floor = makeGrid({-0.01f, 0, -0.01f}, {0, 0, 0.02f}, {0.02f, 0, 0}, 7);
    const Mesh roof = makeGrid({-1, 1, -1}, {2, 0, 0}, {0, 0, 2});
    BakeRequest request;
    request.scene = sceneOf(floor);
    request.occluders = sceneOf(roof);
    request.settings.method = BakeMethod::Raster;
    request.rasterGather = rasterGather;
    // One less the form factor of a parallel square.
    const double open = 1 - 2 * std::numbers::sqrt2 * std::atan(1 / std::numbers::sqrt2) / std::numbers::pi;
    const VertexColors colors = mixedScene(bakeVertices(request).result).items.front().mixed;
    // The vertices are averaged, since each one's view is coarse and has its own rotation.
    const glm::vec4 sum = std::accumulate(colors->begin(), colors->end(), glm::vec4(0));
    expectValue(Text::tr("the occlusion under a roof"), sum.r / double(colors->size()), open, 0.015);
}

void checkSharedContexts()
{
    const glm::vec3 color(0.2f, 0.5f, 0.8f);
    const glm::vec3 dot(0.5f, 0.5f, 0);
    const Shot shot = frontShot({slopedSquare()}, evenMatcap(color));
    Viewport viewport;
    viewport.setAttribute(Qt::WA_DontShowOnScreen);
    viewport.setScene(shot.scene);
    viewport.setLook(shot.look);
    viewport.setCamera(shot.camera);
    const Highlight mark{HighlightShape::Points, {1, 0, 0}, 1, {dot}};
    viewport.setHighlights(&viewport, std::make_shared<const std::vector<Highlight>>(1, mark));
    QEventLoop loop;
    QString failure = Text::tr("no picture arrived");
    const auto end = [&](const QString& message) {
        failure = message;
        loop.quit();
    };
    QObject::connect(&viewport, &Viewport::refined, &loop, [&] { end({}); });
    QObject::connect(&viewport, &Viewport::failed, &loop, end);
    QTimer::singleShot(std::chrono::seconds(30), &loop, &QEventLoop::quit);
    viewport.resize(240, 240);
    viewport.show();
    loop.exec();
    if (!failure.isEmpty())
        throw Error(failure);
    const QImage picture = viewport.grabPicture();
    expectColor(picture, shot, {}, color);
    expectColor(picture, shot, dot, mark.color);
}

}  // namespace

std::vector<DrawingCheck> passChecks()
{
    return {{"picking", Text::tr("Picking"), checkPicking},
            {"levels_of_detail", Text::tr("Levels of detail"), checkLevels},
            {"tiles", Text::tr("Drawing in tiles"), checkTiles},
            {"raster_gather", Text::tr("Raster gather"), checkRasterGather}};
}

DrawingCheck windowCheck()
{
    return {"shared_contexts", Text::tr("The viewport's shared contexts"), checkSharedContexts};
}

}  // namespace claylight
