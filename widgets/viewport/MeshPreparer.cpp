#include "widgets/viewport/MeshPreparer.h"

#include "render/base/Background.h"
#include "render/base/Error.h"
#include "render/gl/mesh/Simplify.h"

namespace claylight {

MeshPreparer::MeshPreparer()
{
    // Each task uses every core itself. A second thread lets an urgent task overtake a long one.
    m_pool.setMaxThreadCount(2);
}

MeshPreparer::~MeshPreparer()
{
    keepOnly({});
    m_pool.waitForDone();
}

void MeshPreparer::start(const Progress& progress, int priority, Task task)
{
    ++m_running;
    m_pool.start(
        [this, progress, task = std::move(task)] {
            moveThreadToBackground();
            std::function<void()> deliver;
            try {
                deliver = task();
            } catch (const std::exception& failure) {
                deliver = [this, message = describeFailure(failure)] { Q_EMIT failed(message); };
            }
            QMetaObject::invokeMethod(this, [this, progress, deliver] {
                if (!progress.cancelled())
                    deliver();
                --m_running;
                Q_EMIT taskEnded();
            });
        },
        priority);
}

void MeshPreparer::prepare(const ModelPtr& model)
{
    if (m_work.contains(model))
        return;
    const Progress progress = m_work[model].progress;
    start(progress, 2, [this, model, progress] {
        PreparedMesh mesh = prepareMesh(model, progress);
        if (LevelPtr rough = roughLevel(*mesh.mesh, *mesh.levels.front(), progress))
            mesh.levels.push_back(std::move(rough));
        return [this, model, mesh] {
            m_work[model].mesh = mesh;
            Q_EMIT prepared(mesh);
        };
    });
}

void MeshPreparer::buildLevels(const ModelPtr& model)
{
    Work& work = m_work.at(model);
    if (std::exchange(work.levelsStarted, true))
        return;
    start(work.progress, 0, [this, model, mesh = work.mesh, progress = work.progress] {
        return [this, model, levels = claylight::buildLevels(*mesh.mesh, *mesh.levels.front(), progress)] {
            if (!levels.empty())
                Q_EMIT levelsBuilt(model, levels);
        };
    });
    work.mesh.levels.clear();
}

void MeshPreparer::buildWire(const ModelPtr& model)
{
    Work& work = m_work.at(model);
    if (std::exchange(work.wireStarted, true))
        return;
    start(work.progress, 1, [this, model, mesh = work.mesh.mesh, progress = work.progress] {
        return [this, model, wire = makeWire(*mesh, progress)] { Q_EMIT wireBuilt(model, wire); };
    });
}

void MeshPreparer::keepOnly(const std::vector<ModelPtr>& models)
{
    std::erase_if(m_work, [&](const auto& entry) {
        const bool unwanted = std::ranges::find(models, entry.first) == models.end();
        if (unwanted)
            entry.second.progress.cancel();
        return unwanted;
    });
}

}  // namespace claylight
