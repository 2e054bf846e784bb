#pragma once

#include "render/gl/Gl.h"

#include <memory>
#include <mutex>

namespace claylight {

/// Hands finished pictures from the thread that draws them to the one that shows them, which never waits for a frame.
/// Their contexts must share textures. It is destroyed with the drawing context current. Each call throws Error.
class FrameQueue {
public:
    enum class Depth { Without, With };

    /// On the drawing thread: binds a framebuffer for the next picture.
    void begin(glm::ivec2 size, Depth depth);
    /// On the drawing thread. The picture replaces the one before, shown or not.
    void finish();

    /// On the showing thread: stretches the latest picture over a framebuffer. False if there is none yet.
    bool show(GLuint framebuffer, glm::ivec2 size);

private:
    struct DeleteFence {
        void operator()(GLsync fence) const { gl().glDeleteSync(fence); }
    };

    struct Frame {
        Target target;
        /// A fence that follows the showing thread's last copy of this frame.
        std::unique_ptr<std::remove_pointer_t<GLsync>, DeleteFence> copied;
    };

    Frame m_drawing;
    Target m_depth;
    GlObject m_withDepth;

    std::mutex m_mutex;
    Frame m_latest;
};

}  // namespace claylight
