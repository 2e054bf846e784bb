#include "widgets/viewport/ViewportGpu.h"

#include <algorithm>

namespace claylight {
namespace {

constexpr int sliceMilliseconds = 12;

std::map<ModelPtr, std::vector<ColorSource>> colorsByModel(const std::vector<Shot>& shots)
{
    std::map<ModelPtr, std::vector<ColorSource>> colors;
    for (const Shot& shot : shots) {
        for (const SceneItem& item : shot.scene.items)
            colors[item.model].push_back(colorSourceOf(item, shot));
    }
    return colors;
}

}  // namespace

ViewportGpu::ViewportGpu()
{
    m_views.push_back(std::make_unique<LiveView>(m_resources));
    // These only queue steps, so they need no context.
    connect(&m_preparer, &MeshPreparer::prepared, this, [this](const PreparedMesh& prepared) {
        m_meshes[prepared.mesh->model] = std::make_shared<GpuMesh>(prepared.mesh, prepared.levels);
    });
    connect(
        &m_preparer, &MeshPreparer::levelsBuilt, this,
        [this](const ModelPtr& model, const std::vector<LevelPtr>& levels) { m_meshes.at(model)->setLevels(levels); });
    connect(&m_preparer, &MeshPreparer::wireBuilt, this, [this](const ModelPtr& model, const WirePtr& wire) {
        m_meshes.at(model)->setWire(wire);
        m_waiting = true;
    });
    connect(&m_preparer, &MeshPreparer::taskEnded, this, &ViewportGpu::workArrived);
    connect(&m_preparer, &MeshPreparer::failed, this, &ViewportGpu::failed);
}

bool ViewportGpu::isDrawable(const Scene& scene) const
{
    return std::ranges::all_of(scene.items, [&](const SceneItem& item) {
        return m_meshes.contains(item.model) && m_meshes.at(item.model)->drawable();
    });
}

void ViewportGpu::request(const std::vector<Shot>& shots)
{
    const QDeadlineTimer deadline(sliceMilliseconds);
    for (const auto& [model, colors] : colorsByModel(shots)) {
        m_preparer.prepare(model);
        if (!m_meshes.contains(model))
            continue;
        GpuMesh& mesh = *m_meshes.at(model);
        mesh.useColors(colors);
        if (shots.front().inspection.wireframe)
            m_preparer.buildWire(model);
        // The colours of a modest mesh fit into this very frame, and levels arrive even if the camera never rests.
        if (!mesh.complete() && !deadline.hasExpired())
            mesh.upload(deadline);
    }
    for (const Shot& shot : shots) {
        if (isDrawable(shot.scene))
            m_resources.prepare(shot);
    }
}

void ViewportGpu::keepOnly(const std::vector<Shot>& shots)
{
    const auto wanted = colorsByModel(shots);
    std::erase_if(m_meshes, [&](const auto& entry) { return !wanted.contains(entry.first); });
    std::vector<ModelPtr> models;
    for (const auto& entry : wanted)
        models.push_back(entry.first);
    m_preparer.keepOnly(models);
}

bool ViewportGpu::show(const std::vector<Shot>& shots)
{
    const bool waited = m_waiting;
    m_waiting = !std::ranges::all_of(shots, [&](const Shot& shot) { return isDrawable(shot.scene); });
    if (m_waiting)
        return false;
    m_views.resize(shots.size());
    for (size_t i = 0; i < shots.size(); ++i) {
        if (!m_views[i])
            m_views[i] = std::make_unique<LiveView>(m_resources);
        if (waited)
            m_views[i]->invalidate();
        m_views[i]->setFrameRate(m_frameRate * double(shots.size()));
        m_views[i]->show(shots[i], m_meshes);
    }
    // The previous scene has been kept until now, to fall back on.
    m_shown = shots;
    m_announce = true;
    keepOnly(shots);
    for (const auto& entry : m_meshes)
        m_preparer.buildLevels(entry.first);
    return true;
}

GpuMesh* ViewportGpu::unfinishedMesh(bool (GpuMesh::*finished)() const) const
{
    const auto found = std::ranges::find_if(m_meshes, [&](const auto& entry) { return !(*entry.second.*finished)(); });
    return found == m_meshes.end() ? nullptr : found->second.get();
}

LiveView* ViewportGpu::unrefinedView() const
{
    const auto found = std::ranges::find_if(m_views, [](const auto& view) { return !view->refined(); });
    return found == m_views.end() ? nullptr : found->get();
}

ViewportGpu::Outcome ViewportGpu::work()
{
    const QDeadlineTimer deadline(sliceMilliseconds);
    if (GpuMesh* mesh = unfinishedMesh(&GpuMesh::drawable)) {
        mesh->upload(deadline);
        return {.redraw = mesh->drawable(), .more = true};
    }
    if (m_waiting || m_shown.empty())
        return {};
    if (GpuMesh* mesh = unfinishedMesh(&GpuMesh::complete)) {
        mesh->upload(deadline);
        return {.more = true};
    }
    LiveView* view = unrefinedView();
    if (!view)
        return {.refined = std::exchange(m_announce, false)};
    view->refine(m_meshes, deadline);
    return {.more = true};
}

bool ViewportGpu::present(FrameQueue& frames, float divider, std::vector<BallMarker> markers,
                          const std::vector<HighlightsPtr>& highlights)
{
    if (m_shown.empty())
        return false;
    m_presenter.setMarkers(std::move(markers));
    m_presenter.setHighlights(highlights);
    const auto turn = holdTurn();
    frames.begin(m_shown.front().size,
                 m_presenter.hasOverlays() ? FrameQueue::Depth::With : FrameQueue::Depth::Without);
    if (m_shown.size() > 1)
        m_presenter.drawPicture(*m_views[1], m_shown[1]);
    m_presenter.drawPicture(*m_views[0], m_shown[0], m_shown.size() > 1 ? divider : 0);
    m_presenter.drawOverlays(m_shown[0]);
    frames.finish();
    return true;
}

Scene ViewportGpu::recover()
{
    std::erase_if(m_meshes, [](const auto& entry) { return !entry.second->drawable(); });
    keepOnly(m_shown);
    std::vector<ModelPtr> whole;
    for (const auto& entry : m_meshes)
        whole.push_back(entry.first);
    m_preparer.keepOnly(whole);
    m_waiting = true;
    m_shown.resize(std::min(m_shown.size(), m_views.size()));
    m_views.resize(std::max<size_t>(m_shown.size(), 1));
    return m_shown.empty() ? Scene() : m_shown.front().scene;
}

std::optional<SurfaceHit> ViewportGpu::pick(const Shot& shot, const glm::vec2& pixel)
{
    if (!isDrawable(shot.scene))
        return std::nullopt;
    return pickSurface(m_resources.programs, shot, m_meshes, pixel, 4 * m_views.front()->budget());
}

Image ViewportGpu::normals(const Shot& shot)
{
    if (shot.scene.empty() || !isDrawable(shot.scene))
        return {};
    return drawNormals(m_resources.programs, shot, m_meshes, m_views.front()->budget());
}

bool ViewportGpu::isSettled() const
{
    return !m_waiting && !m_announce && !m_preparer.busy() && !unrefinedView() && !unfinishedMesh(&GpuMesh::complete);
}

}  // namespace claylight
