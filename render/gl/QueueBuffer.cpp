#include "render/gl/QueueBuffer.h"

#include <QCoreApplication>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QThread>

namespace claylight {
namespace {

/// Below this, a second context costs more than it saves.
constexpr size_t smallestInBackground = size_t{16} << 20;

class Allocation {
public:
    explicit Allocation(size_t bytes)
        : m_bytes(bytes)
    {
        QOpenGLContext* owner = QOpenGLContext::currentContext();
        m_surface.setFormat(owner->format());
        m_surface.create();
        m_thread.reset(QThread::create([this, owner] { allocate(*owner); }));
        m_thread->start();
    }
    ~Allocation() { m_thread->wait(); }

    bool isOver() const { return m_thread->wait(2); }
    /// Where the driver would not share, or had no room, the owner's own attempt has the last word.
    GlObject take() { return m_succeeded ? std::move(m_buffer) : makeBuffer(m_bytes); }

private:
    void allocate(QOpenGLContext& owner)
    {
        QOpenGLContext context;
        context.setFormat(owner.format());
        context.setShareContext(&owner);
        if (!context.create() || !context.shareContext() || !context.makeCurrent(&m_surface))
            return;
        gl().glBindBuffer(GL_ARRAY_BUFFER, m_buffer.id());
        gl().glBufferData(GL_ARRAY_BUFFER, GLsizeiptr(m_bytes), nullptr, GL_STATIC_DRAW);
        gl().glFinish();
        m_succeeded = gl().glGetError() == GL_NO_ERROR;
        context.doneCurrent();
    }

    size_t m_bytes;
    GlObject m_buffer{GlKind::Buffer};
    bool m_succeeded = false;
    QOffscreenSurface m_surface;
    std::unique_ptr<QThread> m_thread;
};

}  // namespace

void queueBuffer(Steps& steps, size_t bytes, std::function<void(GlObject)> receive)
{
    if (bytes < smallestInBackground || QThread::currentThread() != QCoreApplication::instance()->thread()) {
        steps.add([bytes, receive] { receive(makeBuffer(bytes)); });
        return;
    }
    steps.addUntilTrue([bytes, receive, allocation = std::shared_ptr<Allocation>()]() mutable {
        if (!allocation)
            allocation = std::make_shared<Allocation>(bytes);
        if (!allocation->isOver())
            return false;
        receive(allocation->take());
        return true;
    });
}

}  // namespace claylight
