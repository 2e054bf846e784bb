#pragma once

#include "render/gl/Gl.h"

#include <memory>
#include <mutex>

namespace claylight {

/// Hands finished pictures from the thread that draws them to the one that shows them, and neither waits for the other.
/// Their contexts must share textures. It is destroyed with the drawing context current.
class FrameQueue {
public:
    /// On the drawing thread: binds a framebuffer with a depth buffer, for the next picture. Throws Error.
    void begin(glm::ivec2 size);
    /// On the drawing thread. The picture replaces one that has not been shown yet.
    void finish();

    /// On the showing thread: stretches the latest picture over the bound framebuffer. False if there is none yet.
    bool show(glm::ivec2 size);

private:
    struct DeleteFence {
        void operator()(GLsync fence) const { gl().glDeleteSync(fence); }
    };

    Target m_drawing;
    GlObject m_depth;
    glm::ivec2 m_depthSize{0};

    std::mutex m_mutex;
    Target m_waiting;
    bool m_isFresh = false;

    Target m_showing;
    std::unique_ptr<std::remove_pointer_t<GLsync>, DeleteFence> m_copied;
};

}  // namespace claylight
