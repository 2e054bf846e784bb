#include "render/gl/passes/GBuffer.h"

#include "render/gl/mesh/GpuMesh.h"

#include <algorithm>

namespace claylight {
namespace {

struct ChannelFormat {
    const char* sampler;
    GLenum format;
    size_t bytes;
    bool present;
};

/// In the order of GBuffer::Channel.
std::array<ChannelFormat, 5> channelsOf(const GBufferLayout& layout)
{
    return {{{"normals", GL_RG16, 4, true},
             {"lookups", GL_RG16, 4, layout.hasLookups},
             {"colors", GL_RGBA16F, 8, layout.hasColors},
             {"parts", GL_RG16, 4, layout.hasParts},
             {"marks", GL_RGBA8, 4, layout.hasMarks}}};
}

bool needsColors(const Shot& shot)
{
    return std::ranges::any_of(shot.scene.items, [&](const SceneItem& item) {
        return colorSourceOf(item, shot).kind != ColorKind::None
               || std::ranges::any_of(item.parts, [](const PartState& part) { return part.tint != glm::vec3(1); });
    });
}

/// Part numbers are kept even before any part has a matcap, so that dragging one over the parts repeats only the
/// shading. A large view is drawn in tiles and would gain nothing by that, so it saves the memory.
bool needsParts(const Shot& shot)
{
    constexpr double mostPixels = 4e6;
    const Scene& scene = shot.scene;
    const bool several = scene.items.size() > 1 || (!scene.empty() && scene.items.front().parts.size() > 1);
    return hasPartLooks(scene) || (several && double(shot.size.x) * shot.size.y <= mostPixels);
}

}  // namespace

GBufferLayout layoutFor(const Shot& shot)
{
    const Inspection& aids = shot.inspection;
    // A flat face has one normal, so there is nothing to interpolate.
    return {.hasLookups = shot.look.perVertex && !shot.look.flat,
            .hasColors = needsColors(shot),
            .hasParts = needsParts(shot),
            .hasMarks = aids.wireframe || aids.section || (aids.outlineSelection && hasSelection(shot.scene))};
}

size_t bytesPerSample(const GBufferLayout& layout)
{
    size_t bytes = sizeof(float);
    for (const ChannelFormat& channel : channelsOf(layout))
        bytes += channel.present ? channel.bytes : 0;
    return bytes;
}

void GBuffer::allocate(glm::ivec2 size, const GBufferLayout& layout)
{
    // The old textures go first, so that there need not be room for both.
    *this = {};
    const std::array formats = channelsOf(layout);
    std::vector<GLuint> present;
    for (size_t i = 0; i < formats.size(); ++i) {
        if (formats[i].present) {
            m_channels[i] = makeTexture(formats[i].format, size);
            present.push_back(m_channels[i].id());
        }
    }
    m_depths = makeTexture(depthFormat, size);
    if (layout.hasMarks)
        m_forWires = makeFramebuffer(std::array{m_channels[size_t(Channel::Marks)].id()}, m_depths.id());
    m_forSurfaces = makeFramebuffer(present, m_depths.id());
    m_layout = layout;
}

void GBuffer::begin(const Tile& tile, const GBufferLayout& layout)
{
    if (tile.drawn.size != m_tile.drawn.size || layout != m_layout)
        allocate(tile.drawn.size, layout);
    m_tile = tile;
    bindForSurfaces();
    gl().glDisable(GL_SCISSOR_TEST);
    gl().glDepthMask(GL_TRUE);
    gl().glClearColor(0, 0, 0, 0);
    gl().glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

size_t GBuffer::bytes() const
{
    return size_t(m_tile.drawn.size.x) * size_t(m_tile.drawn.size.y) * bytesPerSample(m_layout);
}

void GBuffer::bindForSurfaces() const
{
    gl().glBindFramebuffer(GL_FRAMEBUFFER, m_forSurfaces.id());
    gl().glViewport(0, 0, m_tile.drawn.size.x, m_tile.drawn.size.y);
}

void GBuffer::bindForWires() const
{
    gl().glBindFramebuffer(GL_FRAMEBUFFER, m_forWires.id());
    gl().glViewport(0, 0, m_tile.drawn.size.x, m_tile.drawn.size.y);
}

void GBuffer::bindForReading(Channel channel) const
{
    const auto slot = std::ranges::count_if(std::span(m_channels).first(size_t(channel)), &GlObject::id);
    bindForSurfaces();
    gl().glReadBuffer(GL_COLOR_ATTACHMENT0 + GLenum(slot));
}

void GBuffer::setUniforms(Program& program) const
{
    const std::array formats = channelsOf(m_layout);
    for (size_t i = 0; i < formats.size(); ++i)
        program.set(formats[i].sampler, m_channels[i]);
    program.set("depths", m_depths);
    program.set("firstSample", m_tile.drawn.corner);
    program.set("sampleCount", m_tile.view.size);
}

void GBuffer::copyDepthsTo(const Target& target) const
{
    const glm::ivec2 from = m_tile.own.corner - m_tile.drawn.corner;
    const Region to = m_tile.shareOf(target.size);
    target.bind();
    gl().glBindFramebuffer(GL_READ_FRAMEBUFFER, m_forSurfaces.id());
    gl().glDisable(GL_SCISSOR_TEST);
    gl().glDepthMask(GL_TRUE);
    gl().glBlitFramebuffer(from.x, from.y, from.x + m_tile.own.size.x, from.y + m_tile.own.size.y, to.corner.x,
                           to.corner.y, to.corner.x + to.size.x, to.corner.y + to.size.y, GL_DEPTH_BUFFER_BIT,
                           GL_NEAREST);
}

}  // namespace claylight
