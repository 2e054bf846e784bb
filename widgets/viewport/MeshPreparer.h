#pragma once

#include "render/gl/picture/Picture.h"

#include <QObject>
#include <QThreadPool>

#include <map>

namespace claylight {

/// Makes what the viewport needs of each model in the background, the most urgent first. Its signals arrive on the
/// thread that made it, and only for models that are still wanted.
class MeshPreparer : public QObject {
    Q_OBJECT

public:
    MeshPreparer();
    ~MeshPreparer() override;

    /// These do nothing the second time for one model.
    void prepare(const ModelPtr& model);
    void buildLevels(const ModelPtr& model);
    void buildWire(const ModelPtr& model);
    /// Stops and forgets the work on every other model.
    void keepOnly(const std::vector<ModelPtr>& models);

    bool busy() const { return m_running > 0; }

Q_SIGNALS:
    void prepared(const claylight::PreparedMesh& mesh);
    void levelsBuilt(const claylight::ModelPtr& model, const std::vector<claylight::LevelPtr>& levels);
    void wireBuilt(const claylight::ModelPtr& model, const claylight::WirePtr& wire);
    void failed(const QString& message);
    /// Follows each of the other signals, and is also emitted for a task that had no result.
    void taskEnded();

private:
    struct Work {
        Progress progress;
        PreparedMesh mesh;
        bool levelsStarted = false;
        bool wireStarted = false;
    };
    /// Runs on a worker, and returns what to do with its result on our own thread.
    using Task = std::function<std::function<void()>()>;

    void start(const Progress& progress, int priority, Task task);

    std::map<ModelPtr, Work> m_work;
    int m_running = 0;
    QThreadPool m_pool;
};

}  // namespace claylight
