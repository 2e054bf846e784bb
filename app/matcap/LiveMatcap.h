#pragma once

#include "app/Jobs.h"
#include "render/bake/matcap/MatcapBaker.h"

#include <QTimer>

namespace claylight {

/// Keeps a matcap up to date with a recipe that is being edited: coarse at once, refined when the edits pause.
class LiveMatcap : public QObject {
    Q_OBJECT

public:
    explicit LiveMatcap(Jobs& jobs);

    /// Does nothing if neither the baker nor the recipe has changed.
    void follow(const std::shared_ptr<MatcapBaker>& baker, const Recipe& recipe);
    /// Nothing more is emitted until the next follow().
    void stop();

Q_SIGNALS:
    /// `probe` is where the ball was baked, in file coordinates.
    void baked(const claylight::MatcapPtr& matcap, const glm::dvec3& probe);
    void failed(const QString& message);

private:
    void startPreview();
    void afterPreview();
    Job start(Detail detail, JobOptions options);

    Jobs& m_jobs;
    std::shared_ptr<MatcapBaker> m_baker;
    Recipe m_recipe;
    /// The recipe has changed since the running preview began.
    bool m_outdated = false;
    bool m_failed = false;
    Job m_preview;
    Job m_final;
    QTimer m_pause;
};

}  // namespace claylight
