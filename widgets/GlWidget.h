#pragma once

#include "render/gl/OffscreenContext.h"

#include <QOpenGLContext>
#include <QOpenGLWidget>

#include <memory>

namespace claylight {

/// A widget whose `Gpu` holds all that it keeps in its context. That is destroyed with the context current, when the
/// widget goes or when Qt takes the context away.
template <typename Gpu>
class GlWidget : public QOpenGLWidget {
public:
    explicit GlWidget(QWidget* parent)
        : QOpenGLWidget(parent)
    {
        setFormat(glFormat());
    }
    ~GlWidget() override { release(); }

protected:
    /// Null while there is no context.
    Gpu* gpu() const { return m_gpu.get(); }

    /// For initializeGL().
    void keep(std::shared_ptr<Gpu> gpu)
    {
        m_gpu = std::move(gpu);
        connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, [this] { release(); });
    }

    void release()
    {
        if (!m_gpu)
            return;
        disconnect(context(), nullptr, this, nullptr);
        // A lost context cannot be made current, and its names must not be deleted in another.
        if (QOpenGLContext* other = QOpenGLContext::currentContext(); other && other != context())
            other->doneCurrent();
        makeCurrent();
        m_gpu.reset();
        doneCurrent();
    }

private:
    /// Not a unique_ptr, so that a header need only declare its `Gpu`.
    std::shared_ptr<Gpu> m_gpu;
};

}  // namespace claylight
