#include "app/bake/LiveLight.h"

#include "app/Workbench.h"
#include "app/bake/BakeStudio.h"
#include "render/bake/Relighter.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>

namespace claylight {
namespace {

struct Relit {
    ColorLayer layer;
    MixedColors colors;
};

}  // namespace

LiveLight::LiveLight(Workbench& workbench, BakeStudio& studio)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_studio(studio)
    , m_enabled(
          workbench.addAction(Place::Bake, {tr("&Light Follows the Hand"),
                                            tr("The bake on show follows the lights and the sky as you move them")}))
{
    m_enabled->setCheckable(true);
    m_enabled->setChecked(true);
    workbench.settings().read("relighting",
                              [this](const JsonReader& json) { m_enabled->setChecked(json.flag("live", true)); });
    connect(m_enabled, &QAction::toggled, this, [this](bool on) {
        m_workbench.settings().set("relighting", {{"live", on}});
        forget();
    });
    connect(&studio, &BakeStudio::lightingEdited, this, [this] {
        if (const ColorLayer* layer = followingLayer()) {
            m_edit = {layer->id, m_studio.lighting()};
            want(Wanted::Rough);
        }
    });
    connect(&studio, &BakeStudio::gestureEnded, this, [this] {
        if (m_edit && !m_full.running())
            want(Wanted::Full);
    });
    connect(&studio, &BakeStudio::showingChanged, this, [this] {
        if (!wantsRelighter() && !m_edit)
            forget();
    });
    const auto takeNext = [this] {
        m_awaitsPicture = false;
        showNext();
    };
    connect(&workbench.viewport(), &Viewport::pictureChanged, this, takeNext, Qt::QueuedConnection);
    Document& document = workbench.document();
    connect(&document, &Document::sceneReplaced, this, &LiveLight::forget);
    // Queued, so that lightingEdited() comes first. Any mismatch that remains is an undo or a change of layer.
    const auto checkEdit = [this, &document] {
        if (m_edit && *m_edit != std::pair(document.project().active, document.project().lighting))
            cancel();
    };
    connect(&document, &Document::projectChanged, this, checkEdit, Qt::QueuedConnection);
}

bool LiveLight::wantsRelighter() const
{
    return m_enabled->isChecked() && m_studio.isShowing(BakePage::Vertex);
}

void LiveLight::adopt(BakedLayer baked)
{
    m_served = {baked.layer.id};
    m_baked = baked.relighter && wantsRelighter() ? std::move(baked) : BakedLayer();
}

void LiveLight::setPaused(bool paused)
{
    m_paused = paused;
    if (paused)
        forget();
}

const ColorLayer* LiveLight::followingLayer() const
{
    const Project& project = m_workbench.document().project();
    const ColorLayer* layer = project.activeLayer();
    const bool follows = layer && wantsRelighter() && !m_paused && layer->visible && !layer->outdated()
                         && project.bake.facts().usesLighting && canBeRelit(layer->bake->settings, layer->bake->scene);
    return follows ? layer : nullptr;
}

bool LiveLight::canRelight(const ColorLayer& layer) const
{
    const auto samePart = [](const PartState& a, const PartState& b) {
        return a.shown() == b.shown() && a.emission == b.emission;
    };
    const auto sameItem = [&](const SceneItem& a, const SceneItem& b) {
        return a.model == b.model && std::ranges::equal(a.parts, b.parts, samePart);
    };
    return m_baked.relighter && m_served.contains(layer.id)
           && std::ranges::equal(m_baked.layer.bake->scene.items, m_workbench.document().scene().items, sameItem);
}

void LiveLight::want(Wanted wanted)
{
    m_wanted = wanted;
    m_full = {};
    if (wanted == Wanted::Full) {
        m_rough = {};
        m_next = {};
    }
    // Queued, since a preset or a remedy goes on to start a bake of its own.
    QMetaObject::invokeMethod(this, &LiveLight::catchUp, Qt::QueuedConnection);
}

void LiveLight::catchUp()
{
    // A running job is left to finish: cancelling each for the next would show nothing during a drag.
    if (m_wanted == Wanted::Nothing || !m_edit || m_tracing.running() || m_rough.running() || !m_next.colors.empty())
        return;
    const ColorLayer* layer = m_workbench.document().project().layer(m_edit->first);
    if (!layer)
        cancel();
    else if (canRelight(*layer))
        relight(layer->id, std::exchange(m_wanted, Wanted::Nothing));
    else
        trace(layer->id);
}

void LiveLight::trace(LayerId id)
{
    m_baked = {};
    const auto work = [id, project = m_workbench.document().project()](const Progress& progress) {
        return bakedAgain(project, id, Relighting::WherePossible, progress);
    };
    const auto done = [this, id](BakedLayer baked) {
        m_baked = std::move(baked);
        m_served = {id};
        if (m_baked.relighter && m_edit)
            relight(id, std::exchange(m_wanted, Wanted::Nothing));
    };
    const auto onEnd = [this] {
        if (!m_baked.relighter)
            cancel();
    };
    m_tracing = m_workbench.jobs().start({.title = tr("Preparing to follow the light"), .onEnd = onEnd}, work, done);
}

void LiveLight::relight(LayerId id, Wanted wanted)
{
    Document& document = m_workbench.document();
    m_workbench.viewport().setMoreToCome(true);
    const RelightDetail detail = wanted == Wanted::Full ? RelightDetail::Full : RelightDetail::Preview;
    const auto work = [id, detail, baked = m_baked, project = document.project()](const Progress& progress) mutable {
        const ColorLayer& base = baked.layer;
        BakeResult bake =
            baked.relighter->relit(*base.bake, base.recipe.lighting, project.lighting, detail, progress.slice(0, 0.95));
        const ColorLayer layer = relitLayer(base, std::move(bake), project.lighting);
        replaceBake(project, id, layer);
        return Relit{layer, mixColors(project, progress.slice(0.95, 1))};
    };
    // Between removing one light and adding the next there may be no light, which does not merit an error box.
    const auto onFailure = [this](const QString& message) {
        cancel();
        m_workbench.showStatus(message);
    };
    if (detail == RelightDetail::Preview) {
        m_rough = m_workbench.jobs().start({.onFailure = onFailure}, work, [this](const Relit& relit) {
            std::ranges::transform(relit.colors.items, std::back_inserter(m_next.colors), &MixedColors::Item::colors);
            showNext();
        });
        return;
    }
    const auto done = [this, id, &document](Relit relit) {
        m_edit.reset();
        m_baked.layer = relit.layer;
        m_served.insert(relit.layer.id);
        document.mixer().offer(std::move(relit.colors));
        document.edit(tr("Relight"), [&](Project& project) { replaceBake(project, id, relit.layer); });
        Q_EMIT followed();
    };
    const auto onEnd = [this] { wantsRelighter() ? cancel() : forget(); };
    m_full = m_workbench.jobs().start({.title = tr("Relighting"), .onFailure = onFailure, .onEnd = onEnd}, work, done);
}

void LiveLight::showNext()
{
    // Colours that came faster than the viewport takes them would each replace the last unseen.
    if (m_next.colors.empty() || std::exchange(m_awaitsPicture, true))
        return;
    m_workbench.document().preview(this, std::exchange(m_next, {}));
    Q_EMIT followed();
    QMetaObject::invokeMethod(this, &LiveLight::catchUp, Qt::QueuedConnection);
}

void LiveLight::cancel()
{
    m_next = {};
    m_awaitsPicture = false;
    m_edit.reset();
    m_wanted = Wanted::Nothing;
    m_tracing = {};
    m_rough = {};
    m_full = {};
    m_workbench.document().preview(this, {});
    m_workbench.viewport().setMoreToCome(false);
}

void LiveLight::forget()
{
    cancel();
    m_baked = {};
}

}  // namespace claylight
