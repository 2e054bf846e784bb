#include "render/gl/picture/Picture.h"

#include "render/gl/OffscreenContext.h"
#include "render/gl/passes/ShadingPass.h"
#include "render/gl/picture/VisibleMesh.h"

namespace claylight {
namespace {

constexpr size_t primitivesPerStep = 1'000'000;
constexpr size_t samplesPerStep = 4'000'000;
/// A card that shares the system's memory may report that it has none free, and still draw well.
constexpr double leastTileSamples = 1024 * 1024;

void runSteps(Steps& steps, const Progress& progress)
{
    const bool onCard = !isSoftwareRenderer();
    const auto turn = holdTurn();
    for (const auto total = double(steps.size()); !steps.empty();) {
        SoftwareTurn::giveWay();
        steps.run(QDeadlineTimer(0));
        // The system resets a card that spends seconds on one batch of work.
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

/// Reads the tile into a picture whose bottom row is first.
void readTile(const Target& tile, QImage& picture, glm::ivec2 corner)
{
    tile.bind();
    gl().glPixelStorei(GL_PACK_ROW_LENGTH, picture.width());
    uchar* place = picture.scanLine(corner.y) + ptrdiff_t{4} * corner.x;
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
            SplitMeshPtr& display = displays[item.model];
            if (!display)
                display = splitHardEdges(item.model, progress);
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

    double mostSamples(const Shot& shot) const
    {
        const std::optional<size_t> free = freeGpuMemory();
        if (!free)
            return tileSamples;
        const double spare = double(*free + buffer.bytes()) / 2 / double(bytesPerSample(layoutFor(shot)));
        return std::min(tileSamples, std::max(spare, leastTileSamples));
    }

    void queueGeometryOf(const Shot& shot, const Tile& part)
    {
        queueGeometry(steps, resources.programs, buffer, shot, part, chooseDraws(shot, part.drawnView(), meshes),
                      primitivesPerStep);
    }

    /// Leaves the last of the tiles in the buffer.
    void queueEffectsOf(const Shot& shot, const std::vector<Tile>& tiles)
    {
        const glm::ivec2 size = effectsSizeFor(shot.size);
        for (const Tile& part : tiles) {
            queueGeometryOf(shot, part);
            queueGuide(steps, resources.programs, effects, buffer, part, size, samplesPerStep);
        }
        queueEffects(steps, resources.programs, effects, shot, size, samplesPerStep);
    }

    OffscreenContext context;
    GlResources resources;
    std::map<ModelPtr, SplitMeshPtr> displays;
    GpuMeshes meshes;
    GBuffer buffer;
    Effects effects;
    Target tile;
    Steps steps;
    double tileSamples = 4096 * 4096;
    Culling culling = Culling::On;
};

PreparedMesh prepareMesh(const ModelPtr& model, const Progress& progress)
{
    const SplitMeshPtr mesh = splitHardEdges(model, progress.slice(0, 0.5));
    return {mesh, {std::make_shared<Level>(fullLevel(*mesh, progress.slice(0.5, 1)))}};
}

PictureRenderer::PictureRenderer(const Progress& progress)
    : m_state(std::make_unique<State>(progress))
{
}

PictureRenderer::~PictureRenderer() = default;

void PictureRenderer::setTileSamples(double samples)
{
    m_state->tileSamples = samples;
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
    const auto tilesFor = [most = state.mostSamples(shot)](const View& view, int samplesAcross) {
        return tilesOf(view, samplesAcross, most, largestTextureSide());
    };
    const View onlyView(shot.camera, shot.size * antialias, worldBounds(shot.scene), shot.inspection.mirrored);
    const bool oneTile = tilesFor(onlyView, antialias).size() == 1;
    state.upload(shot, oneTile && state.culling == Culling::On ? std::optional(onlyView) : std::nullopt,
                 progress.slice(0, 0.1));

    const View whole = viewOf(shot, state.meshes).resized(shot.size * antialias);
    const std::vector<Tile> tiles = tilesFor(whole, antialias);
    // Effects look far across the edges of tiles, so a tiled picture takes them from a smaller view that comes first.
    if (needsEffects(shot))
        state.queueEffectsOf(shot, oneTile ? tiles : tilesFor(whole.resized(effectsSizeFor(shot.size)), 1));
    for (const Tile& tile : tiles) {
        if (!oneTile || !needsEffects(shot))
            state.queueGeometryOf(shot, tile);
        const Region share = tile.shareOf(shot.size);
        queueShading(state.steps, state.resources, {state.buffer, tile, state.effects, antialias},
                     {state.tile, shot.size, share}, shot, samplesPerStep);
        state.steps.add([&, share] { readTile(state.tile, picture, share.corner); });
    }
    runSteps(state.steps, progress.slice(0.1, 1));
    checkGl();
    return std::move(picture).mirrored();
}

}  // namespace claylight
