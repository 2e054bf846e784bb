#include "app/matcap/LiveMatcap.h"

namespace claylight {

LiveMatcap::LiveMatcap(Jobs& jobs)
    : m_jobs(jobs)
{
    m_pause.setSingleShot(true);
    m_pause.setInterval(120);
    connect(&m_pause, &QTimer::timeout, this, [this] { m_final = start(Detail::Final, {tr("Refining the matcap")}); });
}

void LiveMatcap::follow(const std::shared_ptr<MatcapBaker>& baker, const Recipe& recipe)
{
    if (baker == m_baker && recipe == m_recipe)
        return;
    // A running preview of the same scene is left to finish, or a steady drag would never show anything.
    const bool wait = baker == m_baker && m_preview.running();
    m_baker = baker;
    m_recipe = recipe;
    m_pause.stop();
    m_final = {};
    m_outdated = wait;
    if (!wait)
        startPreview();
}

void LiveMatcap::stop()
{
    m_baker.reset();
    m_pause.stop();
    m_preview = {};
    m_final = {};
}

void LiveMatcap::startPreview()
{
    m_outdated = false;
    m_failed = false;
    // Only the first look at a large scene takes long enough to need a progress bar.
    m_preview = start(Detail::Preview, {.title = m_baker->isReady() ? QString() : tr("Preparing the scene"),
                                        .onEnd = [this] { afterPreview(); }});
}

void LiveMatcap::afterPreview()
{
    if (m_preview.progress().cancelled())
        return;
    if (m_outdated)
        startPreview();
    else if (!m_failed)
        m_pause.start();
}

Job LiveMatcap::start(Detail detail, JobOptions options)
{
    options.onFailure = [this](const QString& message) {
        m_failed = true;
        Q_EMIT failed(message);
    };
    return m_jobs.start(
        std::move(options),
        [baker = m_baker, recipe = m_recipe, detail](const Progress& progress) {
            return baker->bake(recipe, detail, progress);
        },
        [this](BakedMatcap result) {
            result.matcap.name = tr("Being baked");
            Q_EMIT baked(std::make_shared<Matcap>(std::move(result.matcap)), *result.recipe.probe);
        });
}

}  // namespace claylight
