#include "widgets/viewport/FrameQueue.h"

#include <array>

namespace claylight {

void FrameQueue::begin(glm::ivec2 size, Depth depth)
{
    // The fence is a frame old, so this hardly ever waits.
    if (const auto copied = std::move(m_drawing.copied))
        gl().glClientWaitSync(copied.get(), 0, 1'000'000'000);
    m_drawing.target.resize(GL_RGBA8, size);
    if (depth == Depth::With)
        m_depth.resize(depthFormat, size);
    else
        m_depth = {};
    m_drawing.target.bind();
    if (depth == Depth::With)
        m_withDepth = makeFramebuffer(std::array{m_drawing.target.texture.id()}, m_depth.texture.id());
}

void FrameQueue::finish()
{
    // Another context sees a texture whole only once the work on it is over.
    gl().glFinish();
    m_withDepth = {};
    checkGl();
    const std::scoped_lock lock(m_mutex);
    std::swap(m_drawing, m_latest);
}

bool FrameQueue::show(GLuint framebuffer, glm::ivec2 size)
{
    // The turn is taken before the lock, in the same order as on the drawing thread.
    const auto turn = holdTurn();
    const std::scoped_lock lock(m_mutex);
    const Target& picture = m_latest.target;
    if (!picture.texture)
        return false;
    // Framebuffers are not shared, so the picture's own is of no use here.
    const GlObject source = makeFramebuffer(std::array{picture.texture.id()});
    gl().glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer);
    gl().glBlitFramebuffer(0, 0, picture.size.x, picture.size.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    m_latest.copied.reset(gl().glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
    // The other context can wait only for a fence that has been sent.
    gl().glFlush();
    checkGl();
    return true;
}

}  // namespace claylight
