#include "render/gl/passes/PartMatcaps.h"

#include "render/image/BallImage.h"

#include <algorithm>

namespace claylight {
namespace {

/// As in shaders/parts.glsl.
constexpr size_t entriesInRow = 1024;
/// The divider and a preview each show another look, whose layers must not push out the first's.
constexpr size_t spareSlots = 4;
constexpr double mostLayerTexels = 16e6;

void sendLayer(const GlObject& layers, int side, size_t slot, const Image& image)
{
    const int samples = std::min((image.width + side - 1) / side, 4);
    const auto colorAt = [&](const glm::vec2& p) { return sampleLayer(image, p); };
    const bool fits = image.width == side && image.height == side;
    const Image resized =
        fits ? Image()
             : paintSquare(side, [&](const glm::vec2& p) { return averageOverPixel(p, side, samples, colorAt); });
    gl().glBindTexture(GL_TEXTURE_2D_ARRAY, layers.id());
    gl().glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, GLint(slot), side, side, 1, GL_RGBA, GL_FLOAT,
                         (fits ? image : resized).pixels.data());
}

}  // namespace

void PartMatcaps::hold(std::vector<Layer> wanted)
{
    std::erase_if(wanted, [](const Layer& layer) { return layer.image->empty(); });
    std::ranges::sort(wanted, {}, &Layer::image);
    wanted.erase(std::ranges::unique(wanted, {}, &Layer::image).begin(), wanted.end());
    const size_t count = std::max(wanted.size() + spareSlots, m_slots.size());
    int side = m_side;
    for (const Layer& layer : wanted)
        side = std::max(side, layer.image->width);
    side = std::clamp(side, 1, int(std::sqrt(mostLayerTexels / double(count))));
    if (side != m_side || wanted.size() > m_slots.size()) {
        GLint most = 0;
        gl().glGetIntegerv(GL_MAX_ARRAY_TEXTURE_LAYERS, &most);
        if (count > size_t(most))
            throw Error(Text::tr("The graphics card can show at most %1 different matcaps on the parts.")
                            .arg((most - int(spareSlots)) / 2));
        m_layers = makeTextureArray(side, int(count));
        m_side = side;
        m_slots.assign(count, {});
    }
    const auto isSpare = [&](const Layer& slot) {
        return !std::ranges::binary_search(wanted, slot.image, {}, &Layer::image);
    };
    for (const Layer& layer : wanted) {
        if (std::ranges::count(m_slots, layer.image, &Layer::image) > 0)
            continue;
        auto slot = std::ranges::find(m_slots, nullptr, &Layer::image);
        if (slot == m_slots.end())
            slot = std::ranges::find_if(m_slots, isSpare);
        *slot = layer;
        sendLayer(m_layers, m_side, size_t(slot - m_slots.begin()), *layer.image);
    }
}

void PartMatcaps::update(const Shot& shot)
{
    std::vector<Layer> layers;
    std::vector<glm::vec4> entries;
    for (const SceneItem& item : shot.scene.items) {
        for (const PartState& part : item.parts) {
            const Look look = lookOfPart(shot.look, part.look);
            layers.push_back({look.matcap, &look.diffuseLayer()});
            layers.push_back({look.specularMatcap ? look.specularMatcap : look.matcap, &look.specularLayer()});
            for (const LayerLook& tint : {look.diffuse, look.specular})
                entries.emplace_back(tint.gain() * std::exp2(look.exposure), 0);
        }
    }
    hold(layers);
    for (size_t i = 0; i < entries.size(); ++i) {
        const auto slot = std::ranges::find(m_slots, layers[i].image, &Layer::image);
        // An empty layer has no slot, so it reads the first with no gain.
        entries[i] = slot == m_slots.end() ? glm::vec4(0) : glm::vec4(glm::vec3(entries[i]), slot - m_slots.begin());
    }
    const size_t rows = blockCount(entries.size(), entriesInRow);
    entries.resize(rows * entriesInRow, glm::vec4(0));
    if (entries == m_entries)
        return;
    m_table = makeTexture(GL_RGBA32F, glm::ivec2(entriesInRow, rows), GL_NEAREST, entries.data());
    m_entries = std::move(entries);
}

void PartMatcaps::setUniforms(Program& program) const
{
    program.setArray("partLayers", m_layers);
    program.set("partTable", m_table);
}

}  // namespace claylight
