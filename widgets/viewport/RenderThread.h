#pragma once

#include "widgets/viewport/RenderLoop.h"

#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QThread>

#include <future>

namespace claylight {

/// A RenderLoop on a thread and a context of its own, so that no upload, frame or shader compilation holds up the GUI
/// thread. This class and its signals belong to the GUI thread.
class RenderThread : public QObject {
    Q_OBJECT

public:
    /// The pictures can be shown in `showing`, which must be current. Throws Error.
    explicit RenderThread(QOpenGLContext& showing);
    ~RenderThread() override;

    /// One request is drawn at a time, and then only the latest. Those made before returning to the event loop count as
    /// one, so half of a change is never seen.
    void request(FrameRequest request);
    /// Stretches the latest picture over a framebuffer. False if there is none yet.
    bool show(GLuint framebuffer, glm::ivec2 size) { return m_loop->frames().show(framebuffer, size); }

    /// Waits for the frame or slice in hand, and then for the answer.
    std::optional<SurfaceHit> pick(const Shot& shot, const glm::vec2& pixel);
    // These do not wait. `receive` is called from the event loop, unless this object has gone.
    void pickLater(const Shot& shot, const glm::vec2& pixel, std::function<void(std::optional<SurfaceHit>)> receive);
    void drawNormals(const Shot& shot, std::function<void(const Image&)> receive);

    /// No frame, large upload or earlier pick is in hand, so pick() would wait for one short slice at most.
    bool isAtHand() const { return m_report.answered == m_sent && !m_report.waiting && m_picksOwed == 0; }
    bool isWaiting() const { return m_report.waiting; }
    bool hasAnswered() const { return !m_next && m_report.answered == m_sent; }
    bool isSettled() const { return hasAnswered() && m_report.settled; }
    size_t primitivesInMotion() const { return m_report.primitivesInMotion; }

Q_SIGNALS:
    void pictureArrived();
    void waitingChanged(bool waiting);
    void refined(const claylight::Shot& shot);
    void failed(const claylight::RenderFailure& failure);
    /// The driver has been reset, and nothing more is drawn.
    void lost();

private:
    template <typename Work>
    auto post(Work work) -> std::future<decltype(work())>;
    template <typename Work>
    auto await(Work work) -> decltype(work());
    void checkSharing();
    void send();
    void receive(const RenderReport& report);
    void stop();

    QThread m_thread;
    QOffscreenSurface m_surface;
    QOpenGLContext m_context;
    std::unique_ptr<RenderLoop> m_loop;
    std::optional<FrameRequest> m_next;
    size_t m_sent = 0;
    int m_picksOwed = 0;
    RenderReport m_report;
};

}  // namespace claylight
