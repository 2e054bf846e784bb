#include "app/Jobs.h"

#include "render/base/Background.h"
#include "render/base/Error.h"

namespace claylight {
namespace {

void silence(JobState& job)
{
    job.progress.cancel();
    job.options.onEnd = {};
}

}  // namespace

Job::Job(std::shared_ptr<JobState> state)
    : m_state(std::move(state))
{
}

Job& Job::operator=(Job&& other) noexcept
{
    const Job earlier(std::exchange(m_state, std::move(other.m_state)));
    return *this;
}

Job::~Job()
{
    if (running())
        silence(*m_state);
}

void Job::cancel() const
{
    progress().cancel();
}

Jobs::Jobs()
{
    // Jobs share the cores through their own parallel loops. A quick one must never queue behind a bake.
    m_pool.setMaxThreadCount(16);
}

Jobs::~Jobs()
{
    shutDown();
}

void Jobs::shutDown()
{
    for (const std::shared_ptr<JobState>& job : m_running)
        silence(*job);
    m_pool.waitForDone();
}

Job Jobs::launch(JobOptions options, Task task)
{
    auto job = std::make_shared<JobState>(JobState{std::move(options), {}});
    m_running.push_back(job);
    m_pool.start([this, job, task = std::move(task)] {
        moveThreadToBackground();
        std::function<void()> deliver;
        QString failure;
        try {
            deliver = task(job->progress);
        } catch (const std::exception& exception) {
            failure = describeFailure(exception);
        }
        QMetaObject::invokeMethod(this, [this, job, deliver, failure] { finish(job, deliver, failure); });
    });
    Q_EMIT runningChanged();
    return Job(job);
}

void Jobs::finish(const std::shared_ptr<JobState>& job, const std::function<void()>& deliver, QString failure)
{
    job->running = false;
    m_running.remove(job);
    Q_EMIT runningChanged();
    const JobOptions options = job->options;
    const bool wanted = !job->progress.cancelled();
    try {
        if (wanted && deliver)
            deliver();
    } catch (const std::exception& exception) {
        failure = describeFailure(exception);
    }
    if (wanted && !failure.isEmpty() && options.onFailure)
        options.onFailure(failure);
    else if (wanted && !failure.isEmpty())
        Q_EMIT failed(failure);
    if (options.onEnd)
        options.onEnd();
}

void Jobs::post(const Progress& progress, std::function<void()> deliver)
{
    QMetaObject::invokeMethod(this, [progress, deliver = std::move(deliver)] {
        if (!progress.cancelled())
            deliver();
    });
}

}  // namespace claylight
