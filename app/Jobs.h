#pragma once

#include "render/base/Progress.h"

#include <QObject>
#include <QThreadPool>

#include <functional>
#include <list>

namespace claylight {

struct JobOptions {
    /// Shown in the status bar with progress and a cancel button, such as "Opening head.obj". Empty shows nothing.
    QString title = {};
    /// Called in place of the error box.
    std::function<void(const QString& message)> onFailure = {};
    /// Called last however the job ends, unless its handle was dropped.
    std::function<void()> onEnd = {};
    /// Closing the window asks before it stops this job.
    bool mustFinish = false;
};

struct JobState {
    JobOptions options;
    Progress progress;
    bool running = true;
};

/// A handle to a job. Dropping it, or assigning another to it, cancels the job and silences all its callbacks: keep it
/// in a member, and only the latest result arrives.
class Job {
public:
    Job() = default;
    explicit Job(std::shared_ptr<JobState> state);
    Job(Job&& other) noexcept = default;
    Job& operator=(Job&& other) noexcept;
    ~Job();

    bool running() const { return m_state && m_state->running; }
    /// Cancels the job, whose onEnd is still called.
    void cancel() const;
    Progress progress() const { return m_state ? m_state->progress : Progress(); }
    /// Lets the job run on without a handle.
    void detach() { m_state.reset(); }

private:
    std::shared_ptr<JobState> m_state;
};

/// Runs slow work off the GUI thread, and is the window's one error boundary.
class Jobs : public QObject {
    Q_OBJECT

public:
    Jobs();
    ~Jobs() override;

    /// Calls `work(const Progress&)` on a worker, then `done(result)`, or `done()` for void, on the GUI thread. After a
    /// cancel or a failure `done` is not called. `work` must hold copies of all that it uses.
    template <typename Work, typename Done>
    [[nodiscard]] Job start(JobOptions options, Work work, Done done)
    {
        return launch(std::move(options), [work, done](const Progress& progress) mutable -> std::function<void()> {
            if constexpr (std::is_void_v<decltype(work(progress))>) {
                work(progress);
                return done;
            } else {
                auto result = std::make_shared<decltype(work(progress))>(work(progress));
                return [done, result]() mutable { done(std::move(*result)); };
            }
        });
    }

    /// From a job's work: calls `deliver` on the GUI thread unless the job has been cancelled by then. For previews.
    void post(const Progress& progress, std::function<void()> deliver);

    /// Oldest first.
    const std::list<std::shared_ptr<JobState>>& running() const { return m_running; }
    /// Cancels every job, silences it and waits for it.
    void shutDown();

Q_SIGNALS:
    void runningChanged();
    void failed(const QString& message);

private:
    using Task = std::function<std::function<void()>(const Progress&)>;

    Job launch(JobOptions options, Task task);
    void finish(const std::shared_ptr<JobState>& job, const std::function<void()>& deliver, QString failure);

    std::list<std::shared_ptr<JobState>> m_running;
    QThreadPool m_pool;
};

}  // namespace claylight
