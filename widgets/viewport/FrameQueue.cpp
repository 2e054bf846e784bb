#include "widgets/viewport/FrameQueue.h"

namespace claylight {

void FrameQueue::begin(glm::ivec2 size)
{
    m_drawing.resize(GL_RGBA8, size);
    if (m_depthSize != size) {
        m_depth = makeTexture(GL_DEPTH_COMPONENT32F, size);
        m_depthSize = size;
    }
    m_drawing.bind();
    gl().glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, m_depth.id(), 0);
}

void FrameQueue::finish()
{
    // Another context sees a texture whole only once the work on it is over.
    gl().glFinish();
    const std::scoped_lock lock(m_mutex);
    std::swap(m_drawing, m_waiting);
    m_isFresh = true;
}

bool FrameQueue::show(glm::ivec2 size)
{
    // The last picture may now go back to be drawn over. Its copy is a frame old, so this hardly ever waits.
    if (m_copied)
        gl().glClientWaitSync(m_copied.get(), GL_SYNC_FLUSH_COMMANDS_BIT, 1'000'000'000);
    if (const std::scoped_lock lock(m_mutex); std::exchange(m_isFresh, false))
        std::swap(m_showing, m_waiting);
    if (!m_showing.texture)
        return false;
    // Framebuffers are not shared, so the picture's own is of no use here.
    const GlObject source(GlKind::Framebuffer);
    gl().glBindFramebuffer(GL_READ_FRAMEBUFFER, source.id());
    gl().glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, m_showing.texture.id(), 0);
    gl().glBlitFramebuffer(0, 0, m_showing.size.x, m_showing.size.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT,
                           GL_NEAREST);
    m_copied.reset(gl().glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
    return true;
}

}  // namespace claylight
