#include "render/gl/Picture.h"

#include "render/gl/OffscreenContext.h"
#include "render/gl/ShadingPass.h"
#include "render/gl/VisibleMesh.h"

namespace claylight {
namespace {

constexpr size_t primitivesPerStep = 1'000'000;
constexpr size_t samplesPerStep = 4'000'000;

void runSteps(Steps& steps, const Progress& progress)
{
    const bool onCard = !isSoftwareRenderer();
    for (const auto total = double(steps.size()); !steps.empty();) {
        steps.run(QDeadlineTimer(0));
        // The system resets a card that spends seconds on one lot of work.
        if (onCard)
            gl().glFlush();
        progress.report(1 - double(steps.size()) / total);
    }
}

bool isWorthCulling(const Shot& shot, const SceneItem& item, const View& view)
{
    const bool dense = item.model->mesh.triangleCount() * 4 > size_t(view.size.x) * size_t(view.size.y);
    return dense && !shot.inspection.wireframe && !shot.inspection.section
           && std::ranges::count(shot.scene.items, item.model, &SceneItem::model) == 1;
}

void readTile(const Target& tile, QImage& picture, glm::ivec2 corner)
{
    tile.bind();
    gl().glPixelStorei(GL_PACK_ROW_LENGTH, picture.width());
    uchar* place = picture.scanLine(picture.height() - corner.y - tile.size.y) + ptrdiff_t{4} * corner.x;
    gl().glReadPixels(0, 0, tile.size.x, tile.size.y, GL_RGBA, GL_UNSIGNED_BYTE, place);
    gl().glPixelStorei(GL_PACK_ROW_LENGTH, 0);
}

}  // namespace

struct PictureRenderer::State {
    explicit State(const Progress& progress)
        : context(progress)
    {
    }

    /// `only` is the one view to be drawn, if there is just one.
    void upload(const Shot& shot, const std::optional<View>& only, const Progress& progress)
    {
        for (const SceneItem& item : shot.scene.items) {
            DisplayMeshPtr& display = displays[item.model];
            if (!display)
                display = makeDisplayMesh(item.model, progress);
            const bool subset = only && isWorthCulling(shot, item, *only);
            if (subset || !meshes.contains(item.model) || meshes[item.model]->mesh() != display) {
                const PreparedMesh prepared =
                    subset ? visibleMesh(*display, item, worldFromModel(shot.scene, item.model->mesh), *only, progress)
                           : PreparedMesh{display, {std::make_shared<Level>(fullLevel(*display, progress))}};
                meshes[item.model] = std::make_shared<GpuMesh>(prepared.mesh, prepared.levels);
            }
            GpuMesh& mesh = *meshes[item.model];
            if (shot.inspection.wireframe && !mesh.wire().lines)
                mesh.setWire(makeWire(*display, progress));
            mesh.useColors({colorSourceOf(item, shot)});
            while (!mesh.complete()) {
                mesh.upload(QDeadlineTimer(50));
                progress.check();
            }
        }
    }

    void queueGeometryOf(const Shot& shot, const View& view)
    {
        queueGeometry(steps, resources.programs, buffer, shot, view, chooseDraws(shot, view, meshes),
                      primitivesPerStep);
    }

    OffscreenContext context;
    GlResources resources;
    std::map<ModelPtr, DisplayMeshPtr> displays;
    GpuMeshes meshes;
    GBuffer buffer;
    Effects effects;
    Target tile;
    Steps steps;
    int tileSide = 4096;
    Culling culling = Culling::On;
};

PreparedMesh prepareMesh(const ModelPtr& model, const Progress& progress)
{
    const DisplayMeshPtr mesh = makeDisplayMesh(model, progress.slice(0, 0.5));
    return {mesh, {std::make_shared<Level>(fullLevel(*mesh, progress.slice(0.5, 1)))}};
}

PictureRenderer::PictureRenderer(const Progress& progress)
    : m_state(std::make_unique<State>(progress))
{
}

PictureRenderer::~PictureRenderer() = default;

void PictureRenderer::setTileSide(int samples)
{
    m_state->tileSide = samples;
}

void PictureRenderer::setCulling(Culling culling)
{
    m_state->culling = culling;
}

QImage PictureRenderer::render(const Shot& shot, int antialias, const Progress& progress)
{
    State& state = *m_state;
    const bool transparent = shot.look.background.kind == BackgroundKind::Transparent;
    QImage picture(shot.size.x, shot.size.y, transparent ? QImage::Format_RGBA8888 : QImage::Format_RGBX8888);
    if (picture.isNull())
        throw std::bad_alloc();
    state.steps.clear();
    const int side = std::min(state.tileSide, largestTextureSide()) / antialias;
    const int longest = std::max(shot.size.x, shot.size.y);
    const View onlyView(shot.camera, shot.size * antialias, worldBounds(shot.scene), shot.inspection.mirrored);
    const bool mayCull = state.culling == Culling::On && longest <= side;
    state.upload(shot, mayCull ? std::optional(onlyView) : std::nullopt, progress.slice(0, 0.1));

    const View whole = viewOf(shot, state.meshes).resized(shot.size * antialias);
    const glm::ivec2 effectsSize = effectsSizeFor(shot.size);
    const auto queueWholeEffects = [&] {
        queueEffects(state.steps, state.resources.programs, state.effects, state.buffer, shot, effectsSize,
                     samplesPerStep);
    };
    // Effects look across the edges of tiles, so a tiled picture takes them from one smaller view of it all.
    if (needsEffects(shot) && longest > side) {
        state.queueGeometryOf(shot, whole.resized(effectsSize));
        queueWholeEffects();
    }
    for (int top = 0; top < shot.size.y; top += side) {
        for (int left = 0; left < shot.size.x; left += side) {
            const glm::ivec2 corner(left, top);
            const glm::ivec2 size = glm::min(shot.size - corner, side);
            state.queueGeometryOf(shot, whole.tile(corner * antialias, size * antialias));
            if (needsEffects(shot) && longest <= side)
                queueWholeEffects();
            queueShading(state.steps, state.resources, state.tile, {state.buffer, state.effects, antialias}, shot, size,
                         samplesPerStep);
            state.steps.add([&, corner] { readTile(state.tile, picture, corner); });
        }
    }
    runSteps(state.steps, progress.slice(0.1, 1));
    checkGlMemory();
    return std::move(picture).mirrored();
}

}  // namespace claylight
