#include "app/bake/ShowModes.h"

#include "app/Workbench.h"
#include "render/base/Parallel.h"
#include "render/image/Color.h"
#include "render/project/Layers.h"
#include "widgets/PlainText.h"
#include "widgets/layers/ShowSwitch.h"
#include "widgets/viewport/Viewport.h"

#include <QActionGroup>
#include <QMainWindow>
#include <QMenu>

#include <algorithm>

namespace claylight {
namespace {

/// One channel of the mixed colours, as greys that show the numbers which an export of data would hold.
std::vector<VertexColors> channelAlone(const Scene& scene, ColorChannel channel)
{
    std::vector<VertexColors> layers;
    for (const SceneItem& item : scene.items) {
        Buffer<glm::vec4> greys = item.mixed ? *item.mixed : StackedColors(item.model->mesh).colors;
        parallelFor(greys.size(), [&](size_t vertex) {
            greys[vertex] = {glm::vec3(linearFromSrgb(greys[vertex][int(channel) - int(ColorChannel::Red)])), 1};
        });
        layers.push_back(std::make_shared<const Buffer<glm::vec4>>(std::move(greys)));
    }
    return layers;
}

}  // namespace

ShowModes::ShowModes(Workbench& workbench)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_document(workbench.document())
    , m_menu(new QMenu(tr("S&how"), &workbench.window()))
    , m_group(new QActionGroup(this))
    , m_switch(new ShowSwitch(workbench.viewport()))
{
    m_menu->setToolTipsVisible(true);
    workbench.addAction(Place::ViewMotion, m_menu->menuAction());
    const auto addShow = [this](Show mode, const QString& text, const QString& label, const QString& toolTip) {
        m_switch->add(m_shows[mode] = add(text, label, toolTip, [this, mode] { show(mode); }));
    };
    addShow(Show::Matcap, tr("The &Matcap Alone"), tr("Matcap"), tr("The matcap, with no paint or layers"));
    addShow(Show::Both, tr("The Matcap &with the Colours"), tr("With colours"),
            tr("The matcap shades the paint and the layers"));
    addShow(Show::Colors, tr("The &Colours Alone"), tr("Colours"),
            tr("The paint and the layers alone, as they are exported"));
    m_alone = add(tr("This &Layer Alone"), tr("This layer"), tr("The chosen layer alone"),
                  [this] { solo(m_document.project().active, true); });
    m_switch->add(m_alone);
    addShow(Show::Lit, tr("Baked Light with &Highlights"), tr("Lit"),
            tr("Baked light, with the matcap's highlights wherever the sky reaches"));
    m_menu->addSeparator();
    const QStringList names{tr("Red"), tr("Green"), tr("Blue"), tr("Alpha")};
    for (const ColorChannel channel :
         {ColorChannel::Red, ColorChannel::Green, ColorChannel::Blue, ColorChannel::Alpha}) {
        const QString& name = names[int(channel) - int(ColorChannel::Red)];
        QAction* action = add(tr("%1 Alone").arg(name), name, tr("One channel, in grey. The export keeps them all."),
                              [this, channel] { viewChannel(channel); });
        m_channels[channel] = {action, m_switch->add(action)};
    }

    m_paint = workbench.addAction(
        Place::BakeLayers, {tr("Show &Before Baking"), tr("Flip between the paint and the layers"), QKeySequence("B")});
    m_paint->setCheckable(true);
    connect(m_paint, &QAction::triggered, this, [this](bool on) { solo({}, on); });
    connect(&m_document, &Document::projectChanged, this, &ShowModes::refresh);
    connect(&m_document, &Document::opened, this, [this] { viewChannel(ColorChannel::Rgb); });
    connect(&m_document, &Document::sceneChanged, this, [this] {
        if (m_viewed != ColorChannel::Rgb)
            viewChannel(m_viewed);
    });
    refresh();
}

QAction* ShowModes::add(const QString& text, const QString& label, const QString& toolTip,
                        const std::function<void()>& work)
{
    QAction* action = m_menu->addAction(text, this, work);
    action->setIconText(label);
    action->setToolTip(plainToolTip(toolTip));
    action->setCheckable(true);
    return m_group->addAction(action);
}

void ShowModes::show(Show show)
{
    m_document.amend([](Project& project) { project.solo = false; });
    m_document.edit(tr("Switch View"), [show](Project& project) { project.look.show = show; });
    viewChannel(ColorChannel::Rgb);
}

void ShowModes::solo(LayerId id, bool on)
{
    m_document.amend([&](Project& project) {
        const bool isPaint = id == LayerId{};
        project.solo = on && !isPaint;
        if (isPaint && on && project.activeLayer())
            m_before = {project.active, project.look.show};
        if (on) {
            chooseLayer(project, id);
        } else if (isPaint && m_before && project.layer(m_before->first)) {
            std::tie(project.active, project.look.show) = *m_before;
        } else if (isPaint && !project.layers.empty()) {
            const LayerId topmost = asExported(project).active;
            chooseLayer(project, topmost == LayerId{} ? project.layers.back().id : topmost);
        }
    });
    viewChannel(ColorChannel::Rgb);
}

void ShowModes::viewChannel(ColorChannel channel)
{
    m_viewed = channel;
    m_viewing = {};
    refresh();
    if (channel == ColorChannel::Rgb)
        return m_document.preview(this, {});
    m_viewing = m_workbench.jobs().start(
        {}, [scene = m_document.scene(), channel](const Progress&) { return channelAlone(scene, channel); },
        [this](std::vector<VertexColors> layers) {
            m_document.preview(this, {nullptr, std::move(layers), Show::Colors});
        });
}

void ShowModes::refresh()
{
    const Project& project = m_document.project();
    const bool isAlone = project.solo && project.activeLayer();
    (m_viewed != ColorChannel::Rgb ? m_channels.at(m_viewed).first
     : isAlone                     ? m_alone
                                   : m_shows.at(project.look.show))
        ->setChecked(true);
    m_alone->setEnabled(project.activeLayer() != nullptr);
    for (const auto& [channel, entry] : m_channels) {
        const auto writesIt = [own = channel](const ColorLayer& layer) { return layer.shape.channel == own; };
        entry.second->setVisible(channel == m_viewed || std::ranges::any_of(project.layers, writesIt));
    }
    m_paint->setEnabled(!project.layers.empty());
    m_paint->setChecked(!project.layers.empty() && !project.activeLayer());
    // A bare sculpt has nothing to switch between.
    m_switch->setVisible(!project.layers.empty() || std::ranges::any_of(m_document.scene().items, &SceneItem::hasColors)
                         || (!project.files.empty() && project.look.materials));
}

}  // namespace claylight
