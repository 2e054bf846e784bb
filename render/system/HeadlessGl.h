#pragma once

#include <memory>

namespace claylight {

/// An OpenGL 3.3 core context that needs no display and no QGuiApplication: EGL without a surface. It is current on the
/// thread that made it for as long as it lives, and draws only into framebuffers of our own.
class HeadlessGl {
public:
    using Function = void (*)();

    /// Whether a driver offers OpenGL in this way. Its version may still be too old.
    static bool isOffered();
    /// Null if there is no such context to be had.
    static std::unique_ptr<HeadlessGl> create();
    /// Whether one is current on this thread.
    static bool isCurrent();
    static Function function(const char* name);

    HeadlessGl(const HeadlessGl&) = delete;
    HeadlessGl& operator=(const HeadlessGl&) = delete;
    ~HeadlessGl();

private:
    explicit HeadlessGl(void* context);

    void* m_context;
};

}  // namespace claylight
