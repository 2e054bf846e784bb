#include "render/project/ReturnedExport.h"

#include "render/base/Text.h"
#include "render/image/Color.h"
#include "render/project/Stack.h"

#include <algorithm>

namespace claylight {
namespace {

/// The difference between two colours in steps of an 8-bit file, whether that is sRGB or linear.
float codesBetween(const glm::vec4& a, const glm::vec4& b)
{
    float most = 0;
    for (int channel = 0; channel < 3; ++channel) {
        const float one = std::clamp(a[channel], 0.0f, 1.0f);
        const float other = std::clamp(b[channel], 0.0f, 1.0f);
        most = std::max(most, std::min(std::abs(one - other), std::abs(srgbFromLinear(one) - srgbFromLinear(other))));
    }
    return 255 * most;
}

}  // namespace

std::vector<LayerId> layersInPaint(const Project& before, FileId file, const Mesh& fresh)
{
    constexpr size_t samples = 4000;
    const Project exported = asExported(before);
    const auto own = std::ranges::find(exported.files, file, &ProjectFile::id);
    if (own == exported.files.end())
        return {};
    const Mesh& old = shownModel(exported, *own)->mesh;
    if (fresh.paint.empty() || fresh.paint.size() != old.positions.size())
        return {};
    std::vector<uint32_t> vertices;
    for (size_t vertex = 0; vertex < fresh.paint.size(); vertex += fresh.paint.size() / samples + 1)
        vertices.push_back(uint32_t(vertex));
    const Buffer<glm::vec4> mixed = mixColorsAt(exported, *own, vertices);
    size_t telling = 0;
    size_t matching = 0;
    for (size_t i = 0; i < vertices.size(); ++i) {
        const bool changed = codesBetween(mixed[i], old.paint.empty() ? glm::vec4(1) : old.paint[vertices[i]]) > 3;
        telling += changed;
        matching += changed && codesBetween(mixed[i], fresh.paint[vertices[i]]) < 1.5f;
    }
    std::vector<LayerId> layers;
    for (const ColorLayer* layer : shownLayers(exported)) {
        if (2 * matching > telling && std::ranges::count(layer->meshes, file, &LayerMesh::file) > 0)
            layers.push_back(layer->id);
    }
    return layers;
}

QString hideLayersInPaint(Project& project, const std::vector<LayerId>& layers, const QString& meshName)
{
    QStringList names;
    for (const LayerId id : layers) {
        if (ColorLayer* layer = project.layer(id); layer && std::exchange(layer->visible, false))
            names << layer->name;
    }
    if (names.isEmpty())
        return {};
    if (const ColorLayer* active = project.activeLayer(); active && !active->visible)
        project.active = asExported(project).active;
    return Text::tr("%1 is an export of this project. Its paint now holds these layers, so they are switched off: %2")
        .arg(meshName, names.join(", "));
}

}  // namespace claylight
