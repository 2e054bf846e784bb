#include "render/project/Layers.h"

#include "render/project/Flips.h"

#include <algorithm>

namespace claylight {

QString freeLayerName(const Project& project, const QString& name)
{
    QString free = name;
    for (int number = 2; std::ranges::count(project.layers, free, &ColorLayer::name) > 0; ++number)
        free = name + ' ' + QString::number(number);
    return free;
}

size_t placeFor(const Project& project, const BakeSettings& settings, const LayerShape& shape)
{
    const bool isFill = settings.mode == BakeMode::Fill;
    if (shape.channel != ColorChannel::Rgb || !(isFill || settings.facts().looksLit()))
        return project.layers.size();
    size_t place = 0;
    for (size_t index = 0; index < project.layers.size(); ++index) {
        const ColorLayer& layer = project.layers[index];
        const BakeSettings& other = layer.bake->settings;
        const bool takesFills = other.facts().usesLighting && !other.lightOnly;
        const bool isLight = other.facts().looksLit() && layer.shape.channel == ColorChannel::Rgb;
        if (isFill ? (layer.shape.covers() && !takesFills) || (other.mode == BakeMode::Fill && place == index)
                   : layer.shape.covers() || isLight || other.mode == BakeMode::Fill)
            place = index + 1;
    }
    return place;
}

void putLayer(Project& project, ColorLayer layer, LayerPlace place)
{
    followFlips(project, layer);
    const bool wasLit = showsLight(project);
    if (ColorLayer* known = project.layer(layer.id)) {
        std::tie(layer.name, layer.visible, layer.shape) = std::tie(known->name, known->visible, known->shape);
        *known = std::move(layer);
        return suitShow(project, wasLit);
    }
    size_t index =
        place == LayerPlace::OnTop ? project.layers.size() : placeFor(project, layer.bake->settings, layer.shape);
    // The topmost layer decides which mesh is exported.
    for (size_t other = index; other < project.layers.size(); ++other)
        index = onSameMeshes(project.layers[other], layer) ? index : other + 1;
    layer.name = freeLayerName(project, layer.name);
    project.active = layer.id;
    project.solo = false;
    project.layers.insert(project.layers.begin() + std::ptrdiff_t(index), std::move(layer));
    if (project.look.show == Show::Matcap)
        project.look.show = showsLight(project) ? Show::Colors : Show::Both;
    suitShow(project, wasLit);
}

void hideEarlierBakes(Project& project)
{
    const ColorLayer& later = *project.activeLayer();
    for (ColorLayer& other : project.layers) {
        if (other.id != later.id && other.bake->settings.mode == later.bake->settings.mode
            && other.shape.channel == later.shape.channel && bakesAllOf(*later.bake, *other.bake))
            other.visible = false;
    }
}

void chooseLayer(Project& project, LayerId id)
{
    const bool wasLit = showsLight(project);
    project.active = id;
    suitShow(project, wasLit);
}

void suitShow(Project& project, bool wasLit)
{
    Show& show = project.look.show;
    const bool lit = showsLight(project);
    if (lit && !wasLit && show == Show::Both)
        show = Show::Colors;
    else if (!lit && wasLit && show != Show::Matcap)
        show = Show::Both;
}

void moveLayer(Project& project, LayerId id, int place)
{
    const auto layer = std::ranges::find(project.layers, id, &ColorLayer::id);
    if (layer == project.layers.end())
        return;
    ColorLayer moved = std::move(*layer);
    project.layers.erase(layer);
    project.layers.insert(project.layers.begin() + std::clamp(place, 0, int(project.layers.size())), std::move(moved));
}

void duplicateLayer(Project& project, LayerId id)
{
    const auto layer = std::ranges::find(project.layers, id, &ColorLayer::id);
    if (layer == project.layers.end())
        return;
    ColorLayer copy = *layer;
    project.active = copy.id = newLayerId();
    copy.name = freeLayerName(project, copy.name);
    project.layers.insert(layer + 1, std::move(copy));
}

void removeLayer(Project& project, LayerId id)
{
    const bool wasLit = showsLight(project);
    const auto place = std::ranges::find(project.layers, id, &ColorLayer::id) - project.layers.begin();
    std::erase_if(project.layers, [id](const ColorLayer& layer) { return layer.id == id; });
    if (project.active == id) {
        // Its neighbour is chosen, unless that would bring another mesh on show than the one that is exported.
        project.solo = false;
        project.active = asExported(project).active;
        const ColorLayer* next =
            project.layers.empty() ? nullptr : &project.layers[size_t(std::max<std::ptrdiff_t>(place - 1, 0))];
        if (next && !next->outdated() && (!project.activeLayer() || fitsShownMeshes(project, *next)))
            project.active = next->id;
    }
    suitShow(project, wasLit);
}

}  // namespace claylight
